namespace StatGen;

/// <summary>
/// The blocks that each replicate of a jackknife deletes, where deleting the block at every start would cost n passes over n windows.
/// Blocks that tile the series are dealt out to the replicates, so each window is still deleted equally often, and no spike is missed.
/// </summary>
internal sealed class DeletedGroups
{
    /// <summary>Up to this many windows, every start is taken.</summary>
    public const int MostWindows = 20_000;

    /// <summary>With this many replicates, grouping adds an error of about 2% to the standard error.</summary>
    public const int MostReplicates = 2_000;

    private const double GoldenShare = 0.6180339887498949;

    private readonly int[] _starts;

    private DeletedGroups(int[] starts, int blocksEach) => (_starts, BlocksEach) = (starts, blocksEach);

    public int BlocksEach { get; }

    public int Count => _starts.Length / BlocksEach;

    public static DeletedGroups Tiling(int windows, int length)
    {
        int blocks = windows / length;
        return blocks > MostReplicates ? Dealt(blocks, length) : Shifted(windows, length, Math.Min(length, MostReplicates / blocks));
    }

    /// <summary>Single blocks at even distances, for a deletion that cannot take several at once.</summary>
    public static DeletedGroups Spaced(int windows, int length)
    {
        int count = Math.Min(MostReplicates, windows - length + 1);
        return new([.. Enumerable.Range(0, count).Select(block => (int)((long)block * (windows - length) / Math.Max(1, count - 1)))], 1);
    }

    /// <summary>The starts of one replicate's blocks, in order.</summary>
    public ReadOnlySpan<int> Of(int replicate) => _starts.AsSpan(replicate * BlocksEach, BlocksEach);

    /// <summary>Few blocks give a rough variance, so the series is tiled several times, each a little further on.</summary>
    private static DeletedGroups Shifted(int windows, int length, int tilings)
    {
        IEnumerable<int> starts =
            from block in Enumerable.Range(0, windows / length)
            from tiling in Enumerable.Range(0, tilings)
            select (block * length) + (int)((long)tiling * length / tilings);
        return new([.. starts.Where(start => start <= windows - length)], 1);
    }

    /// <summary>
    /// One block from each section of the series. The sections are turned against each other, so no season lines them up.
    /// </summary>
    private static DeletedGroups Dealt(int blocks, int length)
    {
        int sections = ((blocks - 1) / MostReplicates) + 1;
        int count = blocks / sections;
        IEnumerable<int> starts =
            from replicate in Enumerable.Range(0, count)
            from section in Enumerable.Range(0, sections)
            let turn = (int)((long)section * section * GoldenShare % 1 * count)
            select ((section * count) + ((replicate + turn) % count)) * length;
        return new([.. starts], sections);
    }
}
