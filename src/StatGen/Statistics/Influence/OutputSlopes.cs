namespace StatGen;

/// <summary>
/// The slope of one output in each verb call, on the data. It is a derivative where the output is smooth, and a secant a few standard
/// errors wide where a later verb counts the windows that the call's value passes.
/// </summary>
internal sealed class OutputSlopes
{
    /// <summary>The share of the output's standard error that the slopes' own errors may add up to.</summary>
    private const double MostError = 0.02;

    /// <summary>The share of it by which the last digits of the calls' values may move the output.</summary>
    private const double MostRounding = 0.1;

    /// <summary>Past this share, it is worth moving the calls together.</summary>
    private const double SmallError = 1e-6;

    /// <summary>A jump of the output matters this many standard errors from a call's value.</summary>
    private const double JumpReach = 2;

    private readonly VerbProbe _probe;
    private readonly int _output;
    private readonly List<int> _smooth = [];
    private readonly List<Move> _secants = [];
    private double _error;

    /// <summary>Kept apart from the error, since moving the calls together does not mend it.</summary>
    private double _missNearZero;
    private string? _doubt;

    /// <param name="probe">The statistic.</param>
    /// <param name="output">The output's position.</param>
    /// <param name="stepsIn">Whether the second call's value moves in steps as that of the first moves.</param>
    public OutputSlopes(VerbProbe probe, int output, Func<int, int, bool> stepsIn)
    {
        (_probe, _output) = (probe, output);
        Values = new double[probe.Calls.Count];
        _doubt = double.IsFinite(probe.Result[output]) ? null : "its value on the data is not a finite number";
        List<int> mayStep = [];
        for (int call = Values.Length - 1; call >= 0 && _doubt is null; call--)
        {
            ProbedCall probed = probe.Calls[call];
            if (!probe.IsUsed(call, output))
            {
                continue;
            }

            if (probed.Band is { } band)
            {
                TakeAcross(call, band);
            }
            else if (probed.Error > 0 && double.IsFinite(probed.Error))
            {
                TakeAlong(call, isStepped: mayStep.Any(later => stepsIn(call, later)));
            }

            if (Values[call] != 0 && (!probed.IsFixed || probed.Band is not null))
            {
                mayStep.Add(call);
            }
        }
    }

    public double[] Values { get; }

    /// <summary>The calls whose slope is a secant, each with half its width.</summary>
    public Move[] Secants => [.. _secants];

    /// <summary>Half the width of a secant: Hall and Sheather's rate, from about three standard errors at a hundred windows.</summary>
    public static double Reach(VerbProbe probe, int call) => 1.25 * Math.Pow(probe.Windows, 1.0 / 6) * probe.Calls[call].Error;

    /// <summary>Takes the slopes again where they cancel, given the standard error that they led to. False if they are unchanged.</summary>
    public bool TryRefine(double standardError)
    {
        if (_doubt is not null || _error <= SmallError * standardError || _smooth.Count is < 2 or > UncorrelatedMoves.MostCalls)
        {
            return false;
        }

        int[] calls = [.. _smooth.Order()];
        Dictionary<int, double[]> influence = [];
        _probe.ForEachInfluence((call, values) => influence[call] = calls.Contains(call) ? [.. values] : []);
        Move[][] directions = [.. UncorrelatedMoves.Directions(calls, [.. calls.Select(call => influence[call])])];
        Slope[] along = Array.ConvertAll(directions, SlopeAlong);
        double error = along.Sum(slope => slope.Error);
        if (!(error < _error))
        {
            return false;
        }

        // A call that repeats earlier ones needs no slope.
        _error = error;
        _smooth.ForEach(call => Values[call] = 0);
        foreach ((Move[] moves, Slope slope) in directions.Zip(along).Reverse())
        {
            Values[moves[0].Call] =
                moves[1..].Aggregate(slope.Value, (left, later) => left - (later.Amount * Values[later.Call])) / moves[0].Amount;
        }

        return true;
    }

    /// <summary>Why the slopes cannot be trusted, given the standard error that they led to; null where they can.</summary>
    public string? Doubt(double standardError)
    {
        if (_doubt is not null)
        {
            return _doubt;
        }

        IEnumerable<int> moments = Enumerable
            .Range(0, Values.Length)
            .Where(call => _probe.IsUsed(call, _output) && _probe.Calls[call] is { Band: null, Error: > 0 });
        if (moments.Any(call => HasJump(call, standardError)))
        {
            return "it jumps when a result that it uses moves a little, as when a value is compared with a mean that many rows tie with";
        }

        double rounding = _smooth.Sum(call => Math.Abs(Values[call]) * Slope.Rounding(_probe.Calls[call].Value));
        if (rounding > MostRounding * standardError)
        {
            return "rounding has taken its digits, as when raw moments of data far from 0 cancel";
        }

        if (!(_error + _missNearZero <= MostError * standardError))
        {
            return "its slope differs from one side or step size to the next, as at a kink";
        }

        return moments.Any(call => IsFlatOnlyHere(call, standardError))
            ? "it is flat at the data, but changes within a standard error of it"
            : null;
    }

