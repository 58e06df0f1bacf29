using System.CommandLine;
using MathNet.Numerics.Distributions;
using StatGen.Models;

namespace StatGen.Cli;

internal enum SchemeKind
{
    Circular,
    Moving,
    Stationary,
    NonOverlapping,
    Tapered,
    Seasonal,
    Matched,
    Clusters,
    Iid,

    // These write a new series.
    MissingValue,
    Smoothed,
    Autoregressive,
    Arma,
    Sieve,
    Wild,
    Nonparametric,
    Parametric,
    Garch,

    // These keep the predictors of a regression, and weigh its residuals.
    DependentWild,
    WildClusters,
}

/// <summary>The flags that choose a scheme. What is left out, the library chooses from the data.</summary>
internal static class SchemeFlags
{
    private static readonly Option<SchemeKind?> Kind = Flag.Choice<SchemeKind>("--scheme", "How to resample (circular)");
    private static readonly Option<string> Cluster = Flag.Text(
        "--cluster",
        "The column that labels groups of rows, which are then drawn whole."
    );
    private static readonly Option<string> Repeats = Flag.Text(
        "--repeats",
        "The column that labels independent runs of one process, such as launches of a benchmark. --scheme then resamples each run."
    );
    public static readonly Option<bool> LongMemory = Flag.Switch(
        "--long-memory",
        "Expect the data to wander on every time scale, and widen the intervals even where it cannot prove that."
    );
    private static readonly Option<double?> Length = Flag.Real(
        "--block-length",
        "The length of a block, or its mean under stationary. Left out, it is chosen from the data.",
        "a number of at least 1",
        length => length >= 1
    );
    private static readonly Option<int?> Spacing = Flag.Whole("--spacing", "Under moving: blocks start at every so many rows (1).", 1);
    public static readonly Option<int?> Period = Flag.Whole("--period", "The rows in a season, such as 12 for months.", 1);
    private static readonly Option<int?> Neighbours = Flag.Whole(
        "--neighbours",
        "Under matched: the number of near blocks that the next is drawn from.",
        1
    );
    private static readonly Option<int?> Gap = Flag.Whole("--gap", "Under missing-value: the rows filled in between two blocks (1).", 1);
    public static readonly Option<int?> Order = Flag.Whole(
        "--order",
        "The order of the autoregression. Left out, it is chosen from the data.",
        0
    );
    public static readonly Option<int?> MaOrder = Flag.Whole(
        "--ma-order",
        "The order of the moving average, in an ARMA or ARIMA model.",
        0
    );
    public static readonly Option<ArMethod?> Fit = Flag.Choice<ArMethod>("--fit", "How the autoregression is fitted");
    public static readonly Option<OrderCriterion?> Criterion = Flag.Choice<OrderCriterion>("--criterion", "What chooses the order (aic)");
    private static readonly Option<SeriesStart?> Start = Flag.Choice<SeriesStart>("--start", "How a simulated series starts (burn-in)");
    private static readonly Option<bool> Smooth = Flag.Switch(
        "--smooth",
        "Under autoregressive, arma and sieve: add kernel noise to the drawn residuals."
    );
    private static readonly Option<WildWeights?> Weights = Flag.Choice<WildWeights>(
        "--weights",
        "What multiplies the residuals under wild (mammen) and wild-clusters (webb)"
    );
    private static readonly Option<double?> Bandwidth = Flag.Real(
        "--bandwidth",
        "Under smoothed and nonparametric: the width of the kernel.",
        "a number above 0",
        width => width > 0
    );

    public static readonly Option<bool> Asymmetric = Flag.Switch(
        "--asymmetric",
        "Under garch: a fall may raise the volatility more than a rise."
    );

    private static readonly Option<Scheme> Distribution = Flag.Parsed(
        "--distribution",
        $"Under parametric: {Distributions}.",
        "name:x,y",
        $"{Distributions}, with valid parameters",
        ParseDistribution
    );

    private const string Distributions =
        "normal:mean,sd, lognormal:mu,sigma, t:location,scale,df, uniform:low,high, exponential:rate, gamma:shape,rate, "
        + "poisson:mean or bernoulli:p";

    /// <summary>The flags of the schemes that draw blocks of the data.</summary>
    public static Option[] Blocks { get; } = [Kind, Length, Spacing, Period, Neighbours];

    /// <summary>Those of all the schemes that draw its rows.</summary>
    public static Option[] OfRows { get; } = [.. Blocks, Cluster, Repeats];

    public static Option[] All { get; } =
    [.. OfRows, Gap, Order, Fit, Criterion, MaOrder, Start, Smooth, Weights, Bandwidth, Asymmetric, Distribution];

    public static SchemeKind KindOf(Arguments arguments) =>
        arguments.Get(Kind) ?? (arguments.Parsed.GetResult(Cluster) is null ? SchemeKind.Circular : SchemeKind.Clusters);

    /// <summary>The scheme, for rows that are in these clusters or runs if <see cref="NeedsOf"/> asked for any.</summary>
    public static Scheme Read(Arguments arguments, int[]? groups = null)
    {
        SchemeKind kind = KindOf(arguments);
        Scheme scheme = Create(kind, arguments, groups);
        scheme = arguments.Get(Repeats) is null ? scheme : Scheme.Repeats(groups!, scheme);
        arguments.RefuseUnread(All, $"--scheme {Words.Flag(kind)}");
        return scheme;
    }

