using MathNet.Numerics.Distributions;
using StatGen.Hypotheses;

namespace StatGen.Tests;

public class BootstrapTestTests
{
    private static readonly ResamplingOptions Seeded = new() { Seed = 1 };
    private static readonly double[] X = TestData.Ar1(300, 0, 1);
    private static readonly double[] Y = TestData.Ar1(300, 0, 2);

    private static readonly Func<ResamplingOptions, TestResult>[] EveryTest =
    [
        options => BootstrapTest.Value(BuiltIn.Mean, X, options: options),
        options => BootstrapTest.Difference(BuiltIn.Mean, X, Y, options: options),
        options => UnitRoot.Test(X, options: options),
        options => Cointegration.Test(X, Y, options: options),
        options => ModelComparison.RealityCheck(X, Y, options: options),
        options => ModelComparison.Spa(X, Y, options: options),
        options => ModelComparison.StepM(X, Y, options: options),
        options => ModelComparison.ConfidenceSet(Series.FromColumns(X, Y), options: options),
    ];

    public static TheoryData<int> Tests => [.. Enumerable.Range(0, EveryTest.Length)];

    [Theory]
    [InlineData(Alternative.TwoSided, 2)]
    [InlineData(Alternative.Greater, 1)]
    public void OnIndependentNormalDataTheTestsAreStudentsAndWelchs(Alternative alternative, int tails)
    {
        double expected = tails * Normal.CDF(0, 1, -1.5),
            errorX = Math.Sqrt(Reductions.Variance(X) / 300),
            errorY = Math.Sqrt(Reductions.Variance(Y) / 300);
        Close.To(
            expected,
            BootstrapTest.Value(BuiltIn.Mean, X, X.Average() - (1.5 * errorX), alternative, Scheme.Iid(), Seeded).PValue,
            0,
            0.015
        );
        double value = X.Average() - Y.Average() - (1.5 * double.Hypot(errorX, errorY));
        Close.To(expected, BootstrapTest.Difference(BuiltIn.Mean, X, Y, value, alternative, Scheme.Iid(), Seeded).PValue, 0, 0.015);
    }

    [Fact]
    public void TheTwoSeriesAreDrawnApart()
    {
        // On one stream every replicate of the difference would be 0, and any other value would be rejected.
        Assert.True(BootstrapTest.Difference(BuiltIn.Mean, X, X, 0.02, options: Seeded).PValue > 0.5);
        Assert.True(BootstrapTest.Difference(BuiltIn.Median, X, X, 0.02, options: Seeded).PValue > 0.5);
    }

    [Fact]
    public void ADifferenceWithoutAGradientLooksTheRightWay()
    {
        double[] higher = [.. Y.Select(value => value + 3)];
        Assert.InRange(BootstrapTest.Difference(BuiltIn.Median, higher, X, 0, Alternative.Greater, options: Seeded).PValue, 1e-4, 0.01);
        Assert.True(BootstrapTest.Difference(BuiltIn.Median, higher, X, 0, Alternative.Less, options: Seeded).PValue > 0.99);
    }

    [Theory]
    [MemberData(nameof(Tests))]
    public void ADrawnSeedRepeatsTheTestOnAnyThreads(int test)
    {
        TestResult first = EveryTest[test](new() { Replicates = 199, MaxDegreeOfParallelism = 1 });
        Assert.Equal(
            first.ToString(),
            EveryTest[test]
                (
                    new()
                    {
                        Replicates = 199,
                        MaxDegreeOfParallelism = 3,
                        Seed = first.Seed,
                    }
                )
                .ToString()
        );
    }

    [Theory]
    [MemberData(nameof(Tests))]
    public void ProgressRisesToOneAndCancellationStops(int test)
    {
        List<double> shares = [];
        EveryTest[test](Seeded with { Replicates = 199, Progress = new Listener(shares.Add) });
        Assert.Equal(shares.Order(), shares);
        Assert.Equal(1, shares[^1]);

        using var source = new CancellationTokenSource();
        Assert.ThrowsAny<OperationCanceledException>(() =>
            EveryTest[test](Seeded with { Progress = new Listener(_ => source.Cancel()), CancellationToken = source.Token })
        );
    }

    [Theory]
    [MemberData(nameof(Tests))]
    public void ReplicatesAllocateNothing(int test)
    {
        // Progress is reported from inside the loop, so two late reports enclose nothing but replicates.
        long before = 0,
            after = -1;
        var listener = new Listener(share => (share <= 0.7 ? ref before : ref after) = GC.GetAllocatedBytesForCurrentThread());
        EveryTest[test](Seeded with { Replicates = 1000, MaxDegreeOfParallelism = 1, Progress = listener });
        Assert.Equal(before, after);
    }

    private sealed class Listener(Action<double> report) : IProgress<double>
    {
        public void Report(double value) => report(value);
    }
}
