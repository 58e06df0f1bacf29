namespace StatGen;

/// <summary>A scheme that holds a label for each row.</summary>
internal abstract class GroupScheme(RowGroups labels) : NamedScheme
{
    public RowGroups Labels => labels;

    /// <summary>The room for the largest resample, which clusters of uneven sizes make larger than the data.</summary>
    public static int Fitting(double capacity) =>
        capacity <= Limits.MaxRows
            ? (int)capacity
            : throw Guard.Error(
                "ids",
                $"A resample of these clusters could hold {capacity:0} windows, and the limit is {Limits.MaxRows}. "
                    + $"Set ResampleSize to fix its size."
            );

    /// <summary>The first window of each group that has any, and then the number of windows.</summary>
    protected int[] EdgesIn(SchemeContext context)
    {
        if (!context.Windows.IsGrouped)
        {
            throw Guard.Error(
                "scheme",
                $"scheme is {this}, but this method takes the rows as one series. Use a block scheme, or bootstrap a statistic of the rows."
            );
        }

        // A stratum holds only some of the clusters, so it cannot tell which are missing.
        int[] edges = labels.Edges(context.Windows);
        int empty = context.IsStratum ? 0 : labels.Count - (edges.Length - 1);
        if (empty > 0)
        {
            context.Warn(
                WarningKind.UnusedData,
                $"{empty} of the {labels.Count} groups hold no whole window of {context.Windows.Dimension} row(s), "
                    + $"so they count in neither the estimate nor the replicates."
            );
        }

        return edges;
    }
}
