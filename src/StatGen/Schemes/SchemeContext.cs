using System.Diagnostics;

namespace StatGen;

/// <summary>What a scheme, a deletion or a subsampling may know of the data and the statistic when it makes its plan.</summary>
internal abstract class SchemeContext(WindowSet windows, int size, long seed, int replicates, CancellationToken cancellation)
{
    public WindowSet Windows => windows;

    /// <summary>The number of windows in the data, n.</summary>
    public int Count => windows.Count;

    /// <summary>The windows that a resample must have: n, unless the user asked for another size.</summary>
    public int Size => size;

    /// <summary>Whether the user asked for that size.</summary>
    public virtual bool IsSizeGiven => false;

    /// <summary>Whether the windows are those of one stratum.</summary>
    public virtual bool IsStratum => false;

    /// <summary>Whether the windows hold the residuals of a regression that keeps its regressors.</summary>
    public virtual bool HoldsRegressorsFixed => false;

    public long Seed => seed;

    /// <summary>The replicates that were asked for.</summary>
    public int Replicates => replicates;

    /// <summary>Stops the fit of a model.</summary>
    public CancellationToken Cancellation => cancellation;

    /// <summary>What the user should know about the plan. Every result of the run carries these.</summary>
    public List<Warning> Warnings { get; } = [];

    /// <summary>Whether a replicate costs a lookup for each run, however long the runs.</summary>
    public virtual bool IsTabled => false;

    /// <summary>Whether the statistic can be evaluated on weighted windows.</summary>
    public abstract bool TakesWeights { get; }

    /// <summary>
    /// The length of circular blocks that suits the default interval, once means of this period in windows are taken out.
    /// </summary>
    public abstract int DefaultLength(int period = 1);

    /// <summary>The context of one stratum's windows. A method that has put its windows in groups overrides this.</summary>
    public virtual SchemeContext Stratum(Range range, int? resampleSize) =>
        throw new UnreachableException("The windows are not in groups.");

    public void Warn(WarningKind kind, Phrase finding, Remedy? advice = null) => Warnings.Add(new(kind, finding, advice));

    /// <summary>The length that was given, if the data has room for it, or else the default.</summary>
    public int Length(int? length) => length is { } given ? (int)Fitting(given, nameof(length)) : DefaultLength();

    /// <summary>The default length for blocks that count rows: those from the first window's start to the last one's.</summary>
    public int DefaultLengthInRows() => ((DefaultLength() - 1) * windows.Stride) + 1;

    public double Fitting(double length, string name) =>
        length <= Count
            ? length
            : throw Guard.Error(name, $"{name} is {length}, but a block length cannot pass the {Count} windows of the series.");

    public void RequireWeights(object method, string name)
    {
        if (!TakesWeights)
        {
            throw ErrorDetail.Error(
                ErrorKind.NeedsWeights,
                name,
                $"{method} weighs the windows, and this statistic cannot take weights because it reads the values one by one.",
                "Use MovingBlock, or write it in the verbs of Empirical, of which all take weights but MaxDrawdown and a subset's Count."
            );
        }
    }
}
