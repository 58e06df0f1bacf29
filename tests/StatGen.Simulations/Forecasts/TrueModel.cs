using MathNet.Numerics.Distributions;

namespace StatGen.Simulations;

/// <summary>A process whose truth is known, as the columns that it makes of a column of independent shocks for each.</summary>
internal sealed record TrueModel(int Columns, Func<double[][], double[][]> Run)
{
    /// <summary>Shocks of mean 0 and variance 1.</summary>
    public static readonly (string Name, Func<Random, double> Draw) NormalShocks = ("normal", random => Normal.Sample(random, 0, 1)),
        SkewedShocks = ("skewed", random => Exponential.Sample(random, 1) - 1),
        HeavyShocks = ("t(5)", random => StudentT.Sample(random, 0, Math.Sqrt(0.6), 5));

    public static TrueModel Noise => new(1, shocks => [
                [.. shocks[0]],
            ]);

    /// <summary>The asymmetric GARCH(1, 1) with a variance of 1.</summary>
    public static TrueModel Garch(double alpha, double beta, double gamma = 0) =>
        Noise.Then(x =>
        {
            double variance = 1;
            foreach (ref double value in x.AsSpan())
            {
                value *= Math.Sqrt(variance);
                variance = 1 - alpha - (gamma / 2) - beta + ((alpha + (value < 0 ? gamma : 0)) * value * value) + (beta * variance);
            }
        });

    /// <summary>A VAR of two columns, whose shocks have a correlation of 0.6. Each lag is a matrix, row by row.</summary>
    public static TrueModel Var(params double[][] lags) => new(2, shocks =>
        {
            double[][] x =
            [
                [.. shocks[0]],
                [.. shocks[0].Zip(shocks[1], (first, second) => (0.6 * first) + (0.8 * second))],
            ];
            for (int t = 0; t < x[0].Length; t++)
            {
                for (int lag = 1; lag <= Math.Min(t, lags.Length); lag++)
                {
                    for (int entry = 0; entry < 4; entry++)
                    {
                        x[entry / 2][t] += lags[lag - 1][entry] * x[entry % 2][t - lag];
                    }
                }
            }

            return x;
        });

    public TrueModel Ma(double theta, int lag = 1) =>
        Then(x =>
        {
            for (int t = x.Length - 1; t >= lag; t--)
            {
                x[t] += theta * x[t - lag];
            }
        });

    /// <summary>With a coefficient of 1 this undoes a difference.</summary>
    public TrueModel Ar(double phi, int lag = 1) =>
        Then(x =>
        {
            for (int t = lag; t < x.Length; t++)
            {
                x[t] += phi * x[t - lag];
            }
        });

    public TrueModel Map(Func<double, int, double> ofValueAndRow) => Then(x => x.Select(ofValueAndRow).ToArray().CopyTo(x, 0));

    private TrueModel Then(Action<double[]> change) => new(Columns, shocks =>
        {
            double[][] columns = Run(shocks);
            Array.ForEach(columns, change);
            return columns;
        });
}
