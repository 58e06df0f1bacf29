using System.Text.Json;
using MathNet.Numerics;
using MathNet.Numerics.Distributions;

namespace StatGen.Cli.Tests;

public sealed class LeastSquaresContrastTests : IDisposable
{
    private readonly InProcess _tool = new();

    public void Dispose() => _tool.Dispose();

    [Fact]
    public void RareGainsThatLiftAFundsAlphaAreTold()
    {
        (double[] x, double[] y) = Sample(seed: 1, rows: 400);
        y = [.. y.Select((value, month) => month % 40 == 0 ? value + 8 : value)];

        JsonElement json = Regress(x, y);

        (double alpha, double beta) = Fit.Line(x, y);
        Assert.Equal([alpha, beta], json.Numbers("coefficients", "leastSquares"), (a, b) => Math.Abs(a - b) < 1e-12);
        Assert.Contains($"gives {Rounded.Of(alpha)} for (intercept) where MM has", Assert.Single(Contrasts(json)));
    }

    [Fact]
    public void NormalErrorsAndExactFitsAreNot()
    {
        int told = Enumerable.Range(1, 100).Select(seed => Sample(seed, rows: 100)).Count(each => Contrasts(Regress(each.X, each.Y)).Any());
        Assert.InRange(told, 0, 3);

        double[] x = Sample(seed: 1, rows: 30).X;
        Assert.Empty(Contrasts(Regress(x, [.. x.Select(value => 0.1 + (0.3 * value))])));
    }

    private static (double[] X, double[] Y) Sample(int seed, int rows)
    {
        var random = new Random(seed);
        double[] x = [.. Normal.Samples(random, 0, 4).Take(rows)];
        return (x, [.. x.Select(value => (0.8 * value) + Normal.Sample(random, 0, 1))]);
    }

    private static IEnumerable<string> Contrasts(JsonElement json) =>
        json.Texts("warnings").Where(warning => warning.StartsWith("Least squares", StringComparison.Ordinal));

    private JsonElement Regress(double[] x, double[] y) =>
        InProcess.Run("regress", _tool.Write("x,y\n" + string.Concat(x.Zip(y, (a, b) => $"{a},{b}\n"))));
}
