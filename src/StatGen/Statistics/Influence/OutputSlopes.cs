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
    private readonly SortedDictionary<int, Move[]> _differences = [];
    private readonly List<int> _smooth = [];
    private readonly List<int> _wide = [];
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

    public Secants Secants => new([.. _differences.Values]) { Calls = [.. _smooth, .. _wide] };

    /// <summary>Half the width of a secant: Hall and Sheather's rate, from about three standard errors at a hundred windows.</summary>
    public static double Reach(VerbProbe probe, int call) => 1.25 * Math.Pow(probe.Windows, 1.0 / 6) * probe.Calls[call].Error;

    /// <summary>Takes the slopes again where they cancel, given the standard error that they led to. False if they are unchanged.</summary>
    public bool TryRefine(double standardError)
    {
        if (_doubt is not null || _error <= SmallError * standardError || _smooth.Count is < 2 or > UncorrelatedMoves.MostCalls)
        {
            return false;
        }

        List<Move[]> directions = UncorrelatedMoves.Of(_probe, [.. _smooth.Order()]);
        Slope[] slopes = [.. directions.Select(SlopeAlong)];
        double error = slopes.Sum(slope => slope.Error);
        if (!(error < _error))
        {
            return false;
        }

        _error = error;
        _smooth.ForEach(call => _differences.Remove(call));
        _smooth.ForEach(call => Values[call] = 0);
        foreach ((Move[] direction, Slope slope) in directions.Zip(slopes))
        {
            Values[direction[0].Call] = slope.Value;
            _differences[direction[0].Call] = Move.Scaled(direction, slope.Step);
        }

        new Secants([.. directions]).Solve(Values);
        return true;
    }

    /// <summary>Why the slopes cannot be trusted, given the standard error that they led to; null where they can.</summary>
    public string? Doubt(double standardError)
    {
        if (_doubt is not null)
        {
            return _doubt;
        }

        IEnumerable<int> moments = Enumerable.Range(0, Values.Length).Where(call => _probe.Calls[call] is { Band: null, Error: > 0 });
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

        bool movesNearby = standardError == 0 && moments.Any(call => Values[call] == 0 && MovesWithin(call, _probe.Calls[call].Error));
        return movesNearby ? "it is flat at the data, but changes within a standard error of it" : null;
    }

    private double Change(int call, double move) => _probe.With(call, move)[_output] - _probe.Result[_output];

    private bool MovesWithin(int call, double reach) => Change(call, reach) != 0 || Change(call, -reach) != 0;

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
            _differences[call] = [new(call, reach)];
            _wide.Add(call);
            _doubt = double.IsFinite(Values[call]) ? null : "it is not a finite number when a result that it uses moves a little";
            return;
        }

        // Moves by powers of two are added without rounding.
        double unit = Math.ScaleB(1, Math.ILogB(_probe.Calls[call].Error));
        Slope slope = Slope.Of(step => Change(call, step * unit), Slope.LeastStep(_probe.Calls[call].Value, unit));
        if (slope is not { Value: 0, Error: 0 })
        {
            Values[call] = double.IsFinite(slope.Value) ? slope.Value / unit : 0;
            _error += slope.Error;
            _missNearZero += MissNearZero(call, unit);
            _differences[call] = [new(call, slope.Step * unit)];
            _smooth.Add(call);
        }
    }

    /// <summary>
    /// How far the slope is from that across a move that stops short of 0. Wider steps pass over the pole of a division by a value near 0.
    /// </summary>
    private double MissNearZero(int call, double unit)
    {
        const double Noticeable = 1e-6;
        double move = Math.Abs(_probe.Calls[call].Value) / 1024;
        if (move == 0 || move > Noticeable * unit)
        {
            return 0;
        }

        double narrow = (Change(call, move) - Change(call, -move)) / 2;
        double miss = Math.Abs(narrow - (Values[call] * move));
        bool isRounding = Math.Abs(narrow) <= Noticeable * Math.Max(Math.Abs(Change(call, unit)), Math.Abs(_probe.Result[_output]));
        return isRounding ? 0 : miss / move * unit;
    }

    private Slope SlopeAlong(Move[] direction)
    {
        double leastStep = Slope.LeastStep(_probe.Calls[direction[0].Call].Value, direction[0].Amount);
        return Slope.Of(step => _probe.Run(Move.Scaled(direction, step))[_output] - _probe.Result[_output], leastStep);
    }

    /// <summary>Whether a single jump near the call's value is larger than the output's whole standard error.</summary>
    private bool HasJump(int call, double standardError)
    {
        bool isWide = _wide.Contains(call);
        double reach = isWide ? Reach(_probe, call) : JumpReach * _probe.Calls[call].Error;
        double missed = Math.Abs(Change(call, reach) - Change(call, -reach) - (2 * reach * Values[call]));
        return (isWide || missed > standardError) && Jumps.Largest(move => Change(call, move), reach) > standardError;
    }
}
