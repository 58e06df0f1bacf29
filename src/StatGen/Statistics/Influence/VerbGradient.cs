using System.Runtime.CompilerServices;
using StatGen.CompilerServices;

namespace StatGen;

/// <summary>
/// The influence of a replicate's windows on a statistic written in moment verbs, by the chain rule. The slope in each verb call comes from
/// running the statistic again with that call's value nudged, or from the differences that <see cref="VerbInfluence"/> found to be needed.
/// </summary>
internal sealed class VerbGradient(IEmpiricalStatistic code, VerbEngine engine, int outputs) : IVerbObserver
{
    public const int MostCalls = 256;

    /// <summary>The nudge, as a share of the verb's unit. A larger one is used where the value dwarfs the unit.</summary>
    private const double Nudge = 1e-7;
    private const double LeastRelativeNudge = 1e-11;

    /// <summary>Each call's nudge, and where its part of <see cref="_weights"/> ends.</summary>
    private readonly (double Step, int End)[] _calls = new (double, int)[MostCalls];

    /// <summary>The influence on each call that the table answered, as weights of the table's terms.</summary>
    private readonly (int Term, double Weight)[] _weights = new (int, double)[(MostCalls * engine.Totals?.MostTermsOfACall) ?? 0];
    private readonly double[] _value = new double[outputs];
    private readonly double[] _nudged = new double[outputs];
    private readonly double[] _slopes = new double[MostCalls * outputs];
    private readonly double[] _coefficients = new double[engine.Tables?.Sums?.Width ?? 0];
    private (int Verb, Tail Tail)?[]? _tableTails;
    private double[]? _bandScratch;
    private double[]? _influence;
    private double[]? _runInfluence;
    private double[][] _perRun = [];
    private Move[] _moves = [];
    private double _sign;
    private Pass _pass;
    private int _call;
    private int _target;
    private int _weightCount;
    private bool _needsValues;
    private bool _hasGradient;

    private enum Pass
    {
        Record,
        Nudge,
        Move,
        Accumulate,
    }

    /// <summary>Where set, a quantile does not end the search for a gradient: it is held fixed, and its indicator is added here.</summary>
    public List<double[]>? Indicators { get; set; }

    /// <summary>One for each output; null where all take the nudge.</summary>
    public GradientRule[]? Rules { get; init; }

    public bool NeedsValues => engine.Tables is null && _pass is Pass.Record or Pass.Accumulate;

