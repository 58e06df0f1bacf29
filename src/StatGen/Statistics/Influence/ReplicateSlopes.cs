using System.Runtime.CompilerServices;

namespace StatGen;

/// <summary>
/// The slope of each output in each verb call, on one replicate. Each call is nudged once, and one more run checks that the outputs
/// follow those slopes. Where they do not, or where the data needed more than a nudge, the slopes are found with the data's care.
/// </summary>
internal sealed class ReplicateSlopes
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

    /// <summary>A change below this share of an output has fewer than four sound digits.</summary>
    private const double FaintChange = 1e-12;

    /// <summary>The share by which a searched slope may be off, and still be better than a nudge that is in doubt.</summary>
    private const double RoughShare = 0.1;

    private readonly ShiftedRun _run;
    private readonly Move[] _nudges = new Move[VerbGradient.MostCalls];
    private readonly Move[] _checks = new Move[VerbGradient.MostCalls];
    private readonly double[] _values = new double[VerbGradient.MostCalls];
    private readonly double[] _reaches = new double[VerbGradient.MostCalls];
    private readonly double[] _slopes;
    private readonly double[] _checked;
    private readonly Move[] _alone = new Move[1];
    private readonly Func<double, double> _changeAlong;
    private (Move[] Direction, int Output) _searched;

    public ReplicateSlopes(ShiftedRun run, int outputs)
    {
        (_run, _changeAlong) = (run, ChangeAlong);
        (_slopes, _checked, Result) = (new double[outputs * VerbGradient.MostCalls], new double[outputs], new double[outputs]);
    }

    /// <summary>Where the outputs with nothing moved must be written.</summary>
    public double[] Result { get; }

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

    /// <param name="calls">The number that were recorded.</param>
    /// <param name="rules">One for each output; null where the data has not been looked at.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Find(int calls, GradientRule[]? rules)
    {
        ReadOnlySpan<Move> nudges = _nudges.AsSpan(0, calls);
        for (int call = 0; call < calls; call++)
        {
            ReadOnlySpan<double> nudged = _run.With(nudges.Slice(call, 1), 1);
            for (int output = 0; output < Result.Length; output++)
            {
                double change = nudged[output] - Result[output];
                Of(output)[call] = change == 0 ? 0 : change / nudges[call].Amount;
            }
        }

        ReadOnlySpan<Move> checks = _checks.AsSpan(0, calls);
        _run.With(checks, 1).CopyTo(_checked);
        for (int output = 0; output < Result.Length; output++)
        {
            if (rules?[output].IsKnown == false || !double.IsFinite(Result[output]))
            {
                continue;
            }

            SlopeDifferences? differences = rules?[output].Differences;
            if (!FollowsItsSlopes(output, checks))
            {
                SearchEach(output, nudges, skipped: differences?.Calls ?? []);
            }

            if (differences is not null)
            {
                Take(differences, output);
            }
        }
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

    /// <summary>Searches for an output's slopes again, once its influence has proved too small to be sure. False if none changed.</summary>
    public bool TryRefine(int output, int calls, GradientRule[]? rules) =>
        SearchEach(output, _nudges.AsSpan(0, calls), skipped: rules?[output].Differences?.Calls ?? []);

    private bool FollowsItsSlopes(int output, ReadOnlySpan<Move> checks)
    {
        (double expected, double size) = (0, 0);
        foreach (Move check in checks)
        {
            double change = check.Amount * Of(output)[check.Call];
            (expected, size) = (expected + change, size + Math.Abs(change));
        }

        double net = _checked[output] - Result[output];
        return Math.Abs(net - expected) <= Math.Clamp(MostNetMiss * Math.Abs(net), NearEnough * size, MostMiss * size);
    }

    /// <summary>
    /// A nudge stands where it was near enough, and where no derivative is found, as at the edge of a square root. False if all stand.
    /// </summary>
    private bool SearchEach(int output, ReadOnlySpan<Move> nudges, ReadOnlySpan<int> skipped)
    {
        bool isChanged = false;
        foreach (Move nudge in nudges)
        {
            if (nudge.Amount > 0 && double.IsFinite(nudge.Amount) && !skipped.Contains(nudge.Call))
            {
                _alone[0] = nudge with { Amount = Slope.PowerOfTwo(nudge.Amount / Nudge) };
                Slope slope = Search(_alone, output);
                double found = slope.Value / _alone[0].Amount;
                ref double nudged = ref Of(output)[nudge.Call];
                bool wasNear = Math.Abs(nudged - found) <= NearEnough * Math.Abs(found);
                if (slope.Share < RoughShare && !wasNear)
                {
                    (nudged, isChanged) = (found, true);
                }
            }
        }

        return isChanged;
    }

    private void Take(SlopeDifferences differences, int output)
    {
        Span<double> slopes = stackalloc double[VerbGradient.MostCalls];
        foreach (Difference difference in differences.Each)
        {
            slopes[difference.Moves[0].Call] = difference.IsSecant
                ? Secant(difference.Moves, output)
                : DerivativeOrSecant(difference.Moves, output);
        }

        differences.Solve(slopes);
        foreach (int call in differences.Calls)
        {
            Of(output)[call] = slopes[call];
        }
    }

    /// <summary>Where no step sizes agree, the search has found a kink or nothing but rounding, and a wide step suits both.</summary>
    private double DerivativeOrSecant(Move[] direction, int output)
    {
        Slope slope = Search(direction, output);
        return slope.Share >= RoughShare && Secant(direction, output) is var secant && double.IsFinite(secant) ? secant : slope.Value;
    }

    private Slope Search(Move[] direction, int output)
    {
        _searched = (direction, output);
        return Slope.Of(_changeAlong, Slope.LeastStep(_values[direction[0].Call], direction[0].Amount));
    }

    private double ChangeAlong(double step) => _run.With(_searched.Direction, step)[_searched.Output] - Result[_searched.Output];

    /// <summary>A move that was fitted to data with a spike is shrunk on a replicate that misses the spike.</summary>
    private double Secant(Move[] moves, int output)
    {
        const double Far = 100;
        double unit = _nudges[moves[0].Call].Amount / Nudge;
        double scale = unit > 0 && moves[0].Amount > Far * unit ? unit / Far / moves[0].Amount : 1;
        return (_run.With(moves, scale)[output] - _run.With(moves, -scale)[output]) / (2 * scale);
    }
}
