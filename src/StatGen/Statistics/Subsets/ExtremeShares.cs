namespace StatGen;

/// <summary>A share that is 0 or 1 on the data, and so in every resample of it.</summary>
/// <param name="Windows">The windows that it is a share of.</param>
/// <param name="Moved">The outputs when the share is moved so far from its edge.</param>
internal sealed record ExtremeShare(long Windows, Func<double, double[]> Moved)
{
    public bool Moves(int output) => !Moved(1.0 / Windows)[output].Equals(Moved(0)[output]);

    /// <summary>The same share, in a statistic that is made from these outputs.</summary>
    public ExtremeShare Through(Func<double[], double[]> function) => new(Windows, distance => function(Moved(distance)));
}

/// <summary>Finds the shares of a run that are 0 or 1, and may move one of them inwards.</summary>
/// <param name="moved">Its number among them; -1 for none.</param>
/// <param name="distance">How far it moves.</param>
internal sealed class ExtremeShares(int moved = -1, double distance = 0) : IVerbObserver
{
    /// <summary>The windows that each is a share of.</summary>
    private List<long> Sizes { get; } = [];

    public bool NeedsValues => false;

    /// <summary>Those of a statistic, given the means to compute its outputs on the data under an observer.</summary>
    public static ExtremeShare[] Of(Func<ExtremeShares, double[]> outputs)
    {
        var found = new ExtremeShares();
        outputs(found);
        return [.. found.Sizes.Select((size, share) => new ExtremeShare(size, distance => outputs(new ExtremeShares(share, distance))))];
    }

    public double OnShare(double share, long windows)
    {
        if (share is not (0 or 1))
        {
            return share;
        }

        Sizes.Add(windows);
        return Sizes.Count - 1 == moved ? Math.Abs(share - distance) : share;
    }

    public double OnTableMoments(int verb, in Moments moments) => moments.Value;

    public double OnMoments(int verb, in Moments moments, ReadOnlySpan<double> a, ReadOnlySpan<double> b) => moments.Value;

    public double OnQuantile(int verb, double p, double quantile, ReadOnlySpan<double> values) => quantile;

    public double OnTail(int verb, in Tail tail, ReadOnlySpan<double> values) => tail.Mean;
}
