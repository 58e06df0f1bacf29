using System.Numerics.Tensors;

namespace StatGen;

/// <summary>
/// The t ratios of a contrast under a model of the errors. Each replicate takes its standard error from its own residuals, by the same
/// blocks as the data does, so whatever those blocks and the fit lose is lost in both.
/// </summary>
/// <param name="rows">The fit.</param>
/// <param name="loadings">Those of the contrast.</param>
/// <param name="blocks">What gives a standard error.</param>
/// <param name="level">The mean of the model's series.</param>
/// <param name="unit">Their rough size.</param>
internal sealed class ModelPivots(FitRows rows, double[] loadings, BootstrapPlan blocks, double level, double unit)
{
    public PivotWriter CreateWriter()
    {
        double[] errors = new double[rows.Count];
        double n = rows.Count;
        return drawn =>
        {
            TensorPrimitives.Subtract(drawn, level, errors);
            TensorPrimitives.Multiply(errors, 1 / unit, errors);
            double error = Reductions.Dot(loadings, errors);
            foreach (double[] column in rows.Basis)
            {
                TensorPrimitives.MultiplyAdd<double>(column, -Reductions.Dot(column, errors), errors, errors);
            }

            TensorPrimitives.Multiply<double>(errors, loadings, errors);
            return new(error, n * n * blocks.VarianceOfMean(errors));
        };
    }
}
