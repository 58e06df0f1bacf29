using System.Numerics.Tensors;

namespace StatGen;

/// <summary>
/// Hall, Horowitz and Jing (1995). The whole series, bootstrapped at a pilot length, stands in for the truth. The length b
/// that brings stretches of m windows nearest to it is scaled by (n / m)^(1 / k), and becomes the next pilot.
/// </summary>
internal sealed class CrossValidationRule(BoundStatistic statistic, BlockPurpose purpose, ResamplingOptions? given)
{
    private const int MostStretches = 40;
    private const int MostRounds = 5;
    private const int LeastReplicates = 50;

    /// <summary>The normal quantiles that leave 5% in one tail and in both.</summary>
    private const double OneTail = 1.645;
    private const double TwoTails = 1.96;

    private readonly ResamplingOptions _options = ResamplingOptions
        .Resolve(given, statistic.Outputs)
        .WithoutBootstrapSettings("cross-validation");
    private readonly int _n = BlockLengthChoice.RequireEnough(statistic.Windows.Count);

    public BlockLengthChoice Choose()
    {
        int m = Math.Clamp((int)(2 * Math.Pow(_n, 2.0 / 3)), 8, _n / 4 * 2),
            power = purpose switch
            {
                BlockPurpose.Variance => 3,
                BlockPurpose.OneSidedDistribution => 4,
                _ => 5,
            };
        int stretches = Math.Min(MostStretches, _n - m + 1);
        int[] candidates =
        [
            .. Enumerable
                .Range(0, 60)
                .Select(step => (int)Math.Round(Math.Pow(1.25, step)))
                .Distinct()
                .TakeWhile(length => length <= m / 3),
        ];
        double[][][][] roots =
        [
            .. candidates.Select(
                (length, i) =>
                    Roots(m, length, stretches, ProgressPart.Of(_options.Progress, 0.9 * i / candidates.Length, 0.9 / candidates.Length))
            ),
        ];

        List<FormattableString> working =
        [
            $"{stretches} stretches of {m} windows, lengths 1 to {candidates[^1]}, rate n^(1/{power}), seed {_options.Seed}",
        ];
        int pilot = (int)Math.Max(1, Math.Round(Math.Pow(_n, 1.0 / power)));
        double length = pilot;
        HashSet<int> tried = [];
        while (tried.Count < MostRounds && tried.Add(pilot))
        {
            double[][][] onWhole = Roots(_n, pilot, 1, null);
            int best = onWhole.Select((whole, output) => NearestLength(output, whole[0])).Max();
            length = best * Math.Pow((double)_n / m, 1.0 / power);
            working.Add($"pilot {pilot}: best on a stretch {best}, scaled up {length:0.00}");
            pilot = (int)Math.Clamp(Math.Round(length), 1, _n / 4);
        }

        _options.Progress?.Report(1);
        return new("Cross-validation", length, _n, working);

        int NearestLength(int output, double[] whole) => candidates.Zip(roots).MinBy(trial => Error(trial.Second[output], whole)).First;
    }

    /// <summary>For each output and stretch, the valid replicates of sqrt(size) (T* - E* T*) under moving blocks.</summary>
    private double[][][] Roots(int size, int length, int stretches, IProgress<double>? progress)
    {
        int each = Math.Max(LeastReplicates, _options.Replicates / stretches);
        var runner = new ReplicateRunner(
            statistic,
            new StretchPlan(statistic.Windows, size, length, stretches, each),
            _options.Seed!.Value
        );
        return
        [
            .. runner
                .Replicates(0, stretches * each, _options with { Progress = progress })
                .Select(output => output.Chunk(each).Select(Centred).ToArray()),
        ];

        double[] Centred(double[] replicates)
        {
            var set = new ReplicateSet(replicates);
            return Array.ConvertAll(set.Values.ToArray(), value => Math.Sqrt(size) * (value - set.Mean));
        }
    }

    private double Error(double[][] stretches, double[] whole)
    {
        double deviation = Math.Sqrt(Reductions.Variance(whole)),
            truth = Feature(whole);
        return stretches
            .Where(roots => roots.Length > 1)
            .Select(roots => Math.Pow(Feature(roots) - truth, 2))
            .DefaultIfEmpty(double.PositiveInfinity)
            .Average();

        double Feature(double[] roots) =>
            purpose switch
            {
                BlockPurpose.Variance => Reductions.Dot(roots, roots) / (roots.Length - 1),
                BlockPurpose.OneSidedDistribution => (double)roots.Count(root => root > OneTail * deviation) / roots.Length,
                _ => (double)roots.Count(root => Math.Abs(root) > TwoTails * deviation) / roots.Length,
            };
    }

    /// <summary>Moving blocks from inside evenly spaced stretches, so many replicates from each, all on one table.</summary>
    private sealed class StretchPlan(WindowSet windows, int size, int length, int stretches, int each)
        : ResamplePlan(windows, RunLayout.Blocks(size, length))
    {
        private readonly UniformIndices _starts = new(size - length + 1);

        protected override void Draw(Resample resample, int replicate, ref RandomStream stream)
        {
            _starts.Fill(ref stream, resample.Starts);
            long stretch = replicate / each;
            int offset = (int)(stretch * (Windows.Count - size) / Math.Max(1, stretches - 1));
            TensorPrimitives.Add<int>(resample.Starts, offset, resample.Starts);
        }
    }
}