    private Span<double> Influence => (_influence ??= new double[engine.Resample.Capacity]).AsSpan(0, engine.Resample.Size);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool TryInfluence(double[][] perRun)
    {
        (_hasGradient, _needsValues, _weightCount, _perRun) = (true, false, 0, perRun);
        _tableTails.AsSpan().Clear();
        int calls = Run(Pass.Record, _value);
        if (!_hasGradient || calls > MostCalls)
        {
            return false;
        }

        for (_target = 0; _target < calls; _target++)
        {
            Run(Pass.Nudge, _nudged);
            for (int output = 0; output < outputs; output++)
            {
                double change = _nudged[output] - _value[output];
                _slopes[(_target * outputs) + output] = change == 0 ? 0 : change / _calls[_target].Step;
            }
        }

        for (int output = 0; output < outputs; output++)
        {
            if (Rules?[output].Secants is { } secants)
            {
                TakeSecants(secants, output);
            }

            perRun[output].AsSpan(0, engine.Resample.RunCount).Fill(Rules?[output].IsKnown == false ? double.NaN : 0);
            AddTableInfluence(calls, output);
            AddTailInfluence(calls, output);
        }

        if (_needsValues)
        {
            Run(Pass.Accumulate, _nudged);
        }

        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double OnTableMoments(int verb, in Moments moments)
    {
        if (_pass != Pass.Record || _call >= MostCalls)
        {
            return Next(moments.Value, 0);
        }

        _weightCount += engine.Totals!.WriteInfluence(verb, moments, _weights.AsSpan(_weightCount));
        return Next(moments.Value, engine.Totals.Unit(verb, moments));
    }

    public double OnMoments(int verb, in Moments moments, ReadOnlySpan<double> a, ReadOnlySpan<double> b)
    {
        double unit = 0;
        if (_pass == Pass.Record)
        {
            _needsValues = true;
            unit = moments.Unit(
                Reductions.SumOfMagnitudes(a, moments.MeanA) / a.Length,
                Reductions.SumOfMagnitudes(b, moments.MeanB) / b.Length
            );
        }
        else if (_pass == Pass.Accumulate && _call < MostCalls)
        {
            moments.WriteInfluence(a, b, Influence);
            AddInfluence();
        }

        return Next(moments.Value, unit);
    }

    public double OnTail(int verb, in Tail tail, ReadOnlySpan<double> values)
    {
        if (_pass == Pass.Record && _call < MostCalls)
        {
            _needsValues |= !values.IsEmpty;
            (_tableTails ??= new (int, Tail)?[MostCalls])[_call] = values.IsEmpty ? (verb, tail) : null;
        }
        else if (_pass == Pass.Accumulate && _call < MostCalls && !values.IsEmpty)
        {
            tail.WriteInfluence(values, Influence);
            AddInfluence();
        }

        return Next(tail.Mean, tail.Edge - tail.Mean);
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

    private void TakeSecants(Secants secants, int output)
    {
        Span<double> slopes = stackalloc double[MostCalls];
        foreach (Move[] difference in secants.Differences)
        {
            double scale = ScaleOf(difference[0]);
            slopes[difference[0].Call] = (Moved(difference, scale, output) - Moved(difference, -scale, output)) / (2 * scale);
        }

        secants.Solve(slopes);
        foreach (int call in secants.Calls)
        {
            _slopes[(call * outputs) + output] = slopes[call];
        }
    }

    /// <summary>Shrinks a move that was fitted to data with a spike, on a replicate that misses the spike.</summary>
    private double ScaleOf(Move move)
    {
        const double Far = 100;
        double unit = _calls[move.Call].Step / Nudge;
        return unit > 0 && move.Amount > Far * unit ? unit / Far / move.Amount : 1;
    }

    /// <summary>NaN where the statistic refuses values that no data gave it.</summary>
    private double Moved(Move[] moves, double sign, int output)
    {
        (_moves, _sign) = (moves, sign);
        try
        {
            Run(Pass.Move, _nudged);
            return _nudged[output];
        }
        catch (Exception exception) when (Cancellation.IsRefusal(exception))
        {
            return double.NaN;
        }
    }

    /// <summary>Runs the statistic, and returns the number of moment verbs that it called.</summary>
    private int Run(Pass pass, Span<double> result)
    {
        (_pass, _call, engine.Observer) = (pass, 0, this);
        result.Clear();
        code.Evaluate(new Empirical(engine), result);
        engine.Observer = null;
        return _call;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double Next(double value, double unit)
    {
        int call = _call++;
        if (_pass == Pass.Record && call < MostCalls)
        {
            // The step that is kept is the one that rounding lets through.
            double nudge = Math.Max(Nudge * unit, LeastRelativeNudge * Math.Abs(value));
            _calls[call] = (value + nudge - value, _weightCount);
        }

        return _pass switch
        {
            Pass.Nudge when call == _target => value + _calls[call].Step,
            Pass.Move => value + (_sign * Move.Of(call, _moves)),
            _ => value,
        };
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddTableInfluence(int calls, int output)
    {
        if (engine.Tables?.Sums is not { } sums)
        {
            return;
        }

        Array.Clear(_coefficients);
        for (int call = 0, first = 0; call < calls; first = _calls[call++].End)
        {
            double slope = _slopes[(call * outputs) + output];
            for (int i = first; slope != 0 && i < _calls[call].End; i++)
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
            double slope = _slopes[(call * outputs) + output];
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
            double slope = _slopes[(_call * outputs) + output];
            for (int run = 0; slope != 0 && run < resample.RunCount; run++)
            {
                _perRun[output][run] += slope * _runInfluence[run];
            }
        }
    }
}
