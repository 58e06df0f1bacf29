using System.Numerics.Tensors;

namespace StatGen;

/// <summary>
/// Finds an output's slopes on a replicate where nudges cannot be trusted. As on the data, each call is moved by shares of its standard
/// error, and the calls are moved together where their slopes cancel. All of that is measured on the replicate itself.
/// </summary>
internal sealed class SlopeSearch
{
    /// <summary>Past this share of the output's standard error, the slopes' own errors make it worth moving the calls together.</summary>
    private const double SmallError = 1e-4;

    /// <summary>The share by which a slope may be off, and still be better than a secant.</summary>
    private const double RoughShare = 0.1;

    /// <summary>Where a standard error moves the output by less than this share of itself, the search starts with wider steps.</summary>
    private const double FaintChange = 1e-9;

    private readonly ShiftedRun _run;
    private readonly ReplicateSlopes _slopes;
    private readonly Resample _resample;
    private readonly UncorrelatedMoves _together;
    private readonly Func<double, double> _changeAlong;
    private readonly Move[] _alone = new Move[1];
    private readonly int[] _smooth = new int[VerbGradient.MostCalls];
    private readonly double[] _net = new double[CallSpreads.Groups];
    private readonly double[][] _influence =
    [
        .. Enumerable.Range(0, UncorrelatedMoves.MostCalls).Select(_ => new double[CallSpreads.Groups]),
    ];
    private ArraySegment<Move> _direction;
    private int _output;

    public SlopeSearch(ShiftedRun run, ReplicateSlopes slopes, Resample resample)
    {
        (_run, _slopes, _resample, Spreads) = (run, slopes, resample, new(resample));
        (_together, _changeAlong) = (new(SlopeAlong), ChangeAlong);
    }

    /// <summary>To be filled for each replicate, before its first search.</summary>
    public CallSpreads Spreads { get; }

    /// <summary>Replaces the nudged slopes of an output.</summary>
    /// <param name="output">The output's position.</param>
    /// <param name="calls">The number that were recorded.</param>
    /// <param name="secants">The calls that step, each with half the width of its secant on the data.</param>
    public void Find(int output, int calls, ReadOnlySpan<Move> secants)
    {
        _output = output;
        Span<double> slopes = _slopes.Of(output);
        (int smooth, double error) = (0, 0);
        Array.Clear(_net);
        for (int call = 0; call < calls; call++)
        {
            if (!double.IsFinite(Spreads.ErrorOf(call)))
            {
                continue;
            }

            if (Spreads.ErrorOf(call) == 0)
            {
                slopes[call] = 0;
            }
            else if (Move.Of(call, secants) is > 0 and var reach)
            {
                slopes[call] = Secant(call, WithinReason(call, reach));
            }
            else if (TryDerivative(call, ref slopes[call], ref error))
            {
                _smooth[smooth++] = call;
            }

            TensorPrimitives.MultiplyAdd(Spreads.InfluenceOn(call), slopes[call], _net, _net);
        }

        if (smooth is > 1 and <= UncorrelatedMoves.MostCalls && error > SmallError * VerbProbe.ErrorOf(_net))
        {
            MoveTogether(_smooth.AsSpan(0, smooth), error, slopes);
        }
    }

    /// <summary>False where the call has no slope. The nudge stands where none is found, as at the edge of a square root.</summary>
    private bool TryDerivative(int call, ref double slope, ref double error)
    {
        double spread = Spreads.ErrorOf(call);
        bool isFaint = Math.Abs(slope) * spread < FaintChange * Math.Abs(_slopes.Result[_output]);
        double unit = Slope.PowerOfTwo(isFaint ? spread * Math.Sqrt(_resample.Size) : spread);
        _alone[0] = new(call, unit);
        Slope found = SlopeAlong(_alone);
        if (!double.IsFinite(found.Value))
        {
            return false;
        }

        slope = found.Value / unit;
        error += found.Error * (spread / unit);
        return found is not { Value: 0, Error: 0 };
    }

    private void MoveTogether(ReadOnlySpan<int> calls, double errorApart, Span<double> slopes)
    {
        for (int place = 0; place < calls.Length; place++)
        {
            Spreads.InfluenceOn(calls[place]).CopyTo(_influence[place]);
        }

        if (_together.Search(calls, _influence) < errorApart)
        {
            _together.Solve(slopes);
        }
    }

    /// <summary>Where no step sizes agree, the search has found a kink or nothing but rounding, and a secant suits both.</summary>
    private Slope SlopeAlong(ArraySegment<Move> direction)
    {
        _direction = direction;
        double leastStep = Slope.LeastStep(_slopes.ValueOf(direction[0].Call), direction[0].Amount);
        Slope slope = Slope.Of(_changeAlong, leastStep, Math.Abs(_slopes.Result[_output]), out Slope secant);
        if (slope.Vanishes)
        {
            return slope with { Value = 0 };
        }

        return slope.Share < RoughShare ? slope : secant;
    }

    private double ChangeAlong(double step) => _run.With(_direction, step)[_output] - _slopes.Result[_output];

    /// <summary>A secant that was fitted to data with a spike is shrunk on a replicate that misses the spike.</summary>
    private double WithinReason(int call, double reach)
    {
        const double Far = 100;
        double unit = _slopes.UnitOf(call);
        return unit > 0 && reach > Far * unit ? unit / Far : reach;
    }

    private double Secant(int call, double reach)
    {
        _alone[0] = new(call, reach);
        return (_run.With(_alone, 1)[_output] - _run.With(_alone, -1)[_output]) / (2 * reach);
    }
}
