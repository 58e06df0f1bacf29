using StatGen.Hypotheses;

namespace StatGen.Tests;

public class ModelComparisonTests
{
    private const int Rows = 103;
    private const int Length = 5;
    private const int Replicates = 99;

    /// <summary>R's qchisq(0.005, 19.6) / 20.6, for the 20.6 blocks of a replicate.</summary>
    private const double Floor = 0.349352513706;

    private static readonly ResamplingOptions Quick = new() { Replicates = Replicates, Seed = 1 };
    private static readonly double[] Benchmark = Loss(0, 0);
    private static readonly double[][] Columns =
    [
        Loss(1, -0.4),
        Loss(2, 0),
        Loss(3, 0.2),
        Loss(4, 0.9),
        [.. Loss(5, -0.2).Select((loss, t) => t == 40 ? loss + 9 : loss)],
    ];
    private static readonly int[] All = [0, 1, 2, 3, 4];

    [Fact]
    public void BenchmarkTestsAgreeWithPlainVersions()
    {
        Plain[] plain = [.. Columns.Select(column => new Plain(column, Benchmark))];
        Series losses = Series.FromColumns(Columns);
        Scheme scheme = Scheme.CircularBlock(Length);

        BenchmarkResult check = ModelComparison.RealityCheck(Benchmark, losses, null, scheme, Quick);
        Close.To(Math.Sqrt(Rows) * plain.Max(d => d.Mean), check.Statistic, 1e-12);
        Assert.Equal(PValue(plain.Max(d => d.Mean), i => plain.Max(d => d.Error * d.Pivots[i])), check.PValue);

        SpaResult spa = ModelComparison.Spa(Benchmark, losses, null, scheme, Quick);
        double Spa(double threshold) =>
            PValue(plain.Max(d => d.Ratio), i => plain.Max(d => d.Pivots[i] + (d.Ratio < threshold ? d.Ratio : 0)));
        Assert.Equal(
            (Spa(0), Spa(-Math.Sqrt(2 * Math.Log(Math.Log(Rows)))), Spa(double.NegativeInfinity)),
            (spa.LowerPValue, spa.PValue, spa.UpperPValue)
        );

        StepMResult stepM = ModelComparison.StepM(Benchmark, losses, null, scheme, Quick);
        double Step(Plain at) => PValue(at.Ratio, i => plain.Where(d => d.Ratio <= at.Ratio).Max(d => d.Pivots[i]));
        Assert.Equal(plain.Select(model => plain.Where(d => d.Ratio >= model.Ratio).Max(Step)), stepM.Models.Select(model => model.PValue));
    }

    [Fact]
    public void ConfidenceSetAgreesWithPlainElimination()
    {
        ConfidenceSetResult result = ModelComparison.ConfidenceSet(Series.FromColumns(Columns), null, Scheme.CircularBlock(Length), Quick);
        List<int> left = [.. All];
        for (double p = 0; left.Count > 1; )
        {
            var pairs = (
                from model in left
                from rival in left
                where model != rival
                select (Rival: rival, Plain: new Plain(Columns[model], Columns[rival]))
            ).ToList();
            var worst = pairs.MaxBy(pair => pair.Plain.Ratio);
            p = Math.Max(p, PValue(worst.Plain.Ratio, i => pairs.Max(pair => pair.Plain.Pivots[i])));
            Assert.Equal(p, result.Models[worst.Rival].PValue);
            left.Remove(worst.Rival);
        }

        Assert.Equal(1, result.Models[left[0]].PValue);
    }

    [Fact]
    public void DuplicatedColumnsGetEqualPValues()
    {
        Series losses = Series.FromColumns([.. Columns, .. Columns]);
        foreach (
            var models in new[]
            {
                ModelComparison.StepM(Benchmark, losses, options: Quick).Models,
                ModelComparison.ConfidenceSet(losses, options: Quick).Models,
            }
        )
        {
            Assert.Equal(models.Take(5).Select(model => model.PValue), models.Skip(5).Select(model => model.PValue));
        }

        double[] rounded = [.. Benchmark.Select(loss => loss / 3 * 3.0000000000000004)];
        Assert.All(ModelComparison.ConfidenceSet(Series.FromColumns(Benchmark, Benchmark, rounded), options: Quick).Models, model =>
            Assert.Equal(1, model.PValue)
        );
    }

    [Fact]
    public void WithEveryModelBetterAllAreReturnedAndNoPValueIsZero()
    {
        Series losses = Series.FromColumns(Loss(1, -9), Loss(2, -9), [.. Benchmark.Select(loss => loss - 1)]);
        StepMResult result = ModelComparison.StepM(Benchmark, losses, ["a", "b", "c"], options: Quick);
        Assert.Equal(["a", "b", "c"], result.Superior());
        Assert.All(result.Models, model => Assert.Equal(0.01, model.PValue));
        Assert.Contains(result.Warnings, warning => warning.Contains("certain", StringComparison.Ordinal));
    }