    /// <summary>What the scheme needs of the rows, under a statistic that does or does not count lags.</summary>
    public static Needs NeedsOf(Arguments arguments, bool countsLags = false)
    {
        SchemeKind kind = KindOf(arguments);
        RowOrder order = kind switch
        {
            _ when countsLags => RowOrder.Counted,
            SchemeKind.Seasonal => RowOrder.Counted,
            SchemeKind.Clusters or SchemeKind.WildClusters or SchemeKind.Iid or SchemeKind.Smoothed or SchemeKind.Parametric =>
                RowOrder.Ignored,
            _ => RowOrder.Kept,
        };
        if (arguments.Parsed.GetResult(Repeats) is not null)
        {
            arguments.RefuseUnread([Cluster], "--repeats");
            return kind is <= SchemeKind.Iid and not (SchemeKind.Clusters or SchemeKind.Tapered)
                ? new(order, Cluster: arguments.Get(Repeats))
                : throw Failure.BadUsage($"--repeats draws each run by iid or by plain blocks, and not by --scheme {Words.Flag(kind)}.");
        }

        if (kind is not (SchemeKind.Clusters or SchemeKind.WildClusters))
        {
            arguments.RefuseUnread([Cluster], $"--scheme {Words.Flag(kind)}");
            return new(order, TakesGaps: kind <= SchemeKind.Iid);
        }

        return new(order, Cluster: arguments.Get(Cluster) ?? throw Failure.BadUsage($"--scheme {Words.Flag(kind)} needs --cluster."));
    }

    private static Scheme Create(SchemeKind kind, Arguments a, int[]? groups) =>
        kind switch
        {
            SchemeKind.Circular => Scheme.CircularBlock(WholeLength(a)),
            SchemeKind.Moving => Scheme.MovingBlock(WholeLength(a), a.Get(Spacing) ?? 1),
            SchemeKind.Stationary => Scheme.Stationary(a.Get(Length)),
            SchemeKind.NonOverlapping => Scheme.NonOverlappingBlock(WholeLength(a)),
            SchemeKind.Tapered => Scheme.TaperedBlock(WholeLength(a)),
            SchemeKind.Seasonal => Scheme.SeasonalBlock(a.Require(Period, "--scheme seasonal"), WholeLength(a)),
            SchemeKind.Matched => Scheme.MatchedBlock(WholeLength(a), a.Get(Neighbours)),
            SchemeKind.MissingValue => Scheme.MissingValueBlock(WholeLength(a), a.Get(Gap) ?? 1, a.Get(Order)),
            SchemeKind.Clusters => Scheme.Clusters(groups!),
            SchemeKind.WildClusters => Scheme.WildClusters(groups!, a.Get(Weights) ?? WildWeights.Webb),
            SchemeKind.DependentWild => Scheme.DependentWild(WholeLength(a)),
            SchemeKind.Garch => Scheme.Garch(a.Get(Asymmetric)),
            SchemeKind.Iid => Scheme.Iid(),
            SchemeKind.Smoothed => Scheme.Smoothed(a.Get(Bandwidth)),
            SchemeKind.Autoregressive => Scheme.Autoregressive(
                a.Get(Order),
                a.Get(Fit) ?? ArMethod.LeastSquares,
                ChosenCriterion(a),
                ChosenStart(a),
                a.Get(Smooth)
            ),
            SchemeKind.Arma => Scheme.Arma(a.Get(Order), a.Get(MaOrder), ChosenStart(a), a.Get(Smooth)),
            SchemeKind.Sieve => Scheme.Sieve(a.Get(Order), ChosenCriterion(a), ChosenStart(a), a.Get(Smooth)),
            SchemeKind.Wild => Scheme.Wild(a.Get(Order), a.Get(Weights) ?? WildWeights.Mammen, a.Get(Fit) ?? ArMethod.LeastSquares),
            SchemeKind.Nonparametric => Scheme.Nonparametric(a.Get(Order), a.Get(Bandwidth)),
            _ => a.Get(Distribution) ?? throw Failure.BadUsage("--scheme parametric needs --distribution."),
        };

    private static OrderCriterion ChosenCriterion(Arguments arguments) => arguments.Get(Criterion) ?? OrderCriterion.Aic;

    private static SeriesStart ChosenStart(Arguments arguments) => arguments.Get(Start) ?? SeriesStart.BurnIn;

    private static int? WholeLength(Arguments arguments) =>
        arguments.Get(Length) switch
        {
            null => null,
            double length when double.IsInteger(length) && length <= int.MaxValue => (int)length,
            double length => throw Failure.BadUsage($"--block-length must be a whole number of rows under this scheme, but is {length}."),
        };

    private static Scheme? ParseDistribution(string text)
    {
        string[] parts = text.ToLowerInvariant().Split(':', ',');
        return (parts[0], Array.ConvertAll(parts[1..], Flag.Number)) switch
        {
            ("normal", [{ } mean, > 0 and double sd]) => Scheme.Parametric(random => new Normal(mean, sd, random)),
            ("lognormal", [{ } mu, > 0 and double sigma]) => Scheme.Parametric(random => new LogNormal(mu, sigma, random)),
            ("t", [{ } location, > 0 and double scale, > 0 and double freedom]) => Scheme.Parametric(random => new StudentT(
                location,
                scale,
                freedom,
                random
            )),
            ("uniform", [{ } low, { } high]) when low < high => Scheme.Parametric(random => new ContinuousUniform(low, high, random)),
            ("exponential", [> 0 and double rate]) => Scheme.Parametric(random => new Exponential(rate, random)),
            ("gamma", [> 0 and double shape, > 0 and double rate]) => Scheme.Parametric(random => new Gamma(shape, rate, random)),
            ("poisson", [> 0 and < 1e9 and double mean]) => Scheme.Parametric(random => new Poisson(mean, random)),
            ("bernoulli", [>= 0 and <= 1 and double p]) => Scheme.Parametric(random => new Bernoulli(p, random)),
            _ => null,
        };
    }
}