    private double Change(int call, double move) => _probe.With(call, move)[_output] - _probe.Result[_output];

    private bool MovesWithin(int call, double reach) => Change(call, reach) != 0 || Change(call, -reach) != 0;

    /// <summary>Whether the slopes are 0 but for rounding, as those of a square are at 0, beside what a call's own error does.</summary>
    private bool IsFlatOnlyHere(int call, double standardError)
    {
        const double Flat = 1e-9;
        double error = _probe.Calls[call].Error;
        if (standardError == 0)
        {
            return Values[call] == 0 && MovesWithin(call, error);
        }

        double slight = Math.Max(standardError, Math.Abs(Values[call]) * error) / Flat;
        double change = Math.Abs(Change(call, error)) + Math.Abs(Change(call, -error));
        return double.IsFinite(change) && change > slight;
    }

    private void TakeAcross(int call, QuantileBand band)
    {
        Values[call] = (Change(call, band.Above) - Change(call, band.Below)) / band.Share;
        if (band.Doubt is not null && MovesWithin(call, band.Above))
        {
            _doubt = band.Doubt;
        }
        else if (!double.IsFinite(Values[call]))
        {
            _doubt = "it is not a finite number when one of its quantiles moves a little";
        }
    }

    private void TakeAlong(int call, bool isStepped)
    {
        if (isStepped)
        {
            double reach = Reach(_probe, call);
            Values[call] = (Change(call, reach) - Change(call, -reach)) / (2 * reach);
            _secants.Add(new(call, reach));
            _doubt = double.IsFinite(Values[call]) ? null : "it is not a finite number when a result that it uses moves a little";
            return;
        }

        double unit = Slope.PowerOfTwo(_probe.Calls[call].Error);
        Slope slope = Slope.Of(step => Change(call, step * unit), Slope.LeastStep(_probe.Calls[call].Value, unit));
        if (slope is not { Value: 0, Error: 0 })
        {
            Values[call] = double.IsFinite(slope.Value) ? slope.Value / unit : 0;
            _error += slope.Error;
            _missNearZero += MissNearZero(call, unit);
            _smooth.Add(call);
        }
    }

    /// <summary>
    /// How far the slope is from the one within the call's own size, where that is tiny beside its error. Wider steps pass over what
    /// happens near 0, such as the pole of a division.
    /// </summary>
    private double MissNearZero(int call, double unit)
    {
        const double Tiny = 1e-3;
        const double Sure = 1e-4;

        // A value below this share of its error may be 0 but for rounding, and moves of that size are lost in any sum.
        const double Rounding = 1e-13;
        double size = Math.Abs(_probe.Calls[call].Value);
        if (size > Tiny * unit || size < Rounding * unit)
        {
            return 0;
        }

        double narrowUnit = Slope.PowerOfTwo(size / 4);
        Slope narrow = Slope.Of(step => Change(call, step * narrowUnit), Slope.LeastStep(size, narrowUnit));
        return narrow.Value != 0 && narrow.Share < Sure ? Math.Abs((narrow.Value / narrowUnit) - Values[call]) * unit : 0;
    }

    private Slope SlopeAlong(Move[] direction)
    {
        double leastStep = Slope.LeastStep(_probe.Calls[direction[0].Call].Value, direction[0].Amount);
        return Slope.Of(
            step =>
                _probe.Run(Array.ConvertAll(direction, move => move with { Amount = step * move.Amount }))[_output]
                - _probe.Result[_output],
            leastStep
        );
    }

    /// <summary>Whether a single jump near the call's value is larger than the output's whole standard error.</summary>
    private bool HasJump(int call, double standardError)
    {
        bool isWide = _secants.Exists(secant => secant.Call == call);
        double reach = isWide ? Reach(_probe, call) : JumpReach * _probe.Calls[call].Error;
        double missed = Math.Abs(Change(call, reach) - Change(call, -reach) - (2 * reach * Values[call]));
        return (isWide || missed > standardError) && Jumps.Largest(move => Change(call, move), reach) > standardError;
    }
}
