using System.Numerics.Tensors;
using StatGen.CompilerServices;

namespace StatGen;

/// <summary>One verb call of a statistic's run on the data.</summary>
/// <param name="Value">What it returned.</param>
/// <param name="Error">The standard error of that value, if the windows were independent.</param>
/// <param name="IsFixed">Whether its kernels are known to use no earlier result.</param>
/// <param name="Band">The values round a quantile; null for another verb.</param>
internal sealed record ProbedCall(double Value, double Error, bool IsFixed, QuantileBand? Band);

/// <summary>
/// Runs a statistic on the data with its verbs' values moved, which shows how it depends on each for any C# between them.
/// </summary>
internal sealed class VerbProbe : IVerbObserver
{
    private readonly IEmpiricalStatistic _code;
    private readonly VerbEngine _engine;
    private readonly List<ProbedCall> _calls = [];
    private readonly Dictionary<(int Call, double Move), double[]> _results = [];
    private readonly double[] _influence;
    private readonly int _outputs;
    private readonly bool[][] _isUsed;
    private Move[] _moves = [];
    private Action<int, double[]>? _takeInfluence;
    private (int Call, double[] Values) _watched = (-1, []);
    private RankMove? _rankMove;
    private int _call;
    private int _rankCall;

    public VerbProbe(IEmpiricalStatistic code, VerbEngine engine, int outputs)
    {
        (_code, _engine, _outputs) = (code, engine, outputs);
        _influence = new double[engine.Resample.Size];
        Result = Run([]);
        IsRecorded = true;
        _isUsed = [.. _calls.Select(FindUses)];
    }

    public IReadOnlyList<ProbedCall> Calls => _calls;

    /// <summary>Its calls of <see cref="Empirical.Ranks"/>, which are not among <see cref="Calls"/>.</summary>
    public List<ProbedRanks> Rankings { get; } = [];

    /// <summary>The outputs with nothing moved.</summary>
    public double[] Result { get; }

    public int Windows => _influence.Length;

    public bool NeedsValues => NeedsInfluence || _call == _watched.Call;

    private bool IsRecorded { get; }

    private bool NeedsInfluence => !IsRecorded || _takeInfluence is not null;

    /// <summary>Whether an output changes when a call's value is lost, or moves far either way.</summary>
    public bool IsUsed(int call, int output) => _isUsed[call][output];

    /// <summary>The outputs with one call's value moved.</summary>
    public double[] With(int call, double move)
    {
        if (!_results.TryGetValue((call, move), out double[]? result))
        {
            _results[(call, move)] = result = Run([new(call, move)]);
        }

        return result;
    }

    /// <summary>The outputs with one call's ranks moved.</summary>
    public double[] With(RankMove move)
    {
        _rankMove = move;
        double[] result = Run([]);
        _rankMove = null;
        return result;
    }

    /// <summary>The outputs with several values moved; NaN where the statistic refuses values that no data gave it.</summary>
    public double[] Run(Move[] moves)
    {
        double[] result = new double[_outputs];
        (_moves, _call, _rankCall) = (moves, 0, 0);
        _engine.Observe(_code, this, result, movesValues: moves.Length > 0 || _rankMove is not null);
        return result;
    }

    /// <summary>What a call is given once an earlier one has moved: its kernels' values, and its p if it has one.</summary>
    public double[] InputOf(int call, Move earlier)
    {
        _watched = (call, []);
        Run([earlier]);
        double[] values = _watched.Values;
        _watched = (-1, []);
        return values;
    }

    /// <summary>Hands over each call's number and the centred influence of the windows on it, in an array that is reused.</summary>
    public void ForEachInfluence(Action<int, double[]> take)
    {
        _takeInfluence = take;
        Run([]);
        _takeInfluence = null;
    }

    public double OnTableMoments(int verb, in Moments moments) => Moved(moments.Value, [], []);

