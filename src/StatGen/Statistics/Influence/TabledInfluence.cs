using System.Runtime.CompilerServices;

namespace StatGen;

/// <summary>The influence of a replicate's runs on each of the calls that a table answered, kept in a form that needs no window.</summary>
internal sealed class TabledInfluence(VerbEngine engine)
{
    /// <summary>The call's part of <see cref="_weights"/> runs from its entry to the next.</summary>
    private readonly int[] _starts = new int[VerbGradient.MostCalls + 1];

    /// <summary>The influence on moments, as weights of the table's terms.</summary>
    private readonly (int Term, double Weight)[] _weights = new (int, double)[
        (VerbGradient.MostCalls * engine.Totals?.MostTermsOfACall) ?? 0
    ];
    private readonly double[] _coefficients = new double[engine.Tables?.Sums?.Width ?? 0];
    private (int Verb, Tail Tail)?[]? _tails;
    private double[]? _bandScratch;

    /// <summary>Calls are recorded in order from 0. Returns a bound on the influence of one window.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double RecordMoments(int call, int verb, in Moments moments)
    {
        RecordNothing(call);
        _starts[call + 1] += engine.Totals!.WriteInfluence(verb, moments, _weights.AsSpan(_starts[call]));
        return engine.Totals.Reach(_weights.AsSpan(_starts[call].._starts[call + 1]));
    }

    public void RecordTail(int call, int verb, in Tail tail)
    {
        RecordNothing(call);
        (_tails ??= new (int, Tail)?[VerbGradient.MostCalls])[call] = (verb, tail);
    }

    /// <summary>For a call that was computed from the drawn values.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void RecordNothing(int call)
    {
        _starts[call + 1] = _starts[call];
        _tails?[call] = null;
    }

    /// <summary>Adds each run's influence on some calls in a row, weighed by their slopes.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(int firstCall, ReadOnlySpan<double> slopes, double[] perRun)
    {
        if (engine.Tables?.Sums is { } sums)
        {
            Array.Clear(_coefficients);
            for (int place = 0; place < slopes.Length; place++)
            {
                for (int i = _starts[firstCall + place]; slopes[place] != 0 && i < _starts[firstCall + place + 1]; i++)
                {
                    _coefficients[_weights[i].Term] += slopes[place] * _weights[i].Weight;
                }
            }

            sums.Project(engine.Resample, _coefficients, perRun);
        }

        for (int place = 0; _tails is not null && place < slopes.Length; place++)
        {
            if (_tails[firstCall + place] is var (verb, tail) && slopes[place] != 0)
            {
                _bandScratch ??= new double[engine.Tables!.BandScratchLength];
                engine.Tables!.Tails[verb]!.AddInfluence(engine.Resample, tail, slopes[place], _bandScratch, perRun);
            }
        }
    }
}
