using StatGen.Hypotheses;

namespace StatGen.Tests;

public class UnitRootTests
{
    private static readonly ResamplingOptions Quick = new() { Replicates = 99, Seed = 1 };

    private static double[] LogIndex(int column) => [.. TestData.Column("stock-indices.csv", column).Select(close => Math.Log(close))];

    [Fact]
    public void StatisticsAreThoseOfStatsmodels()
    {
        UnitRootResult sunspots = UnitRoot.Test(TestData.Sunspots, lags: 1, options: Quick),
            ftse = UnitRoot.Test(LogIndex(1), lags: 1, options: Quick);
        Close.To(-7.347034486, sunspots.Statistic, 0, 1e-9);
        Close.To(0.495016646, ftse.Statistic, 0, 1e-9);
        Assert.InRange(sunspots.PValue, 0.01, 0.05);
        Assert.True(ftse.PValue > 0.9);
    }

    [Theory]
    [InlineData(Trend.None, -1.94)]
    [InlineData(Trend.Constant, -2.87)]
    [InlineData(Trend.Linear, -3.42)]
    public void CriticalValuesOfRandomWalksAverageToDickeyAndFullers(Trend trend, double expected)
    {
        // Each walk has its own sieve, which moves its critical value by about 0.2, and the mean of 100 by 0.02.
        double mean = Enumerable
            .Range(0, 100)
            .Average(seed => UnitRoot.Test(Walk(500, seed), 1, trend, new() { Replicates = 399, Seed = -1 - seed }).CriticalValue(0.05));
        Close.To(expected, mean, 0, 0.07);
    }

    [Theory]
    [InlineData(Trend.None)]
    [InlineData(Trend.Constant)]
    [InlineData(Trend.Linear)]
    public void StatisticAndLagsAgreeWithPlainRegressions(Trend trend)
    {
        double[] x = TestData.Sunspots;
        const int most = 12;
        int lags = Enumerable
            .Range(0, most + 1)
            .MinBy(p => ((x.Length - 1 - most) * Math.Log(Regress(x, trend, p, most).ResidualSumOfSquares)) + (2 * p));
        UnitRootResult result = UnitRoot.Test(x, trend: trend, options: Quick);
        Assert.Equal(lags, result.Lags);
        Close.To(PlainStatistic(x, trend, lags), result.Statistic, 1e-9);
    }

    [Theory]
    [InlineData(Trend.None)]
    [InlineData(Trend.Constant)]
    [InlineData(Trend.Linear)]
    public void CointegrationTestsTheResiduals(Trend trend)
    {
        double[] a = Walk(300, 1),
            b = Walk(300, 2),
            y = [.. TestData.Ar1(300, 0.3, 3).Select((noise, t) => (2 * a[t]) - b[t] + noise)];
        CointegrationResult result = Cointegration.Test(y, Series.FromColumns(a, b), 2, trend, Quick);
        Close.To(PlainStatistic(result.Residuals.ToArray(), Trend.None, 2), result.Statistic, 1e-9);
        Close.To([2, -1], [.. result.Slopes], 0.1);
        Assert.Equal(0.01, result.PValue);
    }

    [Theory]
    [InlineData(1e-9)]
    [InlineData(1e9)]
    public void UnitsAndThreadsChangeNothing(double unit)
    {
        double[] x = Walk(150, 4),
            y = Walk(150, 5),
            scaled = [.. x.Select(value => unit * value)];
        Assert.Equal(
            UnitRoot.Test(x, options: Quick with { MaxDegreeOfParallelism = 1 }).ToString(),
            UnitRoot.Test(scaled, options: Quick with { MaxDegreeOfParallelism = 3 }).ToString()
        );
        Close.To(
            Cointegration.Test(y, x, options: Quick).CriticalValue(),
            Cointegration.Test(y, scaled, options: Quick).CriticalValue(),
            1e-9
        );
    }

    [Fact]
    public void BadInputIsRefused()
    {
        double[] x = Walk(50, 1),
            line = [.. Enumerable.Range(0, 50).Select(t => 0.1 * t)];
        Assert.Throws<ArgumentException>("lags", () => UnitRoot.Test(x, lags: -1));
        Assert.Throws<ArgumentException>("series", () => UnitRoot.Test(x, lags: int.MaxValue));
        Assert.Throws<ArgumentException>("series", () => UnitRoot.Test(new double[50]));
        Assert.Throws<ArgumentException>("series", () => UnitRoot.Test(line));
        Assert.Throws<ArgumentException>("series", () => UnitRoot.Test(line, trend: Trend.Linear));
        Assert.Throws<ArgumentException>("y", () => Cointegration.Test(x, x));
        Assert.Throws<ArgumentException>("x", () => Cointegration.Test(Walk(50, 2), Series.FromColumns(x, x)));
        Assert.Throws<ArgumentException>("x", () => Cointegration.Test(Walk(40, 2), x));
    }

    [Fact]
    public void SizesPastTheLimitsAreRefused()
    {
        double[] x = Walk(3000, 1);
        int columns = Limits.MaxCointegrationColumns + 1;
        Assert.Throws<ArgumentException>("lags", () => UnitRoot.Test(x, lags: Limits.MaxUnitRootLags + 1));
        Assert.Throws<ArgumentException>("x", () => Cointegration.Test(x, new Series(Walk(3000 * columns, 2), 3000, columns)));
    }

    [Fact]
    public void EachRegressionHeedsCancellation()
    {
        var cancelled = new CancellationToken(canceled: true);
        double[] x = Walk(100, 1);
        Assert.Throws<OperationCanceledException>(() => LeastSquares.Fit(Walk(100, 2), x, cancellation: cancelled));
        Assert.Throws<OperationCanceledException>(() => new DickeyFuller(100, Trend.Constant, 5, cancelled).ChooseLags(5));
        Assert.Throws<OperationCanceledException>(() => new NullWalks(x, Trend.Constant, null, 3, cancelled));
    }

    [Theory]
    [InlineData(Trend.None)]
    [InlineData(Trend.Constant)]
    [InlineData(Trend.Linear)]
    public void TheSievesFitAgreesWithAPlainRegression(Trend trend)
    {
        double[] x = TestData.Sunspots;
        var regression = new DickeyFuller(x.Length, trend, 3, CancellationToken.None);
        regression.Load(x);
        ChangesFit fit = regression.Fit(3, levelShare: 1);
        LeastSquares plain = Regress(x, trend, 3, 3);
        Close.To(plain.Coefficients.AsSpan(^4..), [.. fit.Lags, fit.Level], 1e-8);
        Close.To(plain.Residuals, fit.Residuals, 0, 1e-8);
    }

    private static double[] Walk(int length, long seed)
    {
        double level = 0;
        return [.. TestData.Ar1(length, 0, seed).Select(change => level += change)];
    }

    private static double PlainStatistic(double[] x, Trend trend, int lags)
    {
        LeastSquares fit = Regress(x, trend, lags, lags);
        return fit.Coefficients[^1] / fit.StandardErrors()[^1];
    }

    private static LeastSquares Regress(double[] x, Trend trend, int lags, int skipped)
    {
        int[] times = [.. Enumerable.Range(skipped + 1, x.Length - skipped - 1)];
        double[] regressors =
        [
            .. times.Where(_ => trend == Trend.Linear).Select(t => (double)t),
            .. Enumerable.Range(1, lags).SelectMany(lag => times.Select(t => x[t - lag] - x[t - lag - 1])),
            .. times.Select(t => x[t - 1]),
        ];
        return LeastSquares.Fit(regressors, [.. times.Select(t => x[t] - x[t - 1])], trend != Trend.None);
    }
}
