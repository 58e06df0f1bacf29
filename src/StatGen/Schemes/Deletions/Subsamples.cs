namespace StatGen;

/// <summary>
/// Which short stretches or subsets of the data subsampling evaluates a statistic on (Politis and Romano, 1994). It holds
/// under weaker conditions than the bootstrap, for extremes too, but needs the statistic's rate of convergence.
/// </summary>
public sealed class Subsamples : IHasCall
{
    private readonly Kind _kind;
    private readonly int? _size;
    private readonly Func<double, double>? _rate;

    private Subsamples(Kind kind, int? size, Func<double, double>? rate = null) => (_kind, _size, _rate) = (kind, size, rate);

    private enum Kind
    {
        Overlapping,
        Disjoint,
        Random,
    }

    /// <summary>Its factory and that one's arguments, from which its text follows.</summary>
    internal Call Call =>
        new(_kind.ToString(), new CallArgument(SizeName, _size))
        {
            Then = _rate is null ? null : new(nameof(WithRate), new CallArgument("rate", new CodeValue(_rate, "..."))),
        };

    Call IHasCall.Call => Call;

    private string SizeName => _kind == Kind.Random ? "d" : "length";

    /// <summary>The stretch at each start. The default.</summary>
    /// <param name="length">The windows in a stretch; left out, it is chosen from the data and is at least sqrt(n).</param>
    public static Subsamples Overlapping(int? length = null) => new(Kind.Overlapping, Scheme.CheckLength(length));

    /// <summary>
    /// The floor(n / length) disjoint stretches (Carlstein, 1986). Windows left over at the end are in none, and a warning says so.
    /// </summary>
    /// <param name="length">The windows in a stretch; left out, it is chosen from the data and is at least sqrt(n).</param>
    public static Subsamples Disjoint(int? length = null) => new(Kind.Disjoint, Scheme.CheckLength(length));

    /// <summary>
    /// Subsets of d windows, for data with no serial dependence: all of them if they are no more than the replicates
    /// asked for, and else a seeded sample.
    /// </summary>
    /// <param name="d">The windows in a subset; left out, sqrt(n).</param>
    public static Subsamples Random(int? d = null) => new(Kind.Random, d is { } given ? Guard.AtLeast(given, 1, nameof(d)) : null);

    /// <summary>The same subsamples for a statistic whose error shrinks as 1 / rate(n). Without this the rate is sqrt(n).</summary>
    /// <param name="rate">tau, such as <c>n => n</c> for the maximum of bounded data. It must be positive and grow with n.</param>
    public Subsamples WithRate(Func<double, double> rate) => new(_kind, _size, rate ?? throw new ArgumentNullException(nameof(rate)));

    /// <summary>The call that makes these subsamples, such as <c>Overlapping(10)</c>.</summary>
    public override string ToString() => Call.ToString();

    internal SubsamplePlan Plan(SchemeContext context)
    {
        int n = context.Count,
            size = _size ?? DefaultSize(context);
        if (size >= n)
        {
            throw Guard.Error(SizeName, $"A subsample of {size} windows must be shorter than the {n} of the series.");
        }

        if (_kind == Kind.Disjoint && n % size > 0)
        {
            context.Warn(
                WarningKind.UnusedData,
                $"The last {n % size} of the {n} windows lie in no subsample of {Disjoint(size)}, so they count in the estimate only."
            );
        }

        SubsetDraws? subsets = _kind == Kind.Random ? new SubsetDraws(n, size, context.Replicates) : null;
        double ratio = RateRatio(size, n);
        return new SubsamplePlan(new Subsamples(_kind, size, _rate), context.Windows, size, _kind == Kind.Disjoint ? size : 1, subsets)
        {
            SpreadFactor = ratio,
            HasOwnRate = _rate is not null,

            // With a bias of b / n, that of a subsample is larger by b (1 / l - 1 / n).
            BiasFactor = (double)size / (n - size),
            Seed = subsets is { AreRandom: true } ? context.Seed : null,
            IgnoresDependence = subsets is not null,
        };
    }

    private int DefaultSize(SchemeContext context)
    {
        int forDependence = _kind == Kind.Random ? 1 : context.DefaultLength();
        return Math.Max((int)Math.Sqrt(context.Count), forDependence);
    }

    private double RateRatio(int size, int windows)
    {
        (double small, double large) = _rate is null ? (Math.Sqrt(size), Math.Sqrt(windows)) : (_rate(size), _rate(windows));
        return small > 0 && small < large && double.IsFinite(large)
            ? small / large
            : throw Guard.Error("rate", $"rate must be positive and grow with n, but gives {small} at {size} and {large} at {windows}.");
    }
}
