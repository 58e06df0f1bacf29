using System.Numerics.Tensors;
using System.Runtime.CompilerServices;

namespace StatGen;

/// <summary>
/// The influence of a replicate's runs on each verb call, up to a constant. For a moment from the table it is kept as weights of the
/// table's terms, and for any other call as a number for each run. Calls are recorded in order from 0.
/// </summary>
internal sealed class CallInfluence(VerbEngine engine)
{
    private const int MostCalls = VerbGradient.MostCalls;

    /// <summary>A call's part of <see cref="_weights"/> runs from its entry to the next.</summary>
    private readonly int[] _starts = new int[MostCalls + 1];
    private readonly (int Term, double Weight)[] _weights = new (int, double)[(MostCalls * engine.Totals?.MostTermsOfACall) ?? 0];
    private readonly double[] _terms = new double[engine.Tables?.Sums?.Width ?? 0];
    private readonly double[]?[] _perRun = new double[MostCalls][];
    private readonly bool[] _isByRun = new bool[MostCalls];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void RecordMoments(int call, int verb, in Moments moments) =>
        (_isByRun[call], _starts[call + 1]) = (
            false,
            _starts[call] + engine.Totals!.WriteInfluence(verb, moments, _weights.AsSpan(_starts[call]))
        );

    /// <summary>Returns zeros, to which the caller adds each run's influence.</summary>
    public Span<double> RecordRuns(int call)
    {
        (_isByRun[call], _starts[call + 1]) = (true, _starts[call]);
        Span<double> perRun = (_perRun[call] ??= new double[engine.Resample.Layout.MaxRuns]).AsSpan(0, engine.Resample.RunCount);
        perRun.Clear();
        return perRun;
    }

    /// <summary>Writes each run's influence on an output that has these slopes in the calls.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Weigh(ReadOnlySpan<double> slopes, Span<double> perRun)
    {
        perRun.Clear();
        Array.Clear(_terms);
        for (int call = 0; call < slopes.Length; call++)
        {
            for (int i = _starts[call]; slopes[call] != 0 && i < _starts[call + 1]; i++)
            {
                _terms[_weights[i].Term] += slopes[call] * _weights[i].Weight;
            }

            if (_isByRun[call] && slopes[call] != 0)
            {
                TensorPrimitives.MultiplyAdd(_perRun[call].AsSpan(0, perRun.Length), slopes[call], perRun, perRun);
            }
        }

        engine.Tables?.Sums?.Project(engine.Resample, _terms, perRun);
    }

    /// <summary>Writes the influence of some neighbouring runs together on each call.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Sum(int first, int end, Span<double> perCall)
    {
        engine.Tables?.Sums?.Sum(engine.Resample, first, end, _terms);
        for (int call = 0; call < perCall.Length; call++)
        {
            perCall[call] = _isByRun[call] ? Reductions.Sum(_perRun[call].AsSpan(first..end)) : 0;
            for (int i = _starts[call]; i < _starts[call + 1]; i++)
            {
                perCall[call] += _weights[i].Weight * _terms[_weights[i].Term];
            }
        }
    }
}
