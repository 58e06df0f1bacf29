namespace StatGen;

/// <summary>Rules for the length of a block. A scheme whose length is left out needs none of them.</summary>
public static partial class BlockLength
{
    /// <summary>Politis and White's rule for the mean of a series, as <c>optimal_block_length</c> in Python's arch.</summary>
    /// <param name="series">One column.</param>
    public static PolitisWhiteLength PolitisWhite(Series series) => new(Guard.SingleColumn(series));
}
