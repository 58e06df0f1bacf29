using StatGen.CompilerServices;

namespace StatGen;

/// <summary>Answers the calls on one scope from a stream's tables, at one worker's weights of the batches.</summary>
internal sealed class WeighedVerbs : StoredVerbs
{
    private const string UnseenCall =
        "on these rows it makes a call that it did not make on made-up ones, so nothing was summed for it. "
        + "Call each verb before any branch that depends on a result";

    private readonly PartTables _tables;
    private readonly Scope _scope;
    private readonly double[] _weights;
    private readonly StreamWatcher? _watcher;
    private readonly Dictionary<int, WeighedVerbs> _subsets;
    private readonly KernelKey _key = new();
    private readonly double[] _totals;
    private readonly double[] _registers;

    /// <param name="tables">The statistic's.</param>
    /// <param name="scope">The windows that it answers for.</param>
    /// <param name="weights">One for each batch. <see cref="Load"/> reads them again.</param>
    /// <param name="watcher">Null for a replicate.</param>
    public WeighedVerbs(PartTables tables, Scope scope, double[] weights, StreamWatcher? watcher)
    {
        (_tables, _scope, _weights, _watcher) = (tables, scope, weights, watcher);
        (_totals, _registers) = (new double[Moments.Totals.Length], new double[Moments.MostRegisters]);
        _subsets = scope.Subsets.ToDictionary(each => each.Key, each => new WeighedVerbs(tables, each.Value, weights, watcher));
    }

    public override int Count =>
        Moments.Totals[0] switch
        {
            _ when _scope.Parent is not null => throw new NeedOfWindows(NeedOfWindows.SubsetCount),
            > int.MaxValue => throw new NeedOfWindows("it asks for the Count of the windows, and there are more than an int holds"),
            var count => (int)count,
        };

    public override WindowSet Shape => _tables.Plan.Shape;

    private MomentTable Moments => _tables.Moments[_scope.Number];

    public void Load()
    {
        Moments.Weigh(_weights, _totals);
        _watcher?.OnTotals?.Invoke(Moments, _totals);
        foreach (WeighedVerbs subset in _subsets.Values)
        {
            subset.Load();
        }
    }

    public override double FromTable(int position, double p) => Answer(_tables.Plan.Listed[position], p, []);

    public override double ByKey<TFirst, TSecond>(Verb verb, double p, TFirst first, TSecond second)
    {
        _key.OfCall(verb, first, second);
        return Answer(_tables.Plan.FindCall(_key), p, _key.Coefficients);
    }

    public override double Share<T>(T condition)
    {
        double share = Math.Clamp(ByKey(Verb.Mean, 0, condition, condition), 0, 1);
        return _watcher?.OnShare?.Invoke(share, _totals[0]) ?? share;
    }

    public override StoredVerbs Where<T>(T condition)
    {
        _key.Begin(0);
        _key.AddKernel(condition);
        return _subsets.GetValueOrDefault(_tables.Plan.FindKernel(_key)) ?? throw new NeedOfWindows(UnseenCall);
    }

    private double Answer(TableVerb? call, double p, ReadOnlySpan<double> coefficients)
    {
        if (call is null || !_scope.Calls.Contains(call))
        {
            throw new NeedOfWindows(UnseenCall);
        }

        if (call.IsMoment)
        {
            return Moments.ValueOf(call, coefficients, _totals, _registers);
        }

        RankTable table = _tables.Ranks[_scope.Number][Array.IndexOf(_scope.Ranked, call.First)];
        var asked = new RankCall(table, call.Verb == Verb.TailMean, Guard.Probability(p));
        double value = asked switch
        {
            { IsTail: true } => table.TailMean(_weights, p),
            _ when _watcher is { IsLinear: true } => table.LinearQuantile(_weights, p),
            _ => table.Quantile(_weights, p),
        };
        return _watcher?.OnRank?.Invoke(asked, value) ?? value;
    }
}
