using System.Runtime.CompilerServices;
using StatGen.CompilerServices;

namespace StatGen;

/// <summary>Runs a statistic on a replicate with amounts added to its calls' values. A quantile is held fixed, and is no call.</summary>
internal sealed class ShiftedRun(IEmpiricalStatistic code, VerbEngine engine, int outputs) : IVerbObserver
{
    private readonly double[] _shifts = new double[VerbGradient.MostCalls];
    private readonly double[] _result = new double[outputs];
    private int _call;

    public bool NeedsValues => false;

    /// <summary>The outputs, until the next run; NaN where the statistic refuses values that no data gave it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public ReadOnlySpan<double> With(ReadOnlySpan<Move> moves, double factor)
    {
        foreach (Move move in moves)
        {
            _shifts[move.Call] = factor * move.Amount;
        }

        (_call, engine.Observer) = (0, this);
        Array.Clear(_result);
        try
        {
            code.Evaluate(new Empirical(engine), _result);
        }
        catch (Exception exception) when (Cancellation.IsRefusal(exception))
        {
            Array.Fill(_result, double.NaN);
        }

        engine.Observer = null;
        foreach (Move move in moves)
        {
            _shifts[move.Call] = 0;
        }

        return _result;
    }

    public double OnTableMoments(int verb, in Moments moments) => Shifted(moments.Value);

    public double OnMoments(int verb, in Moments moments, ReadOnlySpan<double> a, ReadOnlySpan<double> b) => Shifted(moments.Value);

    public double OnTail(int verb, in Tail tail, ReadOnlySpan<double> values) => Shifted(tail.Mean);

    public double OnQuantile(int verb, double p, double quantile, ReadOnlySpan<double> values) => quantile;

    public void OnWindows() { }

    private double Shifted(double value) => _call < _shifts.Length && _shifts[_call++] is not 0 and var shift ? value + shift : value;
}
