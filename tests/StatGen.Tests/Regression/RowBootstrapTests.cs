using StatGen.Models;
using static StatGen.Tests.RegressionCase;
using static StatGen.Tests.Runs;

namespace StatGen.Tests;

public class RowBootstrapTests
{
    private static readonly int[] Groups = [.. Enumerable.Range(0, 120).Select(row => row * row % 23)];

    private static RegressionCase Instrumented =>
        Simulated(120) with
        {
            Instruments = [.. Simulated(120).X.Zip(TestData.SineNoise(120), (x, noise) => (double[])[x[0] + noise, x[1], noise * x[1]])],
        };

    [Theory]
    [MemberData(nameof(SchemeNames), MemberType = typeof(Runs))]
    public void EachReplicateOfBlocksIsTheRefitOfItsRows(string scheme)
    {
        double[] weights = [.. TestData.SineNoise(120).Select(Math.Exp)];
        foreach (
            RegressionCase data in (RegressionCase[])
                [
                    Simulated(120),
                    Simulated(120) with
                    {
                        Weights = weights,
                        Intercept = false,
                    },
                    Instrumented,
                    Instrumented with
                    {
                        Weights = weights,
                    },
                ]
        )
        {
            AssertRefits(data, SchemeOf(scheme, 7), 1e-10);
        }
    }

    [Fact]
    public void EachReplicateOfGroupsIsTheRefitOfItsRows()
    {
        int[] halves = [.. Groups.Select(group => group % 2)];
        foreach (
            Scheme scheme in (Scheme[])[Scheme.Clusters(Groups), Scheme.Strata(halves), Scheme.Strata(halves, Scheme.Clusters(Groups))]
        )
        {
            AssertRefits(Simulated(120), scheme, 1e-10);
            AssertRefits(Instrumented, scheme, 1e-10);
        }
    }

    [Fact]
    public void ATaperedReplicateIsTheWeightedRefit() => AssertRefits(Simulated(120), Scheme.TaperedBlock(10), 1e-10);

    /// <summary>X'X has a condition number of 2e19 here. The tolerance is in standard errors.</summary>
    [Fact]
    public void ReplicatesOfLongleyAreAsGoodAsRefitsByQr() => AssertRefits(Longley, Scheme.CircularBlock(4), 1e-9, size: 32);

    [Fact]
    public void AResampleThatMissesADummyStillGivesTheOtherCoefficients()
    {
        RegressionCase plain = Simulated(120);
        RegressionCase data = plain with { X = [.. plain.X.Select((x, row) => (double[])[row == 50 ? 1 : 0, .. x])] };
        RegressionBootstrapResult result = data.Fit().Bootstrap(Scheme.CircularBlock(5), Seeded(99));

        foreach ((int replicate, int[] rows) in RowsOf(result).Index())
        {
            double[] without = plain.Take([.. rows.Where(row => row != 50)]).RefitByQr();
            Close.To(without, [.. result.Where((_, j) => j != 1).Select(output => output.Replicates.Span[replicate])], 0, 1e-10);
            Assert.Equal(rows.Contains(50), double.IsFinite(result[1].Replicates.Span[replicate]));
        }

        result[1].AssertWarns("missed all the rows");
    }

    [Fact]
    public void TheInfluenceIsTheSlopeOfTheRefitInARowsWeight()
    {
        const double Nudge = 1e-5;
        foreach (RegressionCase data in (RegressionCase[])[Simulated(120), Instrumented])
        {
            BoundStatistic statistic = data.Fit().Bootstrap(Seeded(1))[0].Calibration.Diagnosis.Statistic;
            double[] slopes = [.. Refit(Nudge).Zip(Refit(-Nudge), (up, down) => 120 * (up - down) / (2 * Nudge))];

            Close.To(slopes, [.. statistic.Influence.Select(influence => influence[9])], 1e-6);

            double[] Refit(double change) =>
                (data with { Weights = [.. data.Y.Select((_, row) => row == 9 ? 1 + change : 1)] }).RefitByQr();
        }
    }

    [Fact]
    public void AReplicatesOwnErrorIsThatOfItsRefit()
    {
        foreach (RegressionCase data in (RegressionCase[])[Simulated(120), Instrumented])
        {
            RegressionBootstrapResult result = data.Fit().Bootstrap(Scheme.Iid(), Seeded(5));
            foreach ((int replicate, int[] rows) in RowsOf(result).Index())
            {
                double[] influence = data.Take(rows).Fit().Bootstrap(Seeded(1))[0].Calibration.Diagnosis.Statistic.Influence[1];
                Close.To(
                    Math.Sqrt(influence.Sum(value => value * value)) / 120,
                    result[1].Calibration.StandardErrors(1).Replicates[replicate],
                    1e-9
                );
            }
        }
    }

