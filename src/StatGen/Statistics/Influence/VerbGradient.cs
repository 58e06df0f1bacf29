using System.Runtime.CompilerServices;
using StatGen.CompilerServices;

namespace StatGen;

/// <summary>
/// The influence of a replicate's windows on a statistic written in moment verbs, by the chain rule. Each verb call's own influence is
/// known in closed form, and is weighed by its <see cref="ReplicateSlopes"/>.
/// </summary>
internal sealed class VerbGradient(IEmpiricalStatistic code, VerbEngine engine, int outputs) : IVerbObserver
{
    public const int MostCalls = 256;

    /// <summary>Where each call's part of <see cref="_weights"/> ends.</summary>
    private readonly int[] _ends = new int[MostCalls];

    /// <summary>The influence on each call that the table answered, as weights of the table's terms.</summary>
    private readonly (int Term, double Weight)[] _weights = new (int, double)[(MostCalls * engine.Totals?.MostTermsOfACall) ?? 0];
    private readonly ReplicateSlopes _slopes = new(new ShiftedRun(code, engine, outputs), outputs);
    private readonly double[] _coefficients = new double[engine.Tables?.Sums?.Width ?? 0];
    private (int Verb, Tail Tail)?[]? _tableTails;
    private double[]? _bandScratch;
    private double[]? _influence;
    private double[]? _runInfluence;
    private double[][] _perRun = [];
    private bool _isRecording;
    private int _call;
    private int _weightCount;
    private bool _needsValues;
    private bool _hasGradient;

    /// <summary>Where set, a quantile does not end the search for a gradient: it is held fixed, and its indicator is added here.</summary>
    public List<double[]>? Indicators { get; set; }

    /// <summary>One for each output; null where all take the nudge.</summary>
    public GradientRule[]? Rules { get; init; }

    public bool NeedsValues => engine.Tables is null;

