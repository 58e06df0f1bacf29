using System.Runtime.CompilerServices;
using StatGen.CompilerServices;

namespace StatGen;

/// <summary>
/// The influence of a replicate's windows on a statistic written in moment verbs, by the chain rule. Each verb call's own influence is
/// known in closed form, and is weighed by its <see cref="ReplicateSlopes"/>.
/// </summary>
internal sealed class VerbGradient : IVerbObserver
{
    public const int MostCalls = 256;

    private readonly IEmpiricalStatistic _code;
    private readonly VerbEngine _engine;
    private readonly ShiftedRun _shifted;
    private readonly ReplicateSlopes _slopes;
    private readonly TabledInfluence _tabled;
    private readonly bool[] _isSearched;
    private SlopeSearch? _search;
    private double[]? _influence;
    private double[]? _runInfluence;
    private double[][] _perRun = [];
    private Pass _pass;
    private int _call;
    private bool _needsValues;
    private bool _hasGradient;

    public VerbGradient(IEmpiricalStatistic code, VerbEngine engine, int outputs)
    {
        (_code, _engine, _shifted) = (code, engine, new(code, engine, outputs));
        (_slopes, _tabled, _isSearched) = (new(_shifted, outputs), new(engine), new bool[outputs]);
    }

    /// <summary>What a run of the statistic is for. All but the first are needed only for calls that no table answered.</summary>
    private enum Pass
    {
        Record,
        MeasureSpreads,
        WeighBySlopes,
    }

    /// <summary>Where set, a quantile does not end the search for a gradient: it is held fixed, and its indicator is added here.</summary>
    public List<double[]>? Indicators { get; set; }

    /// <summary>One for each output; null where all take the nudge and its check.</summary>
    public GradientRule[]? Rules { get; init; }

    /// <summary>Whether no slope is ever searched for.</summary>
    public bool TrustsNudges { get; set; }

    public bool NeedsValues => _engine.Tables is null;

    private Span<double> Influence => (_influence ??= new double[_engine.Resample.Capacity]).AsSpan(0, _engine.Resample.Size);

    private double[] RunInfluence => _runInfluence ??= new double[_engine.Resample.Layout.MaxRuns];

    private SlopeSearch Search => _search ??= new(_shifted, _slopes, _engine.Resample);

    private bool IsRecording => _pass == Pass.Record && _call < MostCalls;

