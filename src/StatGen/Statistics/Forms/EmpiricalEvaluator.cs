using System.Runtime.CompilerServices;
using StatGen.CompilerServices;

namespace StatGen;

/// <summary>Runs a statistic of an <see cref="Empirical"/> on one worker's resample.</summary>
internal sealed class EmpiricalEvaluator(
    IEmpiricalStatistic code,
    Resample resample,
    KernelColumns columns,
    int outputs,
    VerbTables? tables = null,
    TableTotals? totals = null
) : Evaluator(resample)
{
    private readonly VerbEngine _engine = new(resample, columns, tables, totals);
    private Resample? _everyWindow;
    private VerbGradient? _gradient;

    /// <summary>Whether each replicate has a series of its own, so that the kernels must be evaluated again.</summary>
    public bool SeriesIsRewritten { get; init; }

    /// <summary>How a replicate finds each output's slopes; null to nudge each call.</summary>
    public Once<GradientRule[]>? GradientRules { get; init; }

    public Empirical Windows => new(_engine);

    /// <summary>The buffers that it has made, for another use once it is done.</summary>
    public ReadOnlySpan<double[]?> Buffers => _engine.Buffers;

    private VerbGradient Gradient => _gradient ??= new VerbGradient(code, _engine, outputs) { Rules = GradientRules?.Value };

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Load()
    {
        if (SeriesIsRewritten)
        {
            columns.Fill(_everyWindow ??= Resample.Whole(Resample.Windows), useVectors: true);
        }

        _engine.Load();
    }

    public override void Evaluate(Span<double> result) => code.Evaluate(Windows, result);

    public override void Run(ReplicateLoop replicates) => code.Resample(replicates);

    public override bool TryInfluence(double[][] perRun) => Gradient.TryInfluence(perRun);

    /// <summary>Runs the statistic once and reports what it did.</summary>
    public VerbSurvey Survey()
    {
        var survey = new VerbSurvey(outputs, Resample.Size);
        Load();
        (double[] whole, double[] without) = (new double[outputs], new double[outputs]);
        _engine.Observe(code, survey, whole);

        // Each sign costs a run of the statistic, so past this many they go to every output.
        const int MostSigns = 128;
        foreach (CallSign sign in outputs == 1 ? [] : survey.Signs.Take(MostSigns))
        {
            Cancellation.Check();
            _engine.Observe(code, new LostCalls(sign.Calls), without, movesValues: true);
            sign.Users = [.. whole.Zip(without, (before, after) => !before.Equals(after))];
        }

        return survey;
    }

    /// <summary>One output, from the calls that it rests on; NaN where the statistic refuses the resample.</summary>
    public double EvaluatePart(int output, PartialRun part, double[] result)
    {
        Load();
        _engine.Observe(code, part, result, movesValues: true);
        return part.TryEnd() ? result[output] : TryEvaluateOnce(outputs)[output];
    }

    /// <summary>The outputs under an observer that may move values; NaN where the statistic refuses those.</summary>
    public double[] Observe(IVerbObserver observer)
    {
        double[] result = new double[outputs];
        Load();
        _engine.Observe(code, observer, result, movesValues: true);
        return result;
    }

    /// <summary>For a resample of every window once.</summary>
    public VerbProbe Probe()
    {
        Load();
        return new(code, _engine, outputs);
    }

    /// <summary>From now on, taking the influence adds to this list the indicator of lying at or below each quantile.</summary>
    public List<double[]> CollectIndicators() => Gradient.Indicators = [];
}
