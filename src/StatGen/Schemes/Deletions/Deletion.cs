namespace StatGen;

/// <summary>What a jackknife deletes. Lengths count windows, and one that is left out is chosen from the data.</summary>
public abstract partial class Deletion : IHasCall
{
    private protected Deletion() { }

    /// <summary>Each window in turn (Quenouille, 1949; Tukey, 1958). For smooth statistics of data with no serial dependence.</summary>
    public static Deletion One() => new DeleteOne();

    /// <summary>
    /// Subsets of d windows (Shao and Wu, 1989), which serves quantiles too if d is well above sqrt(n). It takes all subsets
    /// if they are no more than the replicates asked for, and else a seeded sample. For data with no serial dependence.
    /// </summary>
    /// <param name="d">The windows deleted at once; left out, n / 2.</param>
    public static Deletion Subsets(int? d = null) => new DeleteSubsets(d is { } given ? Guard.AtLeast(given, 1, nameof(d)) : null);

    /// <summary>The block at each start in turn (Künsch, 1989). The default.</summary>
    /// <param name="length">The windows in a block.</param>
    public static Deletion MovingBlock(int? length = null) => new DeleteBlock(Scheme.CheckLength(length));

    /// <summary>
    /// Like <see cref="MovingBlock"/>, but the block is weighed down by a trapezoid, which lessens the bias of the variance.
    /// The statistic must take weights: it is written in verbs, or is an estimating equation.
    /// </summary>
    /// <param name="length">The windows in a block.</param>
    public static Deletion TaperedBlock(int? length = null) => new DeleteTaperedBlock(Scheme.CheckLength(length));

    /// <summary>Its factory and that one's arguments, from which its text follows.</summary>
    internal abstract Call Call { get; }

    Call IHasCall.Call => Call;

    /// <summary>Whether it is the classical jackknife, which has Tukey's variance and fails for a quantile.</summary>
    internal virtual bool IsClassical => false;

    /// <summary>The call that makes this deletion, such as <c>MovingBlock(10)</c>.</summary>
    public abstract override string ToString();

    /// <summary>Checks the deletion against the data, and chooses what was left out.</summary>
    internal abstract JackknifePlan Plan(SchemeContext context);

    /// <summary>Refuses a deletion that would leave nothing.</summary>
    private protected static int Leaving(int deleted, SchemeContext context, string name) =>
        deleted < context.Count
            ? deleted
            : throw Guard.Error(name, $"Deleting {deleted} of the {context.Count} windows of the series leaves none.");
}
