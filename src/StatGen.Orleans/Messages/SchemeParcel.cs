namespace StatGen.Orleans;

/// <summary>
/// A scheme ready to travel. The labels of clusters and strata are as long as the data, so they go with it, as further columns.
/// </summary>
/// <param name="Call">A <see cref="SchemeCall"/>, or one that names the groups and leaves their labels out; null for the default.</param>
/// <param name="Labels">The number of each row's stratum, and then that of its cluster, as far as the scheme has them.</param>
internal sealed record SchemeParcel(string? Call, double[] Labels)
{
    private const string Clusters = "Clusters";
    private const string Strata = "Strata:";
    private const char Separator = ';';

    public static SchemeParcel Of(Scheme? scheme) =>
        scheme switch
        {
            null => new(null, []),
            ClusterScheme clusters => new(Clusters, [.. clusters.Labels.Numbers]),
            StrataScheme strata => OfStrata(strata),
            _ => new(SchemeCall.Write(scheme), []),
        };

    public Scheme? Open(int rows)
    {
        if (Call == Clusters)
        {
            return Scheme.Clusters(Labels);
        }

        if (Call?.StartsWith(Strata, StringComparison.Ordinal) != true)
        {
            return Call is null ? null : SchemeCall.Read(Call);
        }

        double[] inner = Labels[rows..];
        Scheme[] within = [.. Call[Strata.Length..].Split(Separator).Select(call => new SchemeParcel(call, inner).Open(rows)!)];
        return new StrataScheme(RowGroups.Of(Labels[..rows]), within[0], within.Length == 1 ? null : within);
    }

    /// <summary>The scheme of a result may have another length in each stratum.</summary>
    private static SchemeParcel OfStrata(StrataScheme strata)
    {
        Scheme[] each = [.. Enumerable.Range(0, strata.Labels.Count).Select(strata.SchemeOf)];
        bool areAlike = strata.Within is ClusterScheme || each.All(each[0].Equals);
        SchemeParcel[] within = [.. each.Take(areAlike ? 1 : each.Length).Select(Of)];
        return new(Strata + string.Join(Separator, within.Select(parcel => parcel.Call)), [.. strata.Labels.Numbers, .. within[0].Labels]);
    }
}
