using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.Statistics;
using StatGen.Robust;
using static StatGen.Tests.CovarianceSample;

namespace StatGen.Tests;

public class CovarianceBootstrapTests
{
    private static readonly ResamplingOptions Options = new() { Seed = 1, Replicates = 999 };

    /// <summary>Skewed and in unlike units, so that no term of the correction vanishes by symmetry.</summary>
    private static readonly Matrix<double> Skewed = Simulated(101, 3, seed: 1).MapIndexed((_, j, x) => Math.Exp(x / 3) * (1 + (2 * j)));

    [Theory]
    [InlineData(CovarianceEstimator.MM)]
    [InlineData(CovarianceEstimator.S)]
    public void EachOutputMovesWithARowsWeightAsAPlainRefitDoes(CovarianceEstimator estimator)
    {
        const double Nudge = 1e-4;
        RobustCovariance fit = Skewed.Fit(estimator);
        CovarianceStatistic[] both = Both(fit);

        Close.To(Refit(0, 0), [.. both.SelectMany(statistic => statistic.Estimate)], 1e-8);
        Assert.All([3, 40, fit.Distances.MaximumIndex()], row =>
            Close.To(
                [.. Refit(row, Nudge).Zip(Refit(row, -Nudge), (up, down) => (up - down) / (2 * Nudge) * Skewed.RowCount)],
                [.. both.SelectMany(statistic => statistic.Influence).Select(influence => influence[row])],
                1e-5,
                1e-6
            )
        );

        double[] Refit(int row, double nudge) =>
            PlainCovariance.Outputs(Skewed, [.. Enumerable.Range(0, Skewed.RowCount).Select(i => i == row ? 1 + nudge : 1)], fit);
    }

    [Fact]
    public void ReplicatesFollowRefitsOnRealReturns()
    {
        const int Count = 60;
        (Matrix<double> returns, Scheme scheme) = (Named("indexReturns"), Scheme.CircularBlock(20));
        RobustCovariance fit = returns.Fit();
        PrincipalComponentsResult parts = fit.PrincipalComponents(scheme, Options);
        BootstrapResult[] fast = [.. fit.FastRobustBootstrap(scheme, Options), parts.Variances[0], parts.Shares[0], .. parts.Loadings[0]];
        Sampler sampler = Replicate.SamplerOf(Both(fit)[0], scheme);
        double[][] refits = new double[Count][];
        for (int number = 0; number < Count; number++)
        {
            Replicate.Draw(sampler, number);
            CovarianceStatistic[] own = Both(RobustCovariance.Fit(returns.AsSeries().Take(sampler.Resample.Order), new() { Subsets = 10 }));
            refits[number] = [.. own[0].Estimate, own[1].Estimate[0], own[1].Estimate[4], .. own[1].Estimate[8..12]];
        }

        Assert.All(fast.Index(), each =>
        {
            IEnumerable<double> misses = refits.Select((refit, number) => refit[each.Index] - each.Item.Replicates.Span[number]);
            Assert.InRange(misses.RootMeanSquare() / each.Item.StandardError, 0, 0.15);
        });
    }

    [Fact]
    public void EverySchemeGivesTheSameFromItsTableAndAllocatesNothing() =>
        Assert.All(Both(Skewed.Fit()), bound => Assert.All(RegressionBootstrapTests.RunSchemes, scheme =>
            {
                Sampler sampler = Replicate.SamplerOf(bound, scheme);
                Replicate.Draw(sampler, 0);
                Resample drawn = sampler.Resample;
                Close.To(
                    bound.CreateDirectEvaluator(drawn).EvaluateOnce(bound.Outputs),
                    bound.Prepare(drawn.Layout, TableMemory.Lasting)(drawn).EvaluateOnce(bound.Outputs),
                    1e-10
                );
                Replicate.AllocatesNothing(bound, scheme);
            }));

