namespace StatGen;

/// <summary>One stratum of a <see cref="StrataPlan"/>.</summary>
/// <param name="Name">What a message calls it.</param>
/// <param name="Windows">Its windows among all.</param>
/// <param name="Plan">How they are drawn, counted from its own first.</param>
internal sealed record Stratum(string Name, Range Windows, BootstrapPlan Plan)
{
    public int First => Windows.Start.Value;

    public int Count => Plan.Windows.Count;

    /// <summary>Whether it holds more than one block.</summary>
    public bool Varies => Plan.BlockLength < Count;

    /// <summary>Its part of a series that has a value for every window, about its own mean.</summary>
    public double[] Centred(ReadOnlySpan<double> series)
    {
        double mean = Reductions.Mean(series[Windows]);
        return Array.ConvertAll(series[Windows].ToArray(), value => value - mean);
    }
}
