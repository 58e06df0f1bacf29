namespace StatGen;

/// <summary>How a bootstrap makes its resamples. A length or an order that is left out is chosen from the data.</summary>
/// <remarks>
/// Lengths count windows, and blocks are runs of whole windows ("blocks of blocks"), so no window spans the join
/// of two blocks. A resample has as many windows as the data; its last block is cut to fit.
/// </remarks>
public abstract partial class Scheme : IHasCall
{
    private protected Scheme() { }

    /// <summary>Independent draws of single windows (Efron, 1979). Right only for data with no serial dependence.</summary>
    public static Scheme Iid() => new IidScheme();

    /// <summary>Overlapping blocks (Künsch, 1989), as <c>tsbootstrap(type = "block")</c> in R's tseries.</summary>
    /// <param name="length">The windows in a block.</param>
    /// <param name="spacing">Blocks start only at every so many windows (Politis and Romano, 1992).</param>
    public static Scheme MovingBlock(int? length = null, int spacing = 1) =>
        new MovingBlockScheme(CheckLength(length), Guard.AtLeast(spacing, 1));

    /// <summary>
    /// Overlapping blocks that wrap round from the last window to the first, so that all are equally likely. The default.
    /// </summary>
    /// <param name="length">The windows in a block.</param>
    public static Scheme CircularBlock(int? length = null) => new CircularBlockScheme(CheckLength(length));

    /// <summary>
    /// The floor(n / length) disjoint blocks (Carlstein, 1986). Windows left over at the end are never drawn, and a warning says so.
    /// </summary>
    /// <param name="length">The windows in a block.</param>
    public static Scheme NonOverlappingBlock(int? length = null) => new NonOverlappingBlockScheme(CheckLength(length));

    /// <summary>Circular blocks of geometric length (Politis and Romano, 1994), which make the resample stationary.</summary>
    /// <param name="meanLength">The mean number of windows in a block: at least 1, and it need not be whole.</param>
    public static Scheme Stationary(double? meanLength = null) =>
        meanLength is null or >= 1
            ? new StationaryScheme(meanLength)
            : throw Guard.Error(nameof(meanLength), $"meanLength must be a block length of at least 1, but is {meanLength}.");

    /// <summary>
    /// Moving blocks whose windows weigh less towards both ends (Paparoditis and Politis, 2001), which lessens the bias of
    /// the variance. The statistic must take weights: it is written in verbs, or is an estimating equation.
    /// </summary>
    /// <param name="length">The windows in a block.</param>
    public static Scheme TaperedBlock(int? length = null) => new TaperedBlockScheme(CheckLength(length));

    /// <summary>Moving blocks that each come from the same point of the season as the place they fill (Dudek and others, 2014).</summary>
    /// <param name="period">The rows in a season, such as 12 for monthly data.</param>
    /// <param name="length">The windows in a block. Left out, it is a whole number of seasons.</param>
    public static Scheme SeasonalBlock(int period, int? length = null) =>
        new SeasonalBlockScheme(Guard.AtLeast(period, 1), CheckLength(length));

    /// <summary>Its factory and that one's arguments, from which its text and its equality follow.</summary>
    internal abstract Call Call { get; }

    Call IHasCall.Call => Call;

    /// <summary>The groups of rows that no window may span; null where the rows are one series.</summary>
    internal virtual RowGroups? Groups => null;

    /// <summary>The rows after which the seasons that it keeps come again; 1 where it keeps none.</summary>
    internal virtual int Season => 1;

    internal virtual ReplicateSource Source => ReplicateSource.Rows;

    /// <summary>Whether it writes a new series for each replicate, where the others draw runs of the data.</summary>
    internal bool WritesSeries => Source is not (ReplicateSource.Rows or ReplicateSource.WeightedRows);

    /// <summary>Whether it can resample one stratum among several.</summary>
    internal virtual bool FitsInStratum => Source == ReplicateSource.Rows;

    /// <summary>The call that makes this scheme, such as <c>CircularBlock(10)</c>.</summary>
    public abstract override string ToString();

    /// <summary>Whether the other is the same scheme with the same settings.</summary>
    public override bool Equals(object? obj) => obj is Scheme other && Call == other.Call;

    /// <inheritdoc/>
    public override int GetHashCode() => Call.GetHashCode();

    /// <summary>Refuses a series with gaps, if the scheme cannot leave them out. To be called before <see cref="Plan"/>.</summary>
    internal virtual void CheckGaps(Series series) { }

    /// <summary>Checks the scheme against the data, and chooses what was left out.</summary>
    internal abstract BootstrapPlan Plan(SchemeContext context);

    /// <summary>Refuses a block length that no data could have.</summary>
    internal static int? CheckLength(int? length) =>
        length < 1 ? throw Guard.Error(nameof(length), $"length must be a block length of at least 1, but is {length}.") : length;
}
