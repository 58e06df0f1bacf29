using System.Numerics.Tensors;
using StatGen.Models;

namespace StatGen;

internal sealed class NonparametricScheme(int? order, double? bandwidth) : SimulatedScheme
{
    internal override Call Call => new(nameof(Nonparametric), new(nameof(order), order), new(nameof(bandwidth), bandwidth));

    internal override BootstrapPlan Plan(SchemeContext context)
    {
        int dimension = context.Windows.Dimension,
            lags = order ?? Math.Max(1, dimension - 1);
        if (dimension - 1 != lags)
        {
            throw ErrorDetail.Error(
                ErrorKind.WrongDimension,
                "scheme",
                $"{this} makes no time series, only windows of {lags} observed lag(s) and one new value. "
                    + $"It serves regressions of Dimension {lags + 1L}, and this statistic has Dimension {dimension}.",
                "Use Sieve or a block scheme."
            );
        }

        SimulatedPlan.RequireSameSize(this, context);
        ModelChecks.RequireRows(context.Windows.Series.Rows, lags, context.Windows.Stride - 1, $"a kernel regression on {lags} lag(s)");
        double[][] coordinates = SimulatedPlan.Coordinates(context);
        double[][] regressors = [.. coordinates.Where((_, i) => i % dimension < lags)],
            residuals = [.. coordinates.Where((_, i) => i % dimension == lags)];
        double chosen = bandwidth ?? KernelRegression.DefaultBandwidth(context.Count, regressors.Length);
        double[][] fitted = KernelRegression.Fit(regressors, residuals, chosen, context.Cancellation);
        for (int column = 0; column < fitted.Length; column++)
        {
            TensorPrimitives.Subtract<double>(residuals[column], fitted[column], residuals[column]);
            residuals[column] = ResidualPool.Of(residuals[column], coefficients: 0);
        }

        return SimulatedPlan.OfWindows(new NonparametricScheme(lags, chosen), context, () =>
            CreateWriter(context.Windows, fitted, residuals)
        );
    }

    private static SeriesWriter CreateWriter(WindowSet windows, double[][] fitted, double[][] residuals)
    {
        var indices = new UniformIndices(windows.Count);
        int[] draws = new int[windows.Count];
        return (ref RandomStream stream, Span<double> values) =>
        {
            indices.Fill(ref stream, draws);
            for (int column = 0; column < fitted.Length; column++)
            {
                for (int i = 0; i < draws.Length; i++)
                {
                    Span<double> window = values.Slice(((column * draws.Length) + i) * windows.Dimension, windows.Dimension);
                    windows[i].Column(column).CopyTo(window);
                    window[^1] = fitted[column][i] + residuals[column][draws[i]];
                }
            }
        };
    }
}
