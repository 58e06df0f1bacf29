namespace StatGen.Tests;

/// <summary>Running sums carry the rounding of all earlier windows, which must not show on a replicate of far smaller ones.</summary>
public partial class QuietStretchTests
{
    private const int Start = 40;
    private const int Length = 20;

    public static TheoryData<double> Sizes => [1e-2, 1e-4, 3e-6, 1e-7, 1e-10];

    [Theory]
    [MemberData(nameof(Sizes))]
    public void AMeanKeepsItsDigits(double size) => Close.To(size / Length, OnQuietStretch(BuiltIn.Mean.Definition, size), 1e-11);

    [Theory]
    [MemberData(nameof(Sizes))]
    public void AVarianceKeepsItsDigits(double size) =>
        Close.To(size * size / Length * 0.95, OnQuietStretch(BuiltIn.Variance.Definition, size), 1e-12);

    [Theory]
    [MemberData(nameof(Sizes))]
    public void ACovarianceKeepsItsDigits(double size) =>
        Close.To(size * Math.Sqrt(size) / Length * 0.95, OnQuietStretch(WithRootStatistic.Definition, size), 1e-11);

    [Theory]
    [MemberData(nameof(Sizes))]
    public void APolynomialKeepsItsDigits(double size) =>
        Close.To(Math.Pow(size, 3) / Length * 0.95 * 0.9, OnQuietStretch(ThirdMomentStatistic.Definition, size), 1e-11);

    /// <summary>The statistic on zeros and one value of this size, which follow 30 values of about 1.</summary>
    private static double OnQuietStretch(StatisticDefinition statistic, double size)
    {
        double[] x = [.. Enumerable.Range(0, 700).Select(t => t < 30 ? Math.Sin(t * t) : 0)];
        x[Start + (Length / 2)] = size;
        BoundStatistic bound = statistic.Bind(x);
        var drawn = new Resample(bound.Windows, RunLayout.Runs(Length, 1, Length));
        drawn.Starts[0] = Start;

        return bound.Prepare(drawn.Layout, TableMemory.Lasting)(drawn).EvaluateOnce(1)[0];
    }

    [Statistic]
    private static double WithRoot(Empirical f) => f.Covariance(x => x[0], x => Math.Sqrt(Math.Abs(x[0])));

    [Statistic]
    private static double ThirdMoment(Empirical f)
    {
        double mean = f.Mean(x => x[0]);
        return f.Mean(x => Math.Pow(x[0] - mean, 3));
    }
}
