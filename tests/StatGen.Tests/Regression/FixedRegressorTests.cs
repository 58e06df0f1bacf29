using MathNet.Numerics.Distributions;
using MathNet.Numerics.LinearAlgebra;
using StatGen.Models;
using static StatGen.Tests.RegressionCase;
using static StatGen.Tests.Runs;

namespace StatGen.Tests;

public class FixedRegressorTests
{
    private static readonly int[] Ids = [.. Enumerable.Range(0, 98).Select(row => row * row % 19)];

    private static readonly Scheme[] Schemes =
    [
        Scheme.Autoregressive(0),
        Scheme.Sieve(),
        Scheme.Arma(1, 1),
        Scheme.Wild(0),
        Scheme.DependentWild(),
        Scheme.WildClusters(Ids),
    ];

    [Fact]
    public void EachSchemeHasTheVarianceOfItsFormula()
    {
        LeastSquaresRegression fit = Lake.Fit();
        double clusterFactor = Math.Sqrt(10.0 / 9 * 97 / 96);

        Close.To(fit.StandardErrors[1], ErrorUnder(Scheme.Autoregressive(0)), 0.02);
        Close.To(fit.NeweyWestErrors(0)[1] * Math.Sqrt(98.0 / 96), ErrorUnder(Scheme.Wild(0)), 0.02);
        Close.To(fit.NeweyWestErrors(7)[1], ErrorUnder(Scheme.DependentWild(8)), 0.02);
        Assert.All(Enum.GetValues<WildWeights>(), weights =>
            Close.To(fit.ClusteredErrors(Ids)[1] / clusterFactor, ErrorUnder(Scheme.WildClusters(Ids, weights)), 0.02)
        );

        double ErrorUnder(Scheme scheme) => fit.Bootstrap(scheme, Seeded(19_999))[1].StandardError;
    }

    [Fact]
    public void AReplicateOfAModelIsTheRefitOnItsErrorsWithItsOwnTRatio()
    {
        const double Null = -0.02;
        LeastSquaresRegression fit = Lake.Fit();
        BootstrapResult slope = fit.Bootstrap(Scheme.Wild(0), Seeded(199))[1];
        double observed = Math.Abs(slope.Estimate - Null) / fit.NeweyWestErrors(0)[1];
        int reached = 1;
        foreach ((int replicate, double[] errors) in Drawn(slope).Index())
        {
            LeastSquaresRegression refit = (
                Lake with
                {
                    Y = [.. fit.FittedValues.Zip(errors, (fitted, e) => fitted + (e * Math.Sqrt(98.0 / 96)))],
                }
            ).Fit();
            Close.To(refit.Coefficients[1], slope.Replicates.Span[replicate], 1e-9);
            reached += Math.Abs(refit.Coefficients[1] - slope.Estimate) / refit.NeweyWestErrors(0)[1] >= observed ? 1 : 0;
        }

        Assert.InRange(reached, 10, 190);
        Close.To(reached / 200.0, slope.PValue(Null), 1e-12);
    }

    [Theory]
    [InlineData(1.7, WildWeights.Webb)]
    [InlineData(2.2, WildWeights.Webb)]
    [InlineData(2.3, WildWeights.Rademacher)]
    public void WildClustersTestAsRefitsWithTheNullImposedDo(double value, WildWeights weights)
    {
        RegressionCase data = Simulated(98);
        BootstrapResult slope = data.Fit().Bootstrap(Scheme.WildClusters(Ids, weights), Seeded(399))[1];
        LeastSquaresRegression restricted = new RegressionCase(
            [.. data.X.Select(x => x[1..])],
            [.. data.Y.Zip(data.X, (y, x) => y - (value * x[0]))]
        ).Fit();
        Vector<double> residuals = restricted.Residuals;
        List<int> order = [.. Ids.Distinct()];

        int reached = Drawn(slope)
            .Select(drawn => data.Y.Select((y, row) => y + ((drawn[order.IndexOf(Ids[row])] - 1) * residuals[row])).ToArray())
            .Count(y => Ratio(y) >= Ratio(data.Y) * (1 - 1e-10));
        Close.To((1 + reached) / 400.0, slope.PValue(value), 1e-12);

        double Ratio(double[] y)
        {
            LeastSquaresRegression fit = (data with { Y = y }).Fit();
            return Math.Abs(fit.Coefficients[1] - value) / fit.ClusteredErrors(Ids)[1];
        }
    }

