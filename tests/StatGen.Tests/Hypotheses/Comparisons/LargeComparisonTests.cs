using StatGen.Hypotheses;

namespace StatGen.Tests;

public class LargeComparisonTests
{
    private static readonly ResamplingOptions Quick = new()
    {
        Replicates = 19,
        Seed = 1,
        MaxDegreeOfParallelism = 1,
    };

    [Fact]
    public void TooManyModelsAreRefused()
    {
        Series forASet = Zeros(Limits.MaxConfidenceSetModels + 1);
        Series forATest = Zeros(Limits.MaxModels + 1);
        Assert.Contains(
            "limit is 5000",
            Assert.Throws<ArgumentException>("losses", () => ModelComparison.ConfidenceSet(forASet)).Message,
            StringComparison.Ordinal
        );
        Assert.Throws<ArgumentException>("losses", () => ModelComparison.RealityCheck(new double[4], forATest));
        Assert.Throws<ArgumentException>("losses", () => ModelComparison.Spa(new double[4], forATest));
        Assert.Throws<ArgumentException>("losses", () => ModelComparison.StepM(new double[4], forATest));
        Assert.Throws<ArgumentException>("Replicates", () => ModelComparison.StepM(new double[4], Zeros(20_000)));
    }

    [Fact]
    public void CancellingStopsTheSetUpAtTheNextPair()
    {
        using var source = new CancellationTokenSource();
        var scheme = new CancellingScheme(source);
        ResamplingOptions options = Quick with { CancellationToken = source.Token };
        Assert.ThrowsAny<OperationCanceledException>(() => ModelComparison.ConfidenceSet(Noise(50, 40), null, scheme, options));
        Assert.Equal(1, scheme.PairsCompared);
    }

    [Fact]
    public void AConfidenceSetAllocatesNoColumnForAPair()
    {
        const int rows = 1000;
        const int models = 100;
        Series losses = Noise(rows, models);
        long before = GC.GetAllocatedBytesForCurrentThread();
        ModelComparison.ConfidenceSet(losses, null, Scheme.CircularBlock(10), Quick);
        long columnForEachPair = sizeof(double) * rows * models * (models - 1L) / 2;
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, columnForEachPair / 2);
    }

    [Fact]
    public void ThreadsChangeNothingInASetOfManyModels()
    {
        Series losses = Noise(100, 40);
        Assert.Equal(
            ModelComparison.ConfidenceSet(losses, options: Quick).ToString(),
            ModelComparison.ConfidenceSet(losses, options: Quick with { MaxDegreeOfParallelism = 4 }).ToString()
        );
    }

    private static Series Zeros(int models) => new(new double[4 * models], 4, models);

    private static Series Noise(int rows, int models) => new(TestData.Ar1(rows * models, 0.3, 1), rows, models);

    /// <summary>Cancels as soon as it is asked for a standard error.</summary>
    private sealed class CancellingScheme(CancellationTokenSource source) : NamedScheme
    {
        public int PairsCompared { get; private set; }

        internal override Call Call => new("Cancelling");

        internal override BootstrapPlan Plan(SchemeContext context) => new CancellingPlan(this, context);

        private void Cancel()
        {
            PairsCompared++;
            source.Cancel();
        }

        private sealed class CancellingPlan(CancellingScheme scheme, SchemeContext context)
            : BootstrapPlan(scheme, context, RunLayout.Blocks(context.Size, 5))
        {
            public override double VarianceOfMean(ReadOnlySpan<double> centred)
            {
                scheme.Cancel();
                return base.VarianceOfMean(centred);
            }

            protected override void Draw(Resample resample, int replicate, ref RandomStream stream) =>
                Assert.Fail("A replicate was drawn after the call was cancelled.");
        }
    }
}