    [Fact]
    public void TheGradientHoldsAwayFromTheEstimate() => Assert.All(Both(Skewed.Fit()), bound =>
        {
            const double Nudge = 1e-6;
            double[] means = [.. TestData.SineNoise(bound.Terms - 2).Select(value => 0.1 * value), 1.4, 0.6];
            ITermFunction function = bound.CreateFunction();
            for (int output = 0; output < bound.Outputs; output++)
            {
                double[] expected = [.. means.Select((_, term) => (At(term, Nudge) - At(term, -Nudge)) / (2 * Nudge))];
                double[] slopes = new double[bound.Terms];
                At(0, 0);
                function.Gradient(output, slopes);
                Close.To(expected, slopes, 1e-6, 1e-7);

                double At(int term, double nudge)
                {
                    Assert.True(function.TryLoad([.. means.Select((mean, place) => place == term ? mean + nudge : mean)]));
                    return function.Change(output);
                }
            }
        });

    [Fact]
    public void OnIndependentNormalRowsTheErrorsAreThoseOfTheory()
    {
        const int Rows = 8000;
        RobustCovariance fit = Simulated(Rows, 2, seed: 2).Fit();
        BootstrapResult correlation = fit.FastRobustBootstrap(Scheme.Iid(), Options with { Replicates = 4999 })["Correlation(0, 1)"];

        Close.To((1 - 0.5) / Math.Sqrt(0.95 * Rows), correlation.StandardError, 0.06);
    }

    [Fact]
    public void TheDefaultsAllowForDependenceAndGiveTheSameBitsOnAnyThreads()
    {
        RobustCovariance fit = Simulated(4000, 3, seed: 3, phi: 0.8).Fit();
        BootstrapResult correlation = fit.FastRobustBootstrap(Options)["Correlation(0, 1)"];

        // Bartlett's variance is (1 - r^2)^2 (1 + phi^2) / (1 - phi^2) / n.
        Close.To(0.5 * Math.Sqrt(1.64 / 0.36 / 4000), correlation.AdjustedStandardError, 0.25);
        Assert.Equal(IntervalMethod.Calibrated, correlation.DefaultIntervalMethod);
        Assert.Equal(Replicates(threads: 1), Replicates(threads: 3));

        double[] Replicates(int threads) =>
            [.. fit.PrincipalComponents(Options with { MaxDegreeOfParallelism = threads }).SelectMany(each => each.Replicates.ToArray())];
    }

    [Fact]
    public void GroupsAreDrawnWhereverTheirRowsStand()
    {
        // Each row comes four times, far apart, so its cluster is worth one row.
        Matrix<double> once = Simulated(300, 2, seed: 4);
        RobustCovariance fit = once.Stack(once).Stack(once).Stack(once).Fit();
        int[] rows = [.. Enumerable.Range(0, 1200)];
        double[] expected = Errors(once.Fit(), Scheme.Iid());

        Close.To(expected, Errors(fit, Scheme.Clusters(rows.Select(row => row % 300))), 0.1);
        Close.To([.. expected.Select(error => error / 2)], Errors(fit, Scheme.Strata(rows.Select(row => row / 300), Scheme.Iid())), 0.1);
        Assert.All(fit.PrincipalComponents(Scheme.Repeats(rows.Select(row => row % 6)), Options), each =>
            Assert.True(each.Interval().Contains(each.Estimate))
        );

        static double[] Errors(RobustCovariance fit, Scheme scheme) =>
            [
                .. fit.FastRobustBootstrap(scheme, Options)
                    .Concat(fit.PrincipalComponents(scheme, Options))
                    .Select(each => each.StandardError),
            ];
    }

    [Fact]
    public void HowFarTheOutliersLieChangesNoInterval()
    {
        Matrix<double> table = Simulated(300, 3, seed: 5);
        Close.To(Ends(100), Ends(1e80), 1e-6);

        double[] Ends(double size) =>
            [
                .. table
                    .MapIndexed((row, _, value) => row % 7 == 0 ? size * (10 + value) : value)
                    .Fit()
                    .FastRobustBootstrap(Options)
                    .SelectMany(each => new[] { each.Interval().Lower, each.Interval().Upper }),
            ];
    }

