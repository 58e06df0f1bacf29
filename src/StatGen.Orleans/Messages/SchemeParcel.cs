namespace StatGen.Orleans;

/// <summary>
/// A scheme ready to travel. The labels of clusters and strata are as long as the data, so they go with it, as further columns.
/// </summary>
/// <param name="Call">Null for the default.</param>
/// <param name="Labels">The number of each row's stratum, and then that of its cluster, as far as the scheme has them.</param>
internal sealed record SchemeParcel(SchemeCall? Call, double[] Labels)
{
    public static SchemeParcel Of(Scheme? scheme)
    {
        if (scheme?.Call is not { } call)
        {
            return new(null, []);
        }

        return call.ValueOf<CodeValue>() is null
            ? new(SchemeCall.Of(call), LabelsOf(call))
            : throw Guard.Error(
                nameof(scheme),
                $"scheme is {scheme}, which holds code, and code does not travel to a cluster. "
                    + $"Run it locally, or draw the series in a scenario of a study."
            );
    }

    public Scheme? Open(int rows) =>
        Call?.Name switch
        {
            null => null,
            nameof(Scheme.Clusters) => Scheme.Clusters(Labels),
            nameof(Scheme.Strata) => OpenStrata(Call.Within, rows),
            nameof(Scheme.Repeats) => new RepeatsScheme(OpenStrata(Call.Within, rows)),
            _ => Call.Invoke(),
        };

    private static double[] LabelsOf(Call call) =>
        [
            .. call.ValueOf<GroupLabels>()?.Groups.Numbers ?? [],
            .. call.ValueOf<StratumCalls>() is { } within ? LabelsOf(within.Each[0]) : [],
        ];

    private StrataScheme OpenStrata(SchemeCall[] calls, int rows)
    {
        double[] inner = Labels[rows..];
        Scheme[] within = [.. calls.Select(call => new SchemeParcel(call, inner).Open(rows)!)];
        return new(RowGroups.Of(Labels[..rows]), within[0], within.Length == 1 ? null : within);
    }
}