    private bool TakesInfluence => _pass != Pass.Record && _call < MostCalls;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool TryInfluence(double[][] perRun)
    {
        (_hasGradient, _needsValues, _perRun) = (true, false, perRun);
        int calls = Run(Pass.Record);
        if (!_hasGradient || calls > MostCalls)
        {
            return false;
        }

        _slopes.Find(calls);
        Array.Clear(_isSearched);
        for (int output = 0; output < _isSearched.Length; output++)
        {
            if (MayBeSearched(output) && (Rules?[output].Secants is not null || !_slopes.FollowsItsSlopes(output, calls)))
            {
                SearchSlopes(output, calls);
            }
        }

        WriteInfluence(calls);
        bool isChanged = false;
        for (int output = 0; output < _isSearched.Length; output++)
        {
            if (MayBeSearched(output) && IsEvenWithin(_slopes.LeastSureInfluence(output, calls), perRun[output]))
            {
                SearchSlopes(output, calls);
                isChanged = true;
            }
        }

        if (isChanged)
        {
            WriteInfluence(calls);
        }

        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double OnTableMoments(int verb, in Moments moments)
    {
        if (IsRecording)
        {
            _slopes.Record(_call, moments.Value, _engine.Totals!.Unit(verb, moments), _tabled.RecordMoments(_call, verb, moments));
        }

        _call++;
        return moments.Value;
    }

    public double OnMoments(int verb, in Moments moments, ReadOnlySpan<double> a, ReadOnlySpan<double> b)
    {
        if (IsRecording)
        {
            double unitA = Reductions.SumOfMagnitudes(a, moments.MeanA) / a.Length;
            double unitB = Reductions.SumOfMagnitudes(b, moments.MeanB) / b.Length;
            RecordUntabled(moments.Value, moments.Unit(unitA, unitB));
        }
        else if (TakesInfluence)
        {
            moments.WriteInfluence(a, b, Influence);
            TakeInfluence();
        }

        _call++;
        return moments.Value;
    }

    public double OnTail(int verb, in Tail tail, ReadOnlySpan<double> values)
    {
        if (IsRecording && values.IsEmpty)
        {
            _tabled.RecordTail(_call, verb, tail);
            _slopes.Record(_call, tail.Mean, tail.Edge - tail.Mean, reach: 0);
        }
        else if (IsRecording)
        {
            RecordUntabled(tail.Mean, tail.Edge - tail.Mean);
        }
        else if (TakesInfluence && !values.IsEmpty)
        {
            tail.WriteInfluence(values, Influence);
            TakeInfluence();
        }

        _call++;
        return tail.Mean;
    }

    public double OnQuantile(int verb, double p, double quantile, ReadOnlySpan<double> values)
    {
        _hasGradient &= Indicators is not null;
        if (_pass == Pass.Record)
        {
            Indicators?.Add(AtOrBelow(values, quantile));
        }

        return quantile;
    }

    public void OnWindows() => _hasGradient = false;

    private static double[] AtOrBelow(ReadOnlySpan<double> values, double bound) =>
        Array.ConvertAll(values.ToArray(), value => value <= bound ? 1.0 : 0);

    /// <summary>Runs the statistic, and returns the number of moment verbs that it called.</summary>
    private int Run(Pass pass)
    {
        (_pass, _call, _engine.Observer) = (pass, 0, this);
        Array.Clear(_slopes.Result);
        _code.Evaluate(new Empirical(_engine), _slopes.Result);
        _engine.Observer = null;
        return _call;
    }

    private void RecordUntabled(double value, double unit)
    {
        _needsValues = true;
        _tabled.RecordNothing(_call);
        _slopes.Record(_call, value, unit, reach: 0);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool MayBeSearched(int output) =>
        !TrustsNudges && !_isSearched[output] && Rules?[output].IsKnown != false && double.IsFinite(_slopes.Result[output]);

    private void SearchSlopes(int output, int calls)
    {
        if (!_isSearched.Contains(true))
        {
            MeasureSpreads(calls);
        }

        _isSearched[output] = true;
        Search.Find(output, calls, Rules?[output].Secants);
    }

    private void MeasureSpreads(int calls)
    {
        Span<double> perRun = RunInfluence.AsSpan(0, _engine.Resample.RunCount);
        for (int call = 0; call < calls; call++)
        {
            perRun.Clear();
            _tabled.Add(call, [1], RunInfluence);
            Search.Spreads.Take(call, perRun);
        }

        if (_needsValues)
        {
            Run(Pass.MeasureSpreads);
        }
    }

    /// <summary>Whether the runs differ by less than this in their influence. What all windows share is no influence.</summary>
    private bool IsEvenWithin(double least, double[] perRun)
    {
        Resample resample = _engine.Resample;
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
        for (int output = 0; output < _isSearched.Length; output++)
        {
            _perRun[output].AsSpan(0, _engine.Resample.RunCount).Fill(Rules?[output].IsKnown == false ? double.NaN : 0);
            _tabled.Add(0, _slopes.Of(output)[..calls], _perRun[output]);
        }

        if (_needsValues)
        {
            Run(Pass.WeighBySlopes);
        }
    }

    /// <summary>Takes the influence on the call in hand, which has been written to <see cref="Influence"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void TakeInfluence()
    {
        Span<double> perRun = RunInfluence.AsSpan(0, _engine.Resample.RunCount);
        _engine.Resample.SumByRun(Influence, perRun);
        if (_pass == Pass.MeasureSpreads)
        {
            Search.Spreads.Take(_call, perRun);
            return;
        }

        for (int output = 0; output < _isSearched.Length; output++)
        {
            double slope = _slopes.Of(output)[_call];
            for (int run = 0; slope != 0 && run < perRun.Length; run++)
            {
                _perRun[output][run] += slope * perRun[run];
            }
        }
    }
}