    [Fact]
    public void AColumnEqualToTheBenchmarkIsNotBetter()
    {
        Assert.Equal(1, ModelComparison.RealityCheck(Benchmark, Benchmark, options: Quick).PValue);
        Assert.Equal(1, ModelComparison.Spa(Benchmark, Benchmark, options: Quick).PValue);
        Assert.Equal(
            [1, 0.01],
            ModelComparison
                .StepM(Benchmark, Series.FromColumns(Benchmark, Loss(1, -9)), options: Quick)
                .Models.Select(model => model.PValue)
        );
    }

    [Theory]
    [InlineData(1e-9)]
    [InlineData(1e9)]
    public void UnitsAndThreadsChangeNothing(double unit)
    {
        foreach (
            Scheme scheme in new[]
            {
                Scheme.CircularBlock(),
                Scheme.Stationary(),
                Scheme.MovingBlock(),
                Scheme.TaperedBlock(),
                Scheme.NonOverlappingBlock(),
                Scheme.Iid(),
            }
        )
        {
            Assert.Equal(PValues(1, scheme, 1), PValues(unit, scheme, 3));
        }

        static double[] PValues(double unit, Scheme scheme, int threads)
        {
            double[] benchmark = [.. Benchmark.Select(loss => unit * loss)];
            Series losses = Series.FromColumns([.. Columns.Select(column => column.Select(loss => unit * loss).ToArray())]);
            ResamplingOptions options = Quick with { MaxDegreeOfParallelism = threads };
            return
            [
                ModelComparison.RealityCheck(benchmark, losses, null, scheme, options).PValue,
                ModelComparison.Spa(benchmark, losses, null, scheme, options).PValue,
                .. ModelComparison.StepM(benchmark, losses, null, scheme, options).Models.Select(model => model.PValue),
                .. ModelComparison.ConfidenceSet(losses, null, scheme, options).Models.Select(model => model.PValue),
            ];
        }
    }

    [Fact]
    public void BadInputIsRefused()
    {
        Series two = Series.FromColumns(Columns[0], Columns[1]);
        Assert.Throws<ArgumentException>("names", () => ModelComparison.ConfidenceSet(two, ["a"]));
        Assert.Throws<ArgumentException>("names", () => ModelComparison.ConfidenceSet(two, ["a", "a"]));
        Assert.Throws<ArgumentException>("losses", () => ModelComparison.ConfidenceSet(Benchmark));
        Assert.Throws<ArgumentException>("level", () => ModelComparison.StepM(Benchmark, two).Superior(0.05));
        Assert.Throws<ArgumentException>("benchmark", () => ModelComparison.Spa(Benchmark[1..], two));
        Assert.Throws<ArgumentException>("scheme", () => ModelComparison.Spa(Benchmark, two, scheme: Scheme.Sieve()));
    }

    private static double[] Loss(long seed, double shift) => [.. TestData.Ar1(Rows, 0.3, seed).Select(value => value + shift)];

    private static double PValue(double observed, Func<int, double> replicate) =>
        (1.0 + Enumerable.Range(0, Replicates).Count(i => replicate(i) >= observed)) / (Replicates + 1);

    /// <summary>A model's advantage over a rival, with every block written out.</summary>
    private sealed class Plain
    {
        public Plain(double[] model, double[] rival)
        {
            double[] gains = [.. rival.Zip(model, (a, b) => a - b)];
            Mean = gains.Average();
            IEnumerable<double> Block(int start) => Enumerable.Range(start, Length).Select(t => gains[t % Rows] - Mean);
            Error = Math.Sqrt(Enumerable.Range(0, Rows).Average(start => Math.Pow(Block(start).Sum(), 2)) / Length / Rows);
            double dataVariance = Math.Pow(Rows * Error, 2);
            double dataWeight = 0.8 * Math.Pow(Sparseness.Of([.. gains.Select(gain => gain - Mean)]), 2);
            Error *= Math.Sqrt(new BlockBias(gains).Ratio(lag => Math.Max(0, 1 - ((double)lag / Length))));
            for (int i = 0; i < Replicates; i++)
            {
                var stream = new RandomStream(1, i);
                int[] starts = new int[(Rows / Length) + 1];
                new UniformIndices(Rows).Fill(ref stream, starts);
                double[] drawn = [.. starts.SelectMany(Block).Take(Rows)];
                double mean = drawn.Average();
                double own = drawn.Chunk(Length).Sum(block => Math.Pow(block.Sum(value => value - mean), 2));
                double blended = double.Lerp(own, dataVariance, dataWeight);
                Pivots[i] = drawn.Sum() / Math.Sqrt(Math.Max(blended, Floor * dataVariance));
            }
        }

        public double Mean { get; }

        public double Error { get; }

        public double Ratio => Mean / Error;

        public double[] Pivots { get; } = new double[Replicates];
    }
}
