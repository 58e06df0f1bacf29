using System.Runtime.CompilerServices;
using StatGen.CompilerServices;

namespace StatGen;

/// <summary>
/// Runs a statistic again on a replicate, with amounts added to its calls' values. A call that no earlier one has been seen to move is
/// not computed again, so most runs cost only the arithmetic between the verbs. A quantile is held fixed, and is no call.
/// </summary>
internal sealed class ShiftedRun(IEmpiricalStatistic code, VerbEngine engine, int outputs) : IVerbObserver
{
    private readonly double[] _shifts = new double[VerbGradient.MostCalls];
    private readonly double[] _values = new double[VerbGradient.MostCalls];
    private readonly bool[] _follows = new bool[VerbGradient.MostCalls];
    private readonly double[] _result = new double[outputs];
    private int _call;
    private int _calls;
    private bool _isAfresh;
    private bool _hasShifted;

    public bool NeedsValues => false;

    /// <summary>What the next run adds to each call. A run sets them back to 0.</summary>
    public Span<double> Shifts => _shifts.AsSpan(0, _calls);

    public void Reset() => _calls = 0;

    /// <summary>Takes a call's value on the replicate. Calls are recorded in order from 0.</summary>
    public void Record(int call, double value) => (_values[call], _follows[call], _calls) = (value, false, call + 1);

    /// <summary>The outputs, until the next run; NaN where the statistic refuses values that no data gave it.</summary>
    /// <param name="afresh">Whether every call after the first shift is computed, which shows those that follow earlier ones.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public ReadOnlySpan<double> Run(bool afresh)
    {
        (_call, _isAfresh, _hasShifted) = (0, afresh, false);
        engine.Observe(code, this, _result, movesValues: true);
        Shifts.Clear();
        return _result;
    }

    public ReadOnlySpan<double> With(int call, double shift, bool afresh)
    {
        _shifts[call] = shift;
        return Run(afresh);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool TryRecall(bool isQuantile, out double value)
    {
        bool isKnown = !isQuantile && _call < _calls && !(_hasShifted && (_isAfresh || _follows[_call]));
        value = isKnown ? Shifted(_values[_call]) : 0;
        return isKnown;
    }

    public double OnTableMoments(int verb, in Moments moments) => Shifted(moments.Value);

    public double OnMoments(int verb, in Moments moments, ReadOnlySpan<double> a, ReadOnlySpan<double> b) => Shifted(moments.Value);

    public double OnTail(int verb, in Tail tail, ReadOnlySpan<double> values) => Shifted(tail.Mean);

    public double OnQuantile(int verb, double p, double quantile, ReadOnlySpan<double> values) => quantile;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double Shifted(double value)
    {
        if (_call == _calls)
        {
            return value;
        }

        _follows[_call] |= value != _values[_call];
        _hasShifted |= _shifts[_call] != 0;
        return value + _shifts[_call++];
    }
}
