using StatGen.Hypotheses;

namespace StatGen.Tests;

/// <summary>What the tests for a break and for a trend share.</summary>
public class ChangeNoiseTests
{
    private static readonly double[] Noise = TestData.Ar1(1_003, 0.4, seed: 1);

    private static readonly Func<Scheme?, ResamplingOptions, TestResult>[] Tests =
    [
        (scheme, options) => BootstrapTest.NoBreak(BuiltIn.Mean, Noise, scheme, options),
        (scheme, options) => BootstrapTest.NoTrend(Noise, 1, scheme, options),
    ];

    [Theory]
    [MemberData(nameof(Runs.SchemeNames), MemberType = typeof(Runs))]
    public void BatchesOfRunsAreThoseOfTheDrawnValues(string scheme)
    {
        var noise = new ChangeNoise(Change.Step, [Noise], 1, Runs.SchemeOf(scheme, 10), Runs.Seeded());
        (Sampler sampler, var stream) = (noise.Plan.CreateSampler(), new RandomStream(1, 0));
        sampler.Draw(0, ref stream);
        (double[] sums, double[] running) = (new double[noise.Batches.Count], ChangeNoise.RunningSums(Noise));

        noise.Batches.Add(sampler.Resample, running, sums);

        Close.To([.. sampler.Resample.Order.ToArray().Chunk(3).Select(batch => batch.Sum(row => Noise[row]))], sums, 0, absolute: 1e-10);
        SteadyState.AllocatesNothing(() =>
        {
            noise.Batches.Add(sampler.Resample, running, sums);
            noise.Batches.Ratio(Change.Step, sums);
            noise.Batches.Ratio(Change.Line, sums);
            noise.Allowances[0].Factor(0.5);
        });
    }

    [Fact]
    public void TheVarianceOfBlocksIsBartletts()
    {
        double[] x = Noise[..100];
        double expected = Enumerable
            .Range(-6, 13)
            .Sum(lag => (1 - (Math.Abs(lag) / 7.0)) * x.Zip(x.Skip(Math.Abs(lag)), (a, b) => a * b).Sum());

        Close.To(expected / 100, new Batches(100, 1, 7).Variance(x), 1e-12);
    }

    [Fact]
    public void ThePatternOfAStepIsItsCosines()
    {
        double[] step = [.. Enumerable.Range(0, 50).Select(t => t < 17 ? 1.0 : 0)];

        Close.To(Cosines.Of(step, 20), Change.Step.Patterns(new(0, 17, 1), 50, 20)[0], 0, absolute: 1e-12);
    }

    [Fact]
    public void LongMemoryIsFoundBesideAStep()
    {
        Assert.InRange(Allowance(height: 50).Chance, SlowWarnings.Plain, 1);
        Assert.InRange(Allowance(height: 50).Widening, 1.2, 4);
        Close.To(Allowance(height: 50).Chance, Allowance(height: 500).Chance, 1e-6);

        static SlowAllowance Allowance(double height)
        {
            double[] x = [.. SlowSeries.Arfima(4_000, 0.35, seed: 1).Select((value, t) => t < 1_000 ? value : value + height)];
            return new ChangeNoise(Change.Step, [x], 1, Scheme.CircularBlock(), Runs.Seeded()).Allowances[0];
        }
    }

    [Fact]
    public void ThreadsChangeNoBitAndAModelAgreesWithBlocks()
    {
        foreach (Func<Scheme?, ResamplingOptions, TestResult> test in Tests)
        {
            TestResult one = test(null, Runs.Seeded() with { MaxDegreeOfParallelism = 1 });

            Assert.Equal(one.Summarize().ToJson(), test(null, Runs.Seeded() with { MaxDegreeOfParallelism = 3 }).Summarize().ToJson());
            Close.To(one.PValue, test(Scheme.Sieve(), Runs.Seeded()).PValue, 0, absolute: 0.1);
        }
    }

    [Fact]
    public void ProgressIsReportedAndCanCancel()
    {
        foreach (Func<Scheme?, ResamplingOptions, TestResult> test in Tests)
        {
            using var source = new CancellationTokenSource();
            ResamplingOptions options = Runs.Seeded() with { Progress = new Canceller(source), CancellationToken = source.Token };

            Assert.ThrowsAny<OperationCanceledException>(() => test(null, options));
        }
    }

    private sealed class Canceller(CancellationTokenSource source) : IProgress<double>
    {
        public void Report(double value) => source.Cancel();
    }
}
