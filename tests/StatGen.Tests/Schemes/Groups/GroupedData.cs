namespace StatGen.Tests;

/// <summary>Rows in groups of uneven sizes, shuffled together.</summary>
internal static class GroupedData
{
    /// <summary>Group g has first + g rows, and a level of its own.</summary>
    public static (double[] Values, int[] Ids) Shuffled(int groups, int first, double spread = 1)
    {
        int[] ids = [.. Enumerable.Range(0, groups).SelectMany(group => Enumerable.Repeat(group, first + group))];
        new Random(1).Shuffle(ids);
        double[] levels = TestData.Ar1(groups, 0, seed: 2);
        double[] noise = TestData.Ar1(ids.Length, 0, seed: 3);
        return ([.. ids.Select((id, row) => (spread * levels[id]) + noise[row])], ids);
    }

    /// <summary>The values group after group, in the order in which the groups first appear.</summary>
    public static double[][] Split(double[] values, int[] ids) =>
        [.. values.Zip(ids).GroupBy(row => row.Second, row => row.First).Select(group => group.ToArray())];

    /// <summary>Holds each replicate against the method as written, on windows that were cut from each group by hand.</summary>
    public static void AssertSameAsPlain(
        StatisticDefinition statistic,
        double[] values,
        int[] ids,
        Scheme scheme,
        ResamplingOptions options
    )
    {
        int dimension = statistic.Dimension;
        double[] pasted =
        [
            .. from rows in Split(values, ids)
            from first in Enumerable.Range(0, Math.Max(0, rows.Length - dimension + 1))
            from value in rows[first..(first + dimension)]
            select value,
        ];
        StatisticDefinition plain = statistic.WithStride(dimension);
        BootstrapResult[] results = BootstrapRun.Of(statistic, values, scheme, options);
        BootstrapPlan plan = PlainResamples.Plan(statistic, values, scheme, options);

        Close.To(plain.Bind(pasted).Estimate, [.. results.Select(result => result.Estimate)], 1e-10);
        PlainResamples.AssertSame(plain, pasted, PlainResamples.Indices(plan, options.Seed!.Value, options.Replicates), results, 1e-8);
    }
}
