using StatGen.Models;
using static StatGen.Tests.ModelData;

namespace StatGen.Tests;

public class MissingValueJackknifeTests
{
    [Fact]
    public void FilledWithTheMeanItIsTheBlockJackknife() =>
        Close.To(
            TestData.Value("sunspots.meanBlockJackknifeSe"),
            BuiltIn.Mean.Jackknife(TestData.Sunspots, Deletion.MissingValueBlock(10, order: 0)).StandardError,
            1e-8
        );

    [Fact]
    public void ReplicatesAreTheStatisticOnEachFilledSeries()
    {
        double[] x = TestData.Sunspots[..40];
        ArModel model = ArModel.Fit(x, 2);
        Statistic lag1 = BuiltIn.Autocorrelation(1);
        double[] expected =
        [
            .. Enumerable
                .Range(0, 36)
                .Select(start =>
                    lag1.Evaluate(RecursionTests.ConditionalMean([.. model.Coefficients], model.Mean, x, [.. Enumerable.Range(start, 5)]))
                ),
        ];
        JackknifeResult result = lag1.Jackknife(x, Deletion.MissingValueBlock(5, 2));
        Close.To(expected, result.Replicates.Span, 1e-9);
        Close.To(40.0 / 5 * Reductions.Variance(expected), result.Variance, 1e-8);
        Close.To(lag1.Jackknife(x, Deletion.MovingBlock(5)).Bias, result.Bias, 1e-9);
    }

    [Theory]
    [InlineData(0.9, 0.36, 0.64, true)]
    [InlineData(0.0, 1, 1, false)]
    public void ItWarnsWhereItFindsFarLessVarianceThanDeleting(double phi, double filledShare, double deletedShare, bool warns)
    {
        // The shares are 1' Q[block, block]^-1 1 and 1' Q^-1[block, block] 1, over the block's length times the long-run variance.
        double[] x = TestData.Ar1(5_000, phi, seed: 1);
        JackknifeResult filled = BuiltIn.Mean.Jackknife(x, Deletion.MissingValueBlock(24)),
            deleted = BuiltIn.Mean.Jackknife(x, Deletion.MovingBlock(24));
        Close.To(filledShare / deletedShare, filled.Variance / deleted.Variance, 0.1);
        Assert.Equal(warns, filled.Cautions.Any(warning => warning.Kind == WarningKind.UnsuitedMethod));
    }

    [Fact]
    public void ThreadsChangeNothingAndReplicatesAllocateNothing()
    {
        Series two = Series.FromColumns(TestData.Sunspots, Normals(120, 1));
        Assert.Equal(Run(new() { MaxDegreeOfParallelism = 1 }), Run(new() { MaxDegreeOfParallelism = 2 }));
        Assert.Equal(Run(new() { MaxDegreeOfParallelism = 1 }), Run(new() { MaxDegreeOfParallelism = 7 }));
        Assert.Equal(0, AllocatedInReplicates(options => Run(options)));

        double[] Run(ResamplingOptions options) =>
            BuiltIn.Correlation.Jackknife(two, Deletion.MissingValueBlock(), options).Replicates.ToArray();
    }

    [Fact]
    public void AwkwardInputGetsAMessage()
    {
        JackknifeResult constant = BuiltIn.Mean.Jackknife([7.0, 7, 7, 7], Deletion.MissingValueBlock(2));
        Assert.Equal((new Interval(7, 7), 0), (constant.Interval(), constant.Bias));
        Warned("constant", constant.Warnings);
        Refused("leaves none", () => BuiltIn.Mean.Jackknife(TestData.Sunspots, Deletion.MissingValueBlock(120)));
        Refused("too short for AR(60)", () => BuiltIn.Mean.Jackknife(TestData.Sunspots, Deletion.MissingValueBlock(5, 60)));
    }
}
