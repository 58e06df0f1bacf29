using System.Runtime.CompilerServices;

namespace StatGen;

/// <summary>The slope of each output in each verb call, on one replicate: one nudge of each call, and a run that checks them.</summary>
internal sealed class ReplicateSlopes(ShiftedRun run, int outputs)
{
    /// <summary>The nudge, as a share of the verb's unit. A larger one is used where the value dwarfs the unit.</summary>
    private const double Nudge = 1e-7;
    private const double LeastRelativeNudge = 1e-11;

    /// <summary>The check moves all calls by this share of their units, to the nudge's side, so that a kink passes.</summary>
    private const double Check = 1e-5;

    /// <summary>The share of the changes that the slopes predict by which the check may miss.</summary>
    private const double MostMiss = 1e-3;

    /// <summary>A change below this share of an output has under three sound digits.</summary>
    private const double FaintChange = 1e-13;

    private readonly double[] _nudges = new double[VerbGradient.MostCalls];
    private readonly double[] _checks = new double[VerbGradient.MostCalls];
    private readonly double[] _slopes = new double[outputs * VerbGradient.MostCalls];
    private readonly double[] _checked = new double[outputs];

    /// <summary>Where the outputs with nothing moved must be written.</summary>
    public double[] Result { get; } = new double[outputs];

    /// <summary>One output's slope in each call.</summary>
    public Span<double> Of(int output) => _slopes.AsSpan(output * VerbGradient.MostCalls, run.Shifts.Length);

    /// <summary>Takes a call's value, and the change in it that counts as a whole unit.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Record(int call, double value, double unit)
    {
        // The step that is kept is the one that rounding lets through.
        double nudge = Math.Max(Nudge * unit, LeastRelativeNudge * Math.Abs(value));
        (_nudges[call], _checks[call]) = (value + nudge - value, value + (Check * unit) - value);
        run.Record(call, value);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Find()
    {
        _checks.AsSpan(0, run.Shifts.Length).CopyTo(run.Shifts);
        run.Run(afresh: true).CopyTo(_checked);
        for (int call = 0; call < run.Shifts.Length; call++)
        {
            ReadOnlySpan<double> nudged = run.With(call, _nudges[call], afresh: false);
            for (int output = 0; output < Result.Length; output++)
            {
                double change = nudged[output] - Result[output];
                _slopes[(output * VerbGradient.MostCalls) + call] = change == 0 ? 0 : change / _nudges[call];
            }
        }
    }

    /// <summary>Replaces slopes by the secants that the data needed, since a nudge passes no window.</summary>
    public void TakeSecants(int output, ReadOnlySpan<Move> secants)
    {
        foreach ((int call, double reach) in secants)
        {
            if (call < run.Shifts.Length)
            {
                Of(output)[call] =
                    (run.With(call, reach, afresh: true)[output] - run.With(call, -reach, afresh: true)[output]) / (2 * reach);
            }
        }
    }

    /// <summary>Whether some nudge stood clear of the output's rounding, and the check found the output where its slopes put it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool AreSound(int output)
    {
        (double expected, double size, double nudged) = (0, 0, 0);
        ReadOnlySpan<double> slopes = Of(output);
        for (int call = 0; call < slopes.Length; call++)
        {
            double change = _checks[call] * slopes[call];
            (expected, size, nudged) = (expected + change, size + Math.Abs(change), nudged + Math.Abs(_nudges[call] * slopes[call]));
        }

        double value = Result[output];
        return nudged > FaintChange * Math.Abs(value) && Math.Abs(_checked[output] - value - expected) <= MostMiss * size;
    }
}
