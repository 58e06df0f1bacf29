using StatGen.CompilerServices;

namespace StatGen.Generator.Tests;

/// <summary>Holds one statistic on one series against its twin, and counts what could be compared.</summary>
internal sealed class Comparison(Specimen specimen, Series series, Random random, Tally tally)
{
    private const int Replicates = 8;
    private const int Directions = 4;
    private const double ValueTolerance = 1e-9;
    private const double TightTolerance = 1e-15;

    /// <summary>The share of a standard error by which an influence may be off.</summary>
    private const double SlopeTolerance = 0.05;

    /// <summary>Where the terms of a slope cancel, the share of their sizes by which it may be off.</summary>
    private const double CancelledTolerance = 1e-5;

    private readonly BoundStatistic _lowered = specimen.Statistic.Bind(series);
    private readonly BoundStatistic _asWritten = (
        specimen.Statistic with
        {
            Form = ((EmpiricalForm)specimen.Statistic.Form).AsWritten(),
        }
    ).Bind(series);

    /// <summary>The outputs whose slope is a secant across a step that the twin met.</summary>
    private readonly bool[] _isSecant = new bool[2];

    /// <summary>A drawdown takes no weights, and so has no slope in them.</summary>
    private readonly bool _followsAPath = specimen.Source.Contains("MaxDrawdown", StringComparison.Ordinal);

    public List<string> Faults { get; } = [];

    public void Run()
    {
        FindSecants();
        CompareInfluence();
        var context = new RunContext(_lowered, new() { Seed = 1, Replicates = Replicates });
        CompareReplicates("iid", Scheme.Iid().Plan(context), Replicates);
        CompareReplicates("circular", Scheme.CircularBlock(7).Plan(context), Replicates);
        CompareReplicates("stationary", Scheme.Stationary(6).Plan(context), Replicates);
        if (!_followsAPath)
        {
            CompareReplicates("tapered", Scheme.TaperedBlock(8).Plan(context), Replicates);
        }

        CompareReplicates("model", new RewrittenSeries(_lowered.Windows), Replicates / 2);
        foreach (
            Deletion deletion in (Deletion[])[Deletion.MovingBlock(20), _followsAPath ? Deletion.MovingBlock(9) : Deletion.TaperedBlock(9)]
        )
        {
            JackknifePlan plan = deletion.Plan(context);
            CompareReplicates($"{deletion}", plan, plan.Replicates);
        }

        foreach (Subsamples subsamples in (Subsamples[])[Subsamples.Overlapping(5), Subsamples.Overlapping(10), Subsamples.Random(3)])
        {
            SubsamplePlan plan = subsamples.Plan(context);
            CompareReplicates($"{subsamples}", plan, plan.Replicates);
        }
    }

    private static Evaluator EvaluatorOf(BoundStatistic statistic, ResamplePlan plan, Resample drawn) =>
        plan.Layout is { } layout ? statistic.Prepare(layout, TableMemory.Lasting)(drawn) : statistic.CreateDirectEvaluator(drawn);

    private static double RootMeanSquare(IEnumerable<double> values) => Math.Sqrt(values.Average(value => value * value));

    private void FindSecants()
    {
        Twin(Resample.Whole(_lowered.Windows), [0], TightTolerance);
        if ((Findings.Met & Findings.MayStep) != 0)
        {
            var influence = new VerbInfluence(
                ((EmpiricalEvaluator)_lowered.CreateDirectEvaluator(Resample.Whole(_lowered.Windows))).Probe()
            );
            for (int output = 0; output < _isSecant.Length; output++)
            {
                _isSecant[output] = influence.RuleFor(output, new double[_lowered.Windows.Count]).Secants.Length > 0;
            }
        }
    }

    private void CompareReplicates(string layout, ResamplePlan plan, int available)
    {
        Sampler sampler = plan.CreateSampler();
        Resample drawn = sampler.Resample;
        (Evaluator lowered, Evaluator asWritten) = (EvaluatorOf(_lowered, plan, drawn), EvaluatorOf(_asWritten, plan, drawn));
        double[][] outputs = [new double[1], new double[1]];
        for (int turn = 0; turn < Math.Min(Replicates, available); turn++)
        {
            int replicate = available > Replicates ? random.Next(available) : turn;
            var loop = new ReplicateLoop(sampler, lowered, 1, outputs, replicate, default);
            loop.Begin(replicate, 1);
            lowered.Run(loop);
            CompareValues($"{layout}, replicate {replicate}", drawn, [outputs[0][0], outputs[1][0]], asWritten.EvaluateOnce(2));
        }
    }

