namespace StatGen;

/// <summary>Stretches of so many rows of a series. The first starts at row 0, and each of the others a step after the one before.</summary>
internal sealed record Stretches(Series Series, int Rows, int Step)
{
    public int Count => ((Series.Rows - Rows) / Step) + 1;

    public int FirstRow(int stretch) => stretch * Step;

    public int LastRow(int stretch) => FirstRow(stretch) + Rows - 1;

    /// <summary>A copy of the stretch that starts at any row.</summary>
    public Series From(int row) => Series.Take([.. Enumerable.Range(row, Rows)]);
}
