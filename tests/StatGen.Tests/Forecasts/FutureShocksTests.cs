using StatGen.Models;

namespace StatGen.Tests;

public class FutureShocksTests
{
    private const int Draws = 400_000;

    [Fact]
    public void SkewedShocksKeepTheirMeanAndTheirShortSide()
    {
        double[] pool = ResidualPool.Of([.. Enumerable.Range(1, 100).Select(rank => -Math.Log(rank / 101.0))], coefficients: 0);

        double[] shocks = DrawFrom(pool);

        Close.To(0, shocks.Average(), 0, 4 / Math.Sqrt(Draws));
        Close.To(BuiltIn.Quantile(0.055).Evaluate(pool), BuiltIn.Quantile(0.055).Evaluate(shocks), 0.01);
    }

    /// <summary>Residuals at the quantiles of Laplace's distribution, whose tails are exponential: P(X > x) = exp(-x) / 2.</summary>
    [Theory]
    [InlineData(0.004)]
    [InlineData(0.001)]
    public void TailsGoOnBeyondTheResiduals(double p)
    {
        double[] upper = [.. Enumerable.Range(1, 50).Select(rank => -Math.Log(2 * rank / 101.0))];

        double[] shocks = DrawFrom([.. upper, .. upper.Select(residual => -residual)]);

        Close.To(-Math.Log(2 * p), BuiltIn.Quantile(1 - p).Evaluate(shocks), 0.1);
        Close.To(Math.Log(2 * p), BuiltIn.Quantile(p).Evaluate(shocks), 0.1);
    }

    [Fact]
    public void ResidualsThatDoNotVaryGiveNoShocks() => Assert.Equal([0], DrawFrom([0, 0]).Distinct());

    private static double[] DrawFrom(double[] pool)
    {
        var stream = new RandomStream(1, 0);
        double[] shocks = new double[Draws];
        new FutureShocks(pool, mean: 0).Draw(ref stream, shocks);
        return shocks;
    }
}