    private Span<double> Influence => (_influence ??= new double[engine.Resample.Capacity]).AsSpan(0, engine.Resample.Size);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool TryInfluence(double[][] perRun)
    {
        (_hasGradient, _needsValues, _weightCount, _perRun) = (true, false, 0, perRun);
        _tableTails.AsSpan().Clear();
        int calls = Run(isRecording: true);
        if (!_hasGradient || calls > MostCalls)
        {
            return false;
        }

        _slopes.Find(calls, Rules);
        WriteInfluence(calls);
        bool isRefined = false;
        for (int output = 0; output < outputs; output++)
        {
            if (IsEvenWithin(_slopes.LeastSureInfluence(output, calls), perRun[output]))
            {
                isRefined |= _slopes.TryRefine(output, calls, Rules);
            }
        }

        if (isRefined)
        {
            WriteInfluence(calls);
        }

        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double OnTableMoments(int verb, in Moments moments)
    {
        if (!_isRecording || _call >= MostCalls)
        {
            return Next(moments.Value, 0);
        }

        int first = _weightCount;
        _weightCount += engine.Totals!.WriteInfluence(verb, moments, _weights.AsSpan(first));
        return Next(moments.Value, engine.Totals.Unit(verb, moments), engine.Totals.Reach(_weights.AsSpan(first.._weightCount)));
    }

    public double OnMoments(int verb, in Moments moments, ReadOnlySpan<double> a, ReadOnlySpan<double> b)
    {
        double unit = 0;
        if (_isRecording)
        {
            _needsValues = true;
            unit = moments.Unit(
                Reductions.SumOfMagnitudes(a, moments.MeanA) / a.Length,
                Reductions.SumOfMagnitudes(b, moments.MeanB) / b.Length
            );
        }
        else if (_call < MostCalls)
        {
            moments.WriteInfluence(a, b, Influence);
            AddInfluence();
        }

        return Next(moments.Value, unit);
    }

    public double OnTail(int verb, in Tail tail, ReadOnlySpan<double> values)
    {
        if (_isRecording && _call < MostCalls)
        {
            _needsValues |= !values.IsEmpty;
            (_tableTails ??= new (int, Tail)?[MostCalls])[_call] = values.IsEmpty ? (verb, tail) : null;
        }
        else if (_call < MostCalls && !values.IsEmpty)
        {
            tail.WriteInfluence(values, Influence);
            AddInfluence();
        }

        return Next(tail.Mean, tail.Edge - tail.Mean);
    }

    public double OnQuantile(int verb, double p, double quantile, ReadOnlySpan<double> values)
    {
        _hasGradient &= Indicators is not null;
        if (_isRecording)
        {
            Indicators?.Add(AtOrBelow(values, quantile));
        }

        return quantile;
    }

    public void OnWindows() => _hasGradient = false;

    private static double[] AtOrBelow(ReadOnlySpan<double> values, double bound) =>
        Array.ConvertAll(values.ToArray(), value => value <= bound ? 1.0 : 0);

    /// <summary>
    /// Runs the statistic, and returns the number of moment verbs that it called. The first run records the calls. The second adds the
    /// influence on those that no table answered, once their slopes are known.
    /// </summary>
    private int Run(bool isRecording)
    {
        (_isRecording, _call, engine.Observer) = (isRecording, 0, this);
        Array.Clear(_slopes.Result);
        code.Evaluate(new Empirical(engine), _slopes.Result);
        engine.Observer = null;
        return _call;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double Next(double value, double unit, double reach = 0)
    {
        if (_isRecording && _call < MostCalls)
        {
            _slopes.Record(_call, value, unit, reach);
            _ends[_call] = _weightCount;
        }

        _call++;
        return value;
    }

    /// <summary>Whether the runs differ by less than this in their influence. What all windows share is no influence.</summary>
    private bool IsEvenWithin(double least, double[] perRun)
    {
        Resample resample = engine.Resample;
        int first = resample.Lengths.AsSpan().IndexOfAnyExcept(0);
        double shared = perRun[first] / resample.MassOf(first);
        for (int run = 0; run < resample.RunCount; run++)
        {
            if (!(Math.Abs(perRun[run] - (shared * resample.MassOf(run))) < least))
            {
                return false;
            }
        }

        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void WriteInfluence(int calls)
    {
        for (int output = 0; output < outputs; output++)
        {
            _perRun[output].AsSpan(0, engine.Resample.RunCount).Fill(Rules?[output].IsKnown == false ? double.NaN : 0);
            AddTableInfluence(calls, output);
            AddTailInfluence(calls, output);
        }

        if (_needsValues)
        {
            Run(isRecording: false);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddTableInfluence(int calls, int output)
    {
        if (engine.Tables?.Sums is not { } sums)
        {
            return;
        }

        Array.Clear(_coefficients);
        for (int call = 0, first = 0; call < calls; first = _ends[call++])
        {
            double slope = _slopes.Of(output)[call];
            for (int i = first; slope != 0 && i < _ends[call]; i++)
            {
                _coefficients[_weights[i].Term] += slope * _weights[i].Weight;
            }
        }

        sums.Project(engine.Resample, _coefficients, _perRun[output]);
    }

    private void AddTailInfluence(int calls, int output)
    {
        for (int call = 0; _tableTails is not null && call < calls; call++)
        {
            double slope = _slopes.Of(output)[call];
            if (_tableTails[call] is var (verb, tail) && slope != 0)
            {
                _bandScratch ??= new double[engine.Tables!.BandScratchLength];
                engine.Tables!.Tails[verb]!.AddInfluence(engine.Resample, tail, slope, _bandScratch, _perRun[output]);
            }
        }
    }

    /// <summary>Adds the influence on the call in hand, which has been written to <see cref="Influence"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddInfluence()
    {
        Resample resample = engine.Resample;
        _runInfluence ??= new double[resample.Layout.MaxRuns];
        resample.SumByRun(Influence, _runInfluence);
        for (int output = 0; output < outputs; output++)
        {
            double slope = _slopes.Of(output)[_call];
            for (int run = 0; slope != 0 && run < resample.RunCount; run++)
            {
                _perRun[output][run] += slope * _runInfluence[run];
            }
        }
    }
}
