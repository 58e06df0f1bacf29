using System.Runtime.CompilerServices;

namespace StatGen;

/// <summary>
/// The windows of a resample that pass a condition, as a resample of their own in which each is a run. They keep their order and their
/// weights, so an ordinary engine answers every verb on them.
/// </summary>
internal sealed class Subset
{
    private readonly Resample _all;

    /// <summary>The place of each member in the whole resample.</summary>
    private readonly int[] _places;

    public Subset(Resample all)
    {
        (_all, _places) = (all, new int[all.Capacity]);
        Resample = new(all.Windows, RunLayout.Part(all.Layout));
    }

    public Resample Resample { get; }

    /// <summary>Takes the windows at which a condition is 1. Windows that hold no weight between them are no subset.</summary>
    /// <param name="outer">The subset that they are taken from; null for the whole resample.</param>
    /// <param name="passes">The condition at each of its places.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Select(Subset? outer, ReadOnlySpan<double> passes)
    {
        (int[] places, int[] members, int count) = (_places, Resample.Starts, 0);
        for (int place = 0; place < passes.Length; place++)
        {
            places[count] = outer is null ? place : outer._places[place];
            count += passes[place] > 0 ? 1 : 0;
        }

        ReadOnlySpan<int> order = _all.Order;
        for (int member = 0; member < count; member++)
        {
            members[member] = order[places[member]];
        }

        if (Resample.Layout.Weights is { } weights)
        {
            for (int member = 0; member < count; member++)
            {
                weights[member] = _all.Layout.Weights![places[member]];
            }

            count = weights.AsSpan(0, count).ContainsAnyExcept(0.0) ? count : 0;
        }

        Resample.Size = Resample.RunCount = count;
        Resample.Invalidate();
    }

    /// <summary>The same members, kept from later runs of the statistic. For a resample without weights.</summary>
    public Subset Copy()
    {
        var copy = new Subset(_all);
        _places.CopyTo(copy._places, 0);
        Resample.Starts.CopyTo(copy.Resample.Starts, 0);
        copy.Resample.Size = copy.Resample.RunCount = Resample.Size;
        return copy;
    }

    /// <summary>
    /// Turns the members' influence on a verb of the subset into that of all windows. It is centred and divided by the subset's share of
    /// the weight, and is 0 for the other windows.
    /// </summary>
    public void Spread(ReadOnlySpan<double> influence, Span<double> ofAll)
    {
        ofAll.Clear();
        if (influence.IsEmpty)
        {
            return;
        }

        double mean = Moments.Mean(influence, Resample.Layout.Weights);
        double share = MassOf(Resample) / MassOf(_all);
        for (int member = 0; member < influence.Length; member++)
        {
            ofAll[_places[member]] = (influence[member] - mean) / share;
        }
    }

    private static double MassOf(Resample resample) =>
        resample.Layout.Weights is { } weights ? Reductions.Sum(weights.AsSpan(0, resample.Size)) : resample.Size;
}
