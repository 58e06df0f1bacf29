namespace StatGen;

/// <summary>One stratum of a <see cref="StrataPlan"/>.</summary>
/// <param name="Name">What a message calls it.</param>
/// <param name="Windows">Its windows among all.</param>
/// <param name="Share">Their share of all.</param>
/// <param name="Plan">How they are drawn, counted from its own first.</param>
internal sealed record Stratum(string Name, Range Windows, double Share, BootstrapPlan Plan)
{
    /// <summary>Among many strata a few show any sign by chance, so a warning takes this share of them.</summary>
    private const double LeastShareWarned = 0.25;

    public int First => Windows.Start.Value;

    public int Count => Plan.Windows.Count;

    /// <summary>Whether it holds more than one block.</summary>
    public bool Varies => Plan.BlockLength < Count;

    /// <summary>One warning of each kind that enough strata have, in the words of the first of them.</summary>
    /// <param name="strata">All strata.</param>
    /// <param name="warnings">Those of each stratum.</param>
    public static IEnumerable<Warning> Summarize(IReadOnlyList<Stratum> strata, IEnumerable<IEnumerable<Warning>> warnings) =>
        from found in strata.Zip(warnings)
        from warning in found.Second.DistinctBy(warning => warning.Kind)
        group (found.First.Name, Warning: warning) by warning.Kind into alike
        let count = alike.Count()
        where count >= LeastShareWarned * strata.Count || alike.Key == WarningKind.UnusedData
        let first = alike.First()
        let others = count == 1 ? "" : Invariant.Text($", and {count - 1} more")
        select first.Warning.About($"{first.Name}{others}");

    /// <summary>A series with each stratum's part about its own mean; the series itself where there are no strata.</summary>
    public static double[] CentredIn(IReadOnlyList<Stratum> strata, double[] series) =>
        strata.Count == 0 ? series : [.. strata.SelectMany(stratum => stratum.Centred(series))];

    /// <summary>Its part of a series that has a value for every window, about its own mean.</summary>
    public double[] Centred(ReadOnlySpan<double> series)
    {
        double mean = Reductions.Mean(series[Windows]);
        return Array.ConvertAll(series[Windows].ToArray(), value => value - mean);
    }
}