    [Fact]
    public void IntervalsInvertThePValuesOnAnyThreads() => Assert.All(Schemes, scheme =>
        {
            BootstrapResult slope = Lake.Fit().Bootstrap(scheme, Seeded() with { MaxDegreeOfParallelism = 1 })[1];
            Interval interval = slope.Interval(0.95);
            double step = 1e-6 * interval.Width;

            Assert.Equal(interval, Lake.Fit().Bootstrap(scheme, Seeded() with { MaxDegreeOfParallelism = 4 })[1].Interval(0.95));
            Assert.Equal(
                scheme is DependentWildScheme ? IntervalMethod.Calibrated : IntervalMethod.TestInversion,
                slope.DefaultIntervalMethod
            );
            Assert.All([interval.Lower - step, interval.Upper + step], value => Assert.True(slope.PValue(value) < 0.05));
            Assert.All([interval.Lower + step, interval.Upper - step], value => Assert.True(slope.PValue(value) >= 0.05));
            Close.To(interval.Lower, slope.Interval(0.975, Alternative.Greater).Lower, 1e-9);
            Assert.Equal(slope.Estimate, slope.Centre);
            Assert.True(slope.Interval(0.9, IntervalMethod.BCa).Contains(slope.Estimate));
        });

    [Fact]
    public void NoReplicateAllocates() => Assert.All(Schemes, scheme =>
        {
            long Allocated(int replicates)
            {
                LeastSquaresRegression fit = Lake.Fit();
                long before = GC.GetAllocatedBytesForCurrentThread();
                _ = fit.Bootstrap(scheme, Seeded(replicates) with { MaxDegreeOfParallelism = 1 })[1].Interval();
                return GC.GetAllocatedBytesForCurrentThread() - before;
            }

            // A run keeps two coefficients and five numbers of a t ratio, and the least object takes 24 bytes more.
            Allocated(1000);
            Assert.InRange(Enumerable.Range(0, 3).Min(_ => Allocated(3000) - Allocated(1000)) / 2000, 0, (7 * 8) + 12);
        });

    [Fact]
    public void ErrorsThatDoNotSumToZeroLeaveNoBias()
    {
        RegressionCase data = Simulated(200) with { Intercept = false };
        data = data with { X = [.. data.X.Select(x => (double[])[x[0] + 0.5])] };
        BootstrapResult slope = data.Fit().Bootstrap(Scheme.Sieve(), Seeded(3999))[0];

        Assert.InRange(slope.Bias / slope.StandardError, -0.06, 0.06);
    }

    [Fact]
    public void AModelWithAMeanOfItsOwnLeavesNoBias()
    {
        double[] returns = TestData.DaxLogReturns[..300];
        var fit = OlsRegression.Fit(TestData.SineNoise(300), returns);
        var offCentre = RecursiveModel.Create(fit.Residuals.ToArray(), 0, (_, shocks) => shocks[0] + 0.01, fit.Residuals.ToArray());

        Assert.All([Scheme.Garch(), Scheme.Recursive(offCentre)], scheme =>
        {
            BootstrapResult intercept = fit.Bootstrap(scheme, Seeded(3999))[0];
            Assert.InRange(intercept.Bias / intercept.StandardError, -0.12, 0.12);
        });
    }

    [Fact]
    public void TwoClustersGiveAnIntervalWithNoEnds()
    {
        BootstrapResult slope = Lake.Fit().Bootstrap(Scheme.WildClusters(Ids.Select(id => id % 2)), Seeded())[1];

        Assert.Equal(new(double.NegativeInfinity, double.PositiveInfinity), slope.Interval());
        slope.AssertWarns("no ends");
    }

    [Fact]
    public void ASchemeThatDoesNotSuitIsRefused()
    {
        LeastSquaresRegression fit = Lake.Fit();

        Refusal.Says("they move with the errors", () => Named("twoStage").Fit().Bootstrap(Scheme.Sieve()));
        Refusal.Says("keeps the regressors of all 98 rows", () => fit.Bootstrap(Scheme.Sieve(), new() { ResampleSize = 50 }));
        Refusal.Says("no notice of the residuals", () => fit.Bootstrap(Scheme.Parametric(random => new Normal(0, 1, random))));
        Refusal.Says("ids has 2 labels", () => fit.Bootstrap(Scheme.WildClusters([1, 2])));
        Refusal.Says("use Scheme.CircularBlock", () => BuiltIn.Mean.Bootstrap(Lake.Y, Scheme.DependentWild()));
        Refusal.Says("use Scheme.Clusters", () => BuiltIn.Mean.Bootstrap(Lake.Y, Scheme.WildClusters(Ids)));
    }

    private static IEnumerable<double[]> Drawn(BootstrapResult result)
    {
        Sampler sampler = result.Calibration.Plan.CreateSampler();
        for (int replicate = 0; replicate < result.Replicates.Length; replicate++)
        {
            Replicate.Draw(sampler, replicate);
            yield return sampler.Resample.Windows.Series.Column(0).ToArray();
        }
    }
}
