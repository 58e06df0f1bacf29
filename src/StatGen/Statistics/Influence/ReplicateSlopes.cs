using System.Runtime.CompilerServices;

namespace StatGen;

/// <summary>
/// The slope of each output in each verb call, on one replicate. Each call is nudged once, and one more run checks that the outputs
/// follow those slopes. A <see cref="SlopeSearch"/> replaces those that are in doubt.
/// </summary>
internal sealed class ReplicateSlopes(ShiftedRun run, int outputs)
{
    /// <summary>The nudge, as a share of the verb's unit. A larger one is used where the value dwarfs the unit.</summary>
    private const double Nudge = 1e-7;
    private const double LeastRelativeNudge = 1e-11;

    /// <summary>
    /// The check moves all calls by this share of their units, so that it shows both a bend and what rounding did to a nudge. It moves
    /// them to the side of the nudge, so that a kink at the value itself passes.
    /// </summary>
    private const double Check = 1e-5;

    /// <summary>The share of the changes that the slopes predict by which the check may miss.</summary>
    private const double MostMiss = 1e-3;

    /// <summary>Where those changes cancel, the share of what is left by which it may miss.</summary>
    private const double MostNetMiss = 0.02;

    /// <summary>The share by which a nudge's slope may be off.</summary>
    private const double NearEnough = 1e-5;

    /// <summary>With an influence below this share of an output, its last digit is over a few thousandths of what a nudge does.</summary>
    private const double LeastInfluence = 1e-6;

    /// <summary>A change below this share of an output has too few sound digits for a slope that is near enough.</summary>
    private const double FaintChange = 1e-10;

    private readonly Move[] _nudges = new Move[VerbGradient.MostCalls];
    private readonly Move[] _checks = new Move[VerbGradient.MostCalls];
    private readonly double[] _values = new double[VerbGradient.MostCalls];
    private readonly double[] _reaches = new double[VerbGradient.MostCalls];
    private readonly double[] _slopes = new double[outputs * VerbGradient.MostCalls];
    private readonly double[] _checked = new double[outputs];

    /// <summary>Where the outputs with nothing moved must be written.</summary>
    public double[] Result { get; } = new double[outputs];

    public double ValueOf(int call) => _values[call];

    /// <summary>The size that a call's nudge is a share of.</summary>
    public double UnitOf(int call) => _nudges[call].Amount / Nudge;

    /// <summary>One output's slope in each call.</summary>
    public Span<double> Of(int output) => _slopes.AsSpan(output * VerbGradient.MostCalls, VerbGradient.MostCalls);

    /// <summary>Takes a call's value, the change in it that counts as a whole unit, and any bound on a window's influence.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Record(int call, double value, double unit, double reach)
    {
        // The step that is kept is the one that rounding lets through.
        double nudge = Math.Max(Nudge * unit, LeastRelativeNudge * Math.Abs(value));
        (_values[call], _reaches[call], _nudges[call]) = (value, reach, new(call, value + nudge - value));
        _checks[call] = new(call, value + (Check * unit) - value);
    }

    /// <summary>Nudges each of the calls that were recorded, and makes the run that checks them.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Find(int calls)
    {
        ReadOnlySpan<Move> nudges = _nudges.AsSpan(0, calls);
        for (int call = 0; call < calls; call++)
        {
            ReadOnlySpan<double> nudged = run.With(nudges.Slice(call, 1), 1);
            for (int output = 0; output < Result.Length; output++)
            {
                double change = nudged[output] - Result[output];
                Of(output)[call] = change == 0 ? 0 : change / nudges[call].Amount;
            }
        }

        run.With(_checks.AsSpan(0, calls), 1).CopyTo(_checked);
    }

    /// <summary>
    /// The influence below which an output's last digit may have swallowed a slope that matters, in nudge and check alike. It is higher
    /// where a call that hardly moved the output has windows far beyond its unit, as when spikes cancel in a mean.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double LeastSureInfluence(int output, int calls)
    {
        (double size, double units) = (Math.Abs(Result[output]), 1);
        for (int call = 0; call < calls; call++)
        {
            double nudge = _nudges[call].Amount;
            if (nudge > 0 && Math.Abs(nudge * Of(output)[call]) < FaintChange * size)
            {
                units = Math.Max(units, _reaches[call] * Nudge / nudge);
            }
        }

        return LeastInfluence * size * units;
    }

    /// <summary>Whether the check found the output where its slopes put it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool FollowsItsSlopes(int output, int calls)
    {
        (double expected, double size) = (0, 0);
        foreach (Move check in _checks.AsSpan(0, calls))
        {
            double change = check.Amount * Of(output)[check.Call];
            (expected, size) = (expected + change, size + Math.Abs(change));
        }

        double net = _checked[output] - Result[output];
        return Math.Abs(net - expected) <= Math.Clamp(MostNetMiss * Math.Abs(net), NearEnough * size, MostMiss * size);
    }
}
