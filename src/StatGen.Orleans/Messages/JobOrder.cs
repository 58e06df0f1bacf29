namespace StatGen.Orleans;

/// <summary>All that a silo needs, besides the data, to set up the same work as the client.</summary>
/// <param name="Version">The client's StatGen.</param>
/// <param name="Name">The name in the catalog.</param>
/// <param name="Fingerprint">What the client made of that name.</param>
/// <param name="Count">A bootstrap's replicates, a study's series for each scenario, or the pieces of a source.</param>
/// <param name="Seed">The run's seed.</param>
/// <param name="Patience">How long each side waits for the other.</param>
[GenerateSerializer, Immutable, Alias("StatGen.JobOrder")]
internal sealed record JobOrder(string Version, string Name, Fingerprint Fingerprint, int Count, long Seed, TimeSpan Patience)
{
    /// <summary>The data's rows. A study has no data.</summary>
    [Id(0)]
    public int Rows { get; init; }

    [Id(1)]
    public int Columns { get; init; }

    /// <summary>Null for the default. Id 2 held a text, and stays free so that another version can read enough to refuse the job.</summary>
    [Id(2)]
    public SchemeCall? Scheme { get; init; }

    [Id(3)]
    public int? ResampleSize { get; init; }

    /// <summary>The length of <see cref="SchemeParcel.Labels"/>, which follow the data's values.</summary>
    [Id(4)]
    public int Labels { get; init; }

    /// <inheritdoc cref="BootstrapWork.SendsErrors"/>
    [Id(5)]
    public bool SendsErrors { get; init; }

    /// <summary>The name of what reads the pieces, where the job is to accumulate the statistic.</summary>
    [Id(6)]
    public string? Source { get; init; }
}