    [Fact]
    public void OnFewRowsEveryReplicateIsStillACovarianceMatrix()
    {
        RobustCovariance fit = Named("bushfire").Fit();
        VectorBootstrapResult pairs = fit.FastRobustBootstrap(Scheme.Iid(), Options);
        PrincipalComponentsResult parts = fit.PrincipalComponents(Scheme.Iid(), Options);

        Assert.Equal(0, pairs.FailedReplicates);
        Assert.All(pairs.Skip(5), each => Assert.InRange(Math.Max(-each.Interval().Lower, each.Interval().Upper), 0, 1));
        Assert.All(parts.Variances, each => Assert.True(each.Replicates.ToArray().Min() > 0));
        Close.To(TestData.Values("bushfire.mm.eigenvalues", "covariance.json"), [.. parts.Variances.Select(each => each.Estimate)], 1e-5);
        Assert.Contains(pairs.Cautions, warning => warning.Kind == WarningKind.TooFewRows);
    }

    [Fact]
    public void NoReplicateFailsOnAFewVerySkewedRows() =>
        Assert.Equal(0, (4 * Simulated(12, 2, seed: 7)).PointwiseExp().Fit().FastRobustBootstrap(Scheme.Iid(), Options).FailedReplicates);

    [Fact]
    public void LoadingsKeepTheirSignsWhereTheLargestChangesPlaces()
    {
        // The second component is (1, -1) over the root of 2, so either loading is the largest in half of the replicates.
        Matrix<double> table = Simulated(500, 2, seed: 6) * CreateMatrix.DenseOfRowArrays([1.0, 3], [1.0, -1]);
        PrincipalComponentsResult parts = table.Fit().PrincipalComponents(Options);

        Assert.All(parts.Loadings[1], loading =>
            Assert.All(loading.Replicates.ToArray(), value => Assert.InRange(value * Math.Sign(loading.Estimate), 0.5, 0.9))
        );
        Assert.Same(parts["Loading(1, 0)"], parts.Loadings[1][0]);
        Assert.Empty(parts.Warnings);
    }

    [Fact]
    public void ComponentsWithEqualVariancesGetAWarning()
    {
        Matrix<double> table = CreateMatrix.DenseOfColumnArrays(
            ((double[])[3, 1, 1, 0.3]).Select((unit, j) => Array.ConvertAll(TestData.Ar1(600, 0.5, seed: j), value => unit * value))
        );
        PrincipalComponentsResult parts = table.Fit().PrincipalComponents(Options);

        Assert.Equal(
            [false, true, true, false],
            parts.Loadings.Select(each => each[0].Cautions.Any(warning => warning.Kind == WarningKind.CloseComponents))
        );
        Assert.Contains("cannot tell apart components 1 and 2 (counted from 0)", parts.ToString());
        Assert.Contains(ResultSummary.FromJson(parts.Summarize().ToJson()).Cautions, warning =>
            warning.Kind == WarningKind.CloseComponents
        );
    }

    [Fact]
    public void AColumnInOtherUnitsGetsAWarningAndSpoilsNoSmallVariance()
    {
        RobustCovariance fit = Skewed.MapIndexed((_, j, value) => j == 1 ? 1e12 * value : value).Fit();
        PrincipalComponentsResult parts = fit.PrincipalComponents(Options);

        Close.To(1e24 * Skewed.Fit().Covariance.Determinant(), parts.Variances.Aggregate(1.0, (all, each) => all * each.Estimate), 1e-8);
        Assert.Contains(parts.Cautions, warning => warning is { Kind: WarningKind.UnsuitedMethod, Columns: [1] });
    }

    [Fact]
    public void AModelIsRefusedAndARunCanBeWatchedAndCancelled()
    {
        (RobustCovariance fit, var progress) = (Skewed.Fit(), new LastProgress());
        fit.FastRobustBootstrap(Options with { Progress = progress });

        Assert.Equal(1, progress.Value);
        Refusal.Says("writes a new series", () => fit.PrincipalComponents(Scheme.Sieve()));
        Assert.ThrowsAny<OperationCanceledException>(() => fit.FastRobustBootstrap(Options with { CancellationToken = new(true) }));
    }

    private static CovarianceStatistic[] Both(RobustCovariance fit) =>
        [CovarianceStatistic.OfLocations(fit, fit.Pairs), CovarianceStatistic.OfComponents(fit)];

    private sealed class LastProgress : IProgress<double>
    {
        public double Value { get; private set; }

        public void Report(double value) => Value = value;
    }
}