    public double OnMoments(int verb, in Moments moments, ReadOnlySpan<double> a, ReadOnlySpan<double> b)
    {
        if (NeedsInfluence)
        {
            moments.WriteInfluence(a, b, _influence);
            Take(moments.Value, verb, band: null);
        }

        return Moved(moments.Value, a, a == b ? [] : b);
    }

    public double OnQuantile(int verb, double p, double quantile, ReadOnlySpan<double> values) => Quantile(verb, null, p, quantile, values);

    public double OnSubsetQuantile(Subset subset, double p, double quantile, ReadOnlySpan<double> values) =>
        Quantile(TableVerb.None, subset, p, quantile, values);

    public void OnRanks(Ranking ranks, Subset? subset)
    {
        if (!IsRecorded)
        {
            int[] ranked = [.. (subset?.Resample ?? _engine.Resample).Order];
            Rankings.Add(new(Array.ConvertAll(ranked, window => ranks[window]), subset?.Copy()));
        }
        else if (_rankMove is { } move && move.Call == _rankCall)
        {
            ranks.Contaminate(move.Rank, move.Share);
        }

        _rankCall++;
    }

    private double Quantile(int verb, Subset? subset, double p, double quantile, ReadOnlySpan<double> values)
    {
        if (NeedsInfluence)
        {
            for (int i = 0; i < values.Length; i++)
            {
                _influence[i] = values[i] <= quantile ? -1 : 0;
            }

            // The members' values are copied, since they are spread into their own buffer.
            subset?.Spread([.. _influence.AsSpan(0, values.Length)], _influence);
            Take(quantile, verb, IsRecorded ? null : QuantileBand.Round(quantile, p, values));
        }

        double lift = _call < _calls.Count ? _calls[_call].Band?.Lift ?? 0 : 0;
        return Moved(quantile + lift, values, [p]);
    }

    public double OnTail(int verb, in Tail tail, ReadOnlySpan<double> values)
    {
        if (NeedsInfluence)
        {
            tail.WriteInfluence(values, _influence);
            Take(tail.Mean, verb, band: null);
        }

        return Moved(tail.Mean, values, [tail.P]);
    }

    private bool[] FindUses(ProbedCall probed, int call)
    {
        const double Far = 8;
        double reach = Far * (probed.Band?.Above - probed.Band?.Below ?? probed.Error);
        double[][] moved = _outputs == 1 ? [] : Array.ConvertAll([double.NaN, reach, -reach], move => Run([new(call, move)]));
        bool[] isUsed = new bool[_outputs];
        for (int output = 0; output < isUsed.Length; output++)
        {
            isUsed[output] =
                moved is not [var lost, var up, var down]
                || (lost[output], up[output], down[output]) != (Result[output], Result[output], Result[output]);
        }

        return isUsed;
    }

    private void Take(double value, int verb, QuantileBand? band)
    {
        TensorPrimitives.Subtract(_influence, Reductions.Mean(_influence), _influence);
        if (!IsRecorded)
        {
            _calls.Add(new(value, ErrorOf(_influence), IsFixed: verb >= 0, band));
        }
        else if (_call < _calls.Count)
        {
            _takeInfluence!(_call, _influence);
        }
    }

    /// <summary>The standard error that a centred influence gives to independent windows, for values of any size.</summary>
    public static double ErrorOf(ReadOnlySpan<double> influence)
    {
        double squares = Reductions.Dot(influence, influence);
        return (double.IsNormal(squares) ? Math.Sqrt(squares) : Reductions.SumOfMagnitudes(influence) / Math.Sqrt(influence.Length))
            / influence.Length;
    }

    /// <summary>Ends a call, whose input comes in two parts.</summary>
    private double Moved(double value, ReadOnlySpan<double> input, ReadOnlySpan<double> furtherInput)
    {
        int call = _call++;
        _watched.Values = call == _watched.Call ? [.. input, .. furtherInput] : _watched.Values;
        foreach (Move move in _moves)
        {
            value += move.Call == call ? move.Amount : 0;
        }

        return value;
    }
}