    [Fact]
    public void DrawnFirmsGiveTheClusteredError()
    {
        BootstrapResult slope = Named("petersen").Fit().Bootstrap(Scheme.Clusters(Firms), Seeded(4999))[1];

        Close.To(0.0505957, slope.StandardError, 0.04);
        Close.To(2 * 1.965 * 0.0505957, slope.Interval().Width, 0.04);
        Assert.Equal(IntervalMethod.Calibrated, slope.DefaultIntervalMethod);
        Assert.Empty(slope.Warnings);
    }

    /// <summary>Each of the k clusters of a group is 1 / k of its mean, which takes that share of its variance.</summary>
    [Fact]
    public void TheLeverageOfTreatedClustersHasItsClosedForm()
    {
        int[] ids = [.. Enumerable.Range(0, 200).Select(row => row / 10)];
        var fit = OlsRegression.Fit([.. ids.Select(id => id < 2 ? 1.0 : 0)], TestData.Ar1(200, 0, 1));
        BootstrapResult effect = fit.Bootstrap(Scheme.Clusters(ids), Seeded(99))[1];
        BlockLeverage leverage = effect.Calibration.Diagnosis.Statistic.LeverageOf(1, effect.Calibration.Plan)!;

        Close.To((0.9 / 2) + (0.1 / 18), leverage.Lost, 1e-12);
        Close.To(1 / ((0.9 * 0.9 / 2) + (0.1 * 0.1 / 18)), leverage.EqualBlocks, 1e-12);
        effect.AssertWarns("only 2.5 cluster(s)");
    }

    [Fact]
    public void ItKeepsThePromises()
    {
        foreach (LeastSquaresRegression fit in (LeastSquaresRegression[])[Simulated(120).Fit(), Instrumented.Fit()])
        {
            BootstrapResult one = fit.Bootstrap(Seeded() with { MaxDegreeOfParallelism = 1 })[1];
            BootstrapResult four = fit.Bootstrap(Seeded() with { MaxDegreeOfParallelism = 4 })[1];

            Assert.Equal(one.Replicates.ToArray(), four.Replicates.ToArray());
            Assert.Equal(one.Interval(), four.Interval());
            Assert.All(Enum.GetValues<IntervalMethod>(), method => Assert.True(one.Interval(0.9, method).Contains(one.Estimate)));
            Replicate.AllocatesNothing(one.Calibration.Diagnosis.Statistic, Scheme.Stationary(5));
            Assert.Throws<OperationCanceledException>(() => fit.Bootstrap(new() { CancellationToken = new(canceled: true) }));
        }
    }

    [Fact]
    public void TheResultIsSummarizedAndIgnoresChangesToTheFitsVectors()
    {
        LeastSquaresRegression fit = Simulated(120).Fit();
        string before = fit.Bootstrap(Seeded(99)).Summarize(0.95).ToJson();
        fit.Coefficients.Clear();
        fit.Residuals.Clear();

        Assert.Equal(before, fit.Bootstrap(Seeded(99)).Summarize(0.95).ToJson());
        Assert.Equal(["Intercept", "x[0]", "x[1]"], ResultSummary.FromJson(before).Outputs.Select(output => output.Name));
    }

    private static IEnumerable<int[]> RowsOf(RegressionBootstrapResult result)
    {
        BootstrapPlan plan = result[0].Calibration.Plan;
        return PlainResamples
            .Indices(plan, result.Seed, result[0].Replicates.Length)
            .Select(windows => Array.ConvertAll(windows, plan.Windows.RowOf));
    }

    private static void AssertRefits(RegressionCase data, Scheme scheme, double tolerance, int? size = null)
    {
        RegressionBootstrapResult result = data.Fit().Bootstrap(scheme, Seeded(30) with { ResampleSize = size });
        foreach ((int replicate, int[] rows) in RowsOf(result).Index())
        {
            RegressionCase drawn = data.Take(rows);
            double[] expected = (drawn with { Weights = result[0].Calibration.Plan.Layout!.Weights ?? drawn.Weights }).RefitByQr();
            Assert.All(result, (output, j) =>
                Close.To(expected[j], output.Replicates.Span[replicate], 0, tolerance * output.StandardError)
            );
        }
    }
}
