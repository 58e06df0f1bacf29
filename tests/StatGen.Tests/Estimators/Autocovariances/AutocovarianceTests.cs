using StatGen.Robust;

namespace StatGen.Tests;

public class AutocovarianceTests
{
    /// <summary>By the names of their entries in values.json.</summary>
    private static readonly Dictionary<string, (Func<double[], int, double> Covariance, Func<double[], int, double> Correlation)> Kernels =
        new()
        {
            ["acfLags1To3"] = ((x, lag) => SampleAutocovariance.At(x, lag), (x, lag) => SampleAutocovariance.CorrelationAt(x, lag)),
            ["trimmed5AcfLags1To3"] = (
                (x, lag) => TrimmedAutocovariance.At(x, lag, 0.05),
                (x, lag) => TrimmedAutocovariance.CorrelationAt(x, lag, 0.05)
            ),
            ["maGentonAcfLags1To3"] = (
                (x, lag) => MaGentonAutocovariance.At(x, lag),
                (x, lag) => MaGentonAutocovariance.CorrelationAt(x, lag)
            ),
        };

    public static TheoryData<string> Names => [.. Kernels.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public void AgreesWithR(string name) =>
        Assert.All(["sunspots", "daxLogReturns"], series =>
            Close.To(
                [1, .. TestData.Values($"{series}.{name}")],
                [.. Enumerable.Range(0, 4).Select(lag => Kernels[name].Correlation(TestData.Named(series), lag))],
                1e-9
            )
        );

    [Theory]
    [MemberData(nameof(Names))]
    public void FollowsUnitsAndIgnoresShifts(string name)
    {
        var (covariance, correlation) = Kernels[name];
        double[] x = TestData.Ar1(150, 0.6, seed: 1);
        Assert.All([1e-9, -1e9], unit => Close.To(unit * unit * covariance(x, 2), covariance([.. x.Select(z => z * unit)], 2), 1e-12));
        Assert.All([1e-9, -1e9, 1e-200, 1e200], unit => Close.To(correlation(x, 2), correlation([.. x.Select(z => z * unit)], 2), 1e-12));
        Close.To(correlation(x, 2), correlation([.. x.Select(z => z + 1e9)], 2), 0, 1e-6);
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void AConstantSeriesHasNoCorrelation(string name) =>
        Assert.Equal(double.NaN, Kernels[name].Correlation([.. Enumerable.Repeat(0.1, 50)], 1));

    [Theory]
    [MemberData(nameof(Names))]
    public void AllocatesNothing(string name)
    {
        double[] x = TestData.Sunspots;
        SteadyState.AllocatesNothing(() => _ = Kernels[name].Covariance(x, 1) + Kernels[name].Correlation(x, 1));
    }

    [Fact]
    public void SampleAutocorrelationsOfOneToFour()
    {
        double[] correlations = new double[4];
        SampleAutocovariance.FillCorrelations([1, 2, 3, 4], correlations);
        Close.To([1, 0.25, -0.3, -0.45], correlations, 1e-15);
    }

    [Fact]
    public void TheTransformAgreesWithDirectSums()
    {
        double[] x = TestData.Ar1(3001, 0.9, seed: 2),
            all = new double[x.Length];
        SampleAutocovariance.Fill(x, all);
        Close.To([.. Enumerable.Range(0, x.Length).Select(lag => SampleAutocovariance.At(x, lag))], all, 0, 1e-12);
    }

    [Fact]
    public void TrimmingLeavesOutTheExtremesAndTheirPairs()
    {
        double[] x = [1, 2, 1e300, 3, 6, -50],
            covariances = new double[6],
            correlations = new double[2];
        TrimmedAutocovariance.Fill(x, 0.2, covariances);
        TrimmedAutocovariance.FillCorrelations(x, 0.2, correlations);
        Assert.Equal([3.5, 1, 0, -1.5, -6, double.NaN], covariances);
        Assert.Equal([1, 1 / 3.5], correlations);
        Close.To(1.25 / 3, TrimmedAutocovariance.At([1, 2, 3, 4], 1, share: 0), 1e-15);

        // 29 go at each end, and the 42 left have the variance (42^2 - 1) / 12.
        Close.To(1763 / 12.0, TrimmedAutocovariance.At([.. Enumerable.Range(0, 100).Select(i => (double)i)], 0, 0.29), 1e-14);
    }

    [Fact]
    public void MaGentonAutocovarianceIsADifferenceOfSquares()
    {
        double[] x = TestData.Sunspots;
        double sum = RobustScale.Qn([.. x.Zip(x[2..], (u, v) => u + v)]),
            difference = RobustScale.Qn([.. x.Zip(x[2..], (u, v) => u - v)]);
        Close.To(((sum * sum) - (difference * difference)) / 4, MaGentonAutocovariance.At(x, 2), 1e-14);
        Close.To(Math.Pow(TestData.Value("sunspots.qnRobustbase"), 2), MaGentonAutocovariance.At(x, 0), 1e-10);
    }
}
