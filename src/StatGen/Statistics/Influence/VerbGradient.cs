using System.Runtime.CompilerServices;
using StatGen.CompilerServices;

namespace StatGen;

/// <summary>
/// The influence of a replicate's runs on a statistic written in moment verbs, by the chain rule: each call's own influence is known in
/// closed form, and is weighed by its <see cref="ReplicateSlopes"/>. Where those fail their check, a <see cref="GroupJackknife"/> moves
/// all calls as leaving a group of runs out would.
/// </summary>
internal sealed class VerbGradient : IVerbObserver
{
    public const int MostCalls = 256;

    /// <summary>Each group costs a run of the statistic. With this many, their noise widens a 95% interval by under a tenth.</summary>
    private const int Groups = 16;

    private readonly IEmpiricalStatistic _code;
    private readonly VerbEngine _engine;
    private readonly ShiftedRun _shifted;
    private readonly ReplicateSlopes _slopes;
    private readonly CallInfluence _calls;
    private readonly GroupJackknife _jackknife;
    private readonly double[]?[] _jackknifed;
    private readonly double[] _ofAllRuns = new double[MostCalls];
    private double[]? _scratch;
    private double _mass;
    private int _call;
    private bool _hasGradient;

    public VerbGradient(IEmpiricalStatistic code, VerbEngine engine, int outputs)
    {
        (_code, _engine, _shifted, _calls) = (code, engine, new(code, engine, outputs), new(engine));
        (_slopes, _jackknife, _jackknifed) = (new(_shifted, outputs), new(engine.Resample, Groups, Without), new double[outputs][]);
    }

    /// <summary>Where set, a quantile does not rule a gradient out: it is held fixed, and its indicator is added here.</summary>
    public List<double[]>? Indicators { get; set; }

    /// <summary>One for each output; null to take every nudge on trust.</summary>
    public GradientRule[]? Rules { get; init; }

    public bool NeedsValues => _engine.Tables is null;

    private Resample Resample => _engine.Resample;

    /// <summary>Room for a value at each window, or for a tail's band.</summary>
    private double[] Scratch => _scratch ??= new double[Math.Max(Resample.Capacity, _engine.Tables?.BandScratchLength ?? 0)];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool TryInfluence(double[][] perRun)
    {
        (_hasGradient, _call) = (true, 0);
        _shifted.Reset();
        _engine.Observe(_code, this, _slopes.Result);
        if (!_hasGradient)
        {
            return false;
        }

        _slopes.Find();
        bool needsJackknife = false;
        for (int output = 0; output < perRun.Length; output++)
        {
            bool isWritten = TryChainRule(output, perRun[output].AsSpan(0, Resample.RunCount));
            _jackknifed[output] = isWritten ? null : perRun[output];
            needsJackknife |= !isWritten;
        }

        if (needsJackknife)
        {
            _mass = Resample.MassOf(0, Resample.RunCount);
            _calls.Sum(0, Resample.RunCount, _ofAllRuns.AsSpan(0, _call));
            _jackknife.Write(_slopes.Result, _jackknifed);
        }

        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double OnTableMoments(int verb, in Moments moments)
    {
        if (HasRoom())
        {
            _calls.RecordMoments(_call, verb, moments);
            _slopes.Record(_call++, moments.Value, _engine.Totals!.Unit(verb, moments));
        }

        return moments.Value;
    }

    public double OnMoments(int verb, in Moments moments, ReadOnlySpan<double> a, ReadOnlySpan<double> b)
    {
        if (HasRoom())
        {
            moments.WriteInfluence(a, b, Scratch);
            Resample.SumByRun(Scratch, _calls.RecordRuns(_call));
            double unitA = Reductions.SumOfMagnitudes(a, moments.MeanA) / a.Length;
            double unitB = moments.Verb == Verb.Covariance ? Reductions.SumOfMagnitudes(b, moments.MeanB) / b.Length : 0;
            _slopes.Record(_call++, moments.Value, moments.Unit(unitA, unitB));
        }

        return moments.Value;
    }

    public double OnTail(int verb, in Tail tail, ReadOnlySpan<double> values)
    {
        if (!HasRoom())
        {
            return tail.Mean;
        }

        if (values.IsEmpty)
        {
            _engine.Tables!.Tails[verb]!.AddInfluence(Resample, tail, Scratch, _calls.RecordRuns(_call));
        }
        else
        {
            tail.WriteInfluence(values, Scratch.AsSpan(0, values.Length));
            Resample.SumByRun(Scratch, _calls.RecordRuns(_call));
        }

        _slopes.Record(_call++, tail.Mean, tail.Edge - tail.Mean);
        return tail.Mean;
    }

    public double OnQuantile(int verb, double p, double quantile, ReadOnlySpan<double> values)
    {
        _hasGradient &= Indicators is not null;
        Indicators?.Add(Array.ConvertAll(values.ToArray(), value => value <= quantile ? 1.0 : 0));
        return quantile;
    }

    public double OnSubsetQuantile(Subset subset, double p, double quantile, ReadOnlySpan<double> values)
    {
        OnQuantile(TableVerb.None, p, quantile, values);
        if (Indicators is [.., var ofMembers])
        {
            subset.Spread(ofMembers, Indicators[^1] = new double[Resample.Size]);
        }

        return quantile;
    }

    public void OnWindows() => _hasGradient = false;

    private bool HasRoom() => _hasGradient &= _call < MostCalls;

    /// <summary>False where the output needs the jackknife.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool TryChainRule(int output, Span<double> perRun)
    {
        GradientRule? rule = Rules?[output];
        if (rule is { IsKnown: false })
        {
            perRun.Fill(double.NaN);
            return true;
        }

        if (rule is { Secants: [] } && !(rule.NudgesHold && _slopes.AreSound(output)))
        {
            return false;
        }

        _slopes.TakeSecants(output, rule?.Secants);
        _calls.Weigh(_slopes.Of(output), perRun);
        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private ReadOnlySpan<double> Without(int first, int end)
    {
        Span<double> shifts = _shifted.Shifts;
        double mass = Resample.MassOf(first, end);
        _calls.Sum(first, end, shifts);
        for (int call = 0; call < shifts.Length; call++)
        {
            shifts[call] = ((_ofAllRuns[call] * mass / _mass) - shifts[call]) / (_mass - mass);
        }

        return _shifted.Run(afresh: false);
    }
}