    private void CompareValues(string place, Resample drawn, double[] lowered, double[] asWritten)
    {
        Real[] expected = Twin(drawn, new double[drawn.RunCount], ValueTolerance);
        if ((Findings.Met & Findings.RoundingDecides) != 0)
        {
            tally.Undecided += expected.Length;
            return;
        }

        for (int output = 0; output < expected.Length; output++)
        {
            Real twin = expected[output];
            bool Fits(double value) => double.IsFinite(twin.Value) ? Math.Abs(value - twin.Value) <= twin.Error : !double.IsFinite(value);
            tally.Values++;
            tally.WeighableValues += _followsAPath ? 0 : 1;
            tally.ExactValues += twin.Error == 0 && double.IsFinite(twin.Value) ? 1 : 0;
            if (!Fits(lowered[output]) || !Fits(asWritten[output]))
            {
                Faults.Add(
                    $"{place}, output {output}: lowered {lowered[output]}, as written {asWritten[output]}, "
                        + $"twin {twin.Value} within {twin.Error:G2}"
                );
            }
        }
    }

    /// <summary>Moves the weight of each window at random. The change must be the mean of their influence times their moves.</summary>
    private void CompareInfluence()
    {
        var drawn = Resample.OneByOne(_lowered.Windows);
        List<(double[] Moves, Real[] Twin)> trials = [];
        for (int trial = 0; trial < Directions; trial++)
        {
            double[] moves = [.. drawn.Starts.Select(_ => (2 * random.NextDouble()) - 1)];
            double mean = moves.Average();
            moves = [.. moves.Select(move => move - mean)];
            trials.Add((moves, Twin(drawn, moves, TightTolerance)));
        }

        for (int output = 0; output < _lowered.Outputs && (Findings.Met & ~Findings.MayStep) == 0; output++)
        {
            if (_isSecant[output])
            {
                tally.Secants++;
                continue;
            }

            Real first = trials[0].Twin[output];
            if (!double.IsFinite(first.Value + first.Slope) || !_lowered.HasInfluence(output))
            {
                tally.Doubted += double.IsFinite(first.Value + first.Slope) ? 1 : 0;
                continue;
            }

            double Claimed(double[] moves) => moves.Zip(_lowered.Influence[output], (move, influence) => move * influence).Average();
            double size = RootMeanSquare(trials.Select(trial => trial.Twin[output].Slope));
            double miss = RootMeanSquare(trials.Select(trial => trial.Twin[output].Slope - Claimed(trial.Moves)));
            tally.Slopes++;
            double rounding = 100 * Math.Max(first.Error, Real.LastDigits * Math.Abs(first.Value));
            if (!(miss <= (SlopeTolerance * size) + (CancelledTolerance * first.Size) + rounding))
            {
                Faults.Add($"the influence, output {output}: off by {miss:G3}, where the twin's slopes are about {size:G3}");
            }
        }
    }

    private Real[] Twin(Resample drawn, double[] moveOfRun, double tolerance)
    {
        WindowSet windows = drawn.Windows;
        (PlainWindow Window, double Weight, double Move)[] places =
        [
            .. Enumerable
                .Range(0, drawn.RunCount)
                .SelectMany(run => Enumerable.Range(drawn.Starts[run], drawn.Lengths[run]).Select(window => (Window: window, Run: run)))
                .Select((at, place) => (Plain(at.Window), Weight: drawn.Layout.Weights?[place] ?? 1, moveOfRun[at.Run]))
                .Where(place => place.Weight > 0),
        ];
        var f = new PlainEmpirical(
            [.. places.Select(place => place.Window)],
            [.. places.Select(place => place.Weight)],
            [.. places.Select(place => place.Move)],
            drawn.Size,
            tolerance
        );
        var result = new Real[2];
        Findings.Met = 0;
        specimen.Twin(f, result);
        return result;

        PlainWindow Plain(int window) => new(windows.Series, window % windows.Count, windows.Dimension);
    }
}

/// <summary>How much a differential test has compared.</summary>
internal sealed record Tally
{
    public int Values { get; set; }

    /// <summary>The values of statistics that take weights, which alone can have slopes.</summary>
    public int WeighableValues { get; set; }

    /// <summary>The values that had to match to the last bit.</summary>
    public int ExactValues { get; set; }

    /// <summary>The values that were left out because rounding decides a branch.</summary>
    public int Undecided { get; set; }

    public int Slopes { get; set; }

    /// <summary>The slopes that were left out because they are secants.</summary>
    public int Secants { get; set; }

    /// <summary>The slopes that exist, but that the library declined to give.</summary>
    public int Doubted { get; set; }
}
