using System.Numerics.Tensors;
using StatGen.Robust;

namespace StatGen;

/// <summary>What a robust regression is asked to fit.</summary>
/// <param name="Data">All rows.</param>
/// <param name="Options">The caller's choices.</param>
/// <param name="KeptRows">The rows that take part, ascending, or null for all. The rest get a residual but no weight.</param>
internal sealed record RegressionProblem(RegressionData Data, RobustRegressionOptions Options, int[]? KeptRows = null)
{
    public RegressionDesign Design() =>
        RegressionDesign.Create(KeptRows is null ? Data : Data.Subset(KeptRows), Options.Intercept, Options.CancellationToken);

    /// <summary>Spreads values of the kept rows over all rows, with 0 for the others.</summary>
    public double[] OnAllRows(double[] kept) => KeptRows is null ? kept : Overwrite(new double[Data.Rows], kept);

    /// <summary>The same in place, for values of the kept rows that stand at the front.</summary>
    public void SpreadOverAllRows(Span<double> values)
    {
        for (int row = values.Length - 1, kept = (KeptRows?.Length ?? 0) - 1; KeptRows is not null && row >= 0; row--)
        {
            values[row] = kept >= 0 && KeptRows[kept] == row ? values[kept--] : 0;
        }
    }

    /// <summary>The residuals of all rows, in the units of y.</summary>
    public double[] Residuals(RegressionSolution solution)
    {
        double[] kept = solution.Residuals();
        TensorPrimitives.Multiply(kept, solution.Design.Units.ResponseUnit, kept);
        if (KeptRows is null)
        {
            return kept;
        }

        double[] coefficients = solution.Design.Coefficients(solution.Theta),
            all = new double[Data.Rows];
        int first = coefficients.Length - Data.Columns;
        TensorPrimitives.Subtract(Data.Y, first == 1 ? coefficients[0] : 0, all);
        for (int j = 0; j < Data.Columns; j++)
        {
            TensorPrimitives.MultiplyAdd(Data.Column(j), -coefficients[first + j], all, all);
        }

        return Overwrite(all, kept);
    }

    private double[] Overwrite(double[] all, double[] kept)
    {
        for (int i = 0; i < kept.Length; i++)
        {
            all[KeptRows![i]] = kept[i];
        }

        return all;
    }
}
