using MathNet.Numerics.Distributions;
using StatGen.Models;

namespace StatGen;

// The schemes that simulate from a model, or use one to join blocks.
public abstract partial class Scheme
{
    /// <summary>
    /// Runs a fitted AR(p), or for several columns a VAR(p), on independent draws of its residuals. They are centred and
    /// multiplied by sqrt((n - p) / (n - 2 p)) (Stine, 1987). A fit that is not stationary gives way to Yule-Walker's, with a warning.
    /// </summary>
    /// <param name="order">The number of lags, p.</param>
    /// <param name="method">The estimator.</param>
    /// <param name="criterion">What chooses an order that is left out.</param>
    /// <param name="start">Where each new series starts from.</param>
    /// <param name="smoothed">Whether to draw from a kernel density estimate of the residuals (Cao and others, 1997).</param>
    public static Scheme Autoregressive(
        int? order = null,
        ArMethod method = ArMethod.LeastSquares,
        OrderCriterion criterion = OrderCriterion.Aic,
        SeriesStart start = SeriesStart.BurnIn,
        bool smoothed = false
    ) =>
        new AutoregressiveScheme(
            CheckOrder(order, nameof(order)),
            Guard.Defined(method),
            Guard.Defined(criterion),
            new(Guard.Defined(start), smoothed)
        );

    /// <summary>
    /// The sieve bootstrap (Bühlmann, 1997), for any linear process: <see cref="Autoregressive"/> by Yule-Walker, with
    /// the order that R's <c>ar.yw</c> picks, by AIC up to 10 log10(n).
    /// </summary>
    /// <inheritdoc cref="Autoregressive"/>
    public static Scheme Sieve(
        int? order = null,
        OrderCriterion criterion = OrderCriterion.Aic,
        SeriesStart start = SeriesStart.BurnIn,
        bool smoothed = false
    ) => Autoregressive(order, ArMethod.YuleWalker, criterion, start, smoothed);

    /// <summary>
    /// Runs an <see cref="ArmaModel"/> on independent draws of its centred and rescaled residuals. Several columns get a
    /// model each, and their residuals are drawn row by row.
    /// </summary>
    /// <param name="p">The AR order; left out, it is chosen from 0 to 3 by BIC.</param>
    /// <param name="q">The MA order, likewise.</param>
    /// <param name="start">Where each new series starts from.</param>
    /// <param name="smoothed">Whether to draw from a kernel density estimate of the residuals.</param>
    public static Scheme Arma(int? p = null, int? q = null, SeriesStart start = SeriesStart.BurnIn, bool smoothed = false)
    {
        ModelLimits.RequireArmaOrders(Guard.AtLeast(p ?? 0, 0, nameof(p)), Guard.AtLeast(q ?? 0, 0, nameof(q)));
        return new ArmaScheme(p, q, new(Guard.Defined(start), smoothed));
    }

    /// <summary>
    /// For returns whose volatility comes in spells. It runs a <see cref="GarchModel"/> on independent draws of its standardised
    /// residuals. Several columns get a model each, and their residuals are drawn row by row.
    /// </summary>
    /// <param name="asymmetric">Whether a fall may raise the variance by more, or less, than a rise.</param>
    public static Scheme Garch(bool asymmetric = false) => new GarchScheme(asymmetric);

    /// <summary>
    /// For a variance that changes over time (Gonçalves and Kilian, 2004). A fitted autoregression runs from the first p
    /// observations; each residual stays at its own time and is multiplied by a random weight of mean 0 and variance 1.
    /// </summary>
    /// <param name="order">The number of lags, p; left out, it is chosen by AIC.</param>
    /// <param name="weights">The distribution of the weights.</param>
    /// <param name="method">The estimator.</param>
    public static Scheme Wild(int? order = null, WildWeights weights = WildWeights.Mammen, ArMethod method = ArMethod.LeastSquares) =>
        new WildScheme(CheckOrder(order, nameof(order)), Guard.Defined(weights), Guard.Defined(method));

    /// <summary>
    /// Keeps the first p rows of each window as observed, and replaces the last by a kernel estimate of its mean given
    /// those, plus a drawn residual (Kreiss and Lahiri, 2012). The result is no time series, so this serves only statistics
    /// of <c>Dimension</c> p + 1 that regress the last row on the others.
    /// </summary>
    /// <param name="order">The number of lags, p; left out, the statistic's dimension less 1.</param>
    /// <param name="bandwidth">That of the Gaussian kernel, in standard deviations of the data; left out, n^(-1 / (p + 4)).</param>
    public static Scheme Nonparametric(int? order = null, double? bandwidth = null) =>
        new NonparametricScheme(
            order is { } lags ? CheckOrder(Guard.AtLeast(lags, 1, nameof(order)), nameof(order)) : null,
            CheckBandwidth(bandwidth)
        );

    /// <summary>
    /// Independent draws of windows with normal noise added, shrunk to keep their covariance (Silverman and Young, 1987).
    /// It steadies the standard error of a quantile. Right only for data with no serial dependence.
    /// </summary>
    /// <param name="bandwidth">
    /// The noise's size, in standard deviations of the data; left out, Silverman's rule as in R's <c>bw.nrd0</c>.
    /// </param>
    public static Scheme Smoothed(double? bandwidth = null) => new SmoothedScheme(CheckBandwidth(bandwidth));

    /// <summary>Runs your own model on independent draws of its residuals. It holds code, so it does not travel to a cluster.</summary>
    /// <param name="model">The model, fitted to the series that is bootstrapped.</param>
    /// <param name="start">Where each new series starts from. A burn-in is 100 steps.</param>
    public static Scheme Recursive(RecursiveModel model, SeriesStart start = SeriesStart.BurnIn) =>
        new RecursiveScheme(model ?? throw new ArgumentNullException(nameof(model)), Guard.Defined(start));

    /// <summary>Draws every value independently from a distribution that you have fitted.</summary>
    /// <param name="distribution">
    /// Makes the distribution on the given source, once for each worker: <c>random => new Normal(0, 1, random)</c>.
    /// </param>
    /// <exception cref="ArgumentException">The distribution does not draw from the given source.</exception>
    public static Scheme Parametric(Func<Random, IContinuousDistribution> distribution) => new ParametricScheme(distribution);

    /// <inheritdoc cref="Parametric(Func{Random, IContinuousDistribution})"/>
    public static Scheme Parametric(Func<Random, IDiscreteDistribution> distribution) => new ParametricScheme(distribution);

    /// <summary>
    /// Circular blocks that are chained to fit (Carlstein and others, 1998): the next block is drawn among those whose
    /// preceding value is near in rank to the last value of the current one.
    /// </summary>
    /// <param name="length">The windows in a block.</param>
    /// <param name="neighbours">How many ranks to either side count as near; left out, sqrt(n).</param>
    /// <param name="column">The column whose values are matched.</param>
    public static Scheme MatchedBlock(int? length = null, int? neighbours = null, int column = 0) =>
        new MatchedBlockScheme(
            CheckLength(length),
            neighbours is { } near ? Guard.AtLeast(near, 1, nameof(neighbours)) : null,
            Guard.AtLeast(column, 0)
        );

    /// <summary>
    /// Moving blocks of rows with gaps between them (Alonso, Peña and Romo, 2000). The gaps are filled with their
    /// expectation given the rows on both sides, under an autoregression fitted once to each column by Yule-Walker.
    /// </summary>
    /// <param name="length">The rows in a block.</param>
    /// <param name="gap">The rows between two blocks. Filled rows carry no noise, so keep this small beside the length.</param>
    /// <param name="order">The autoregression's; left out, it is chosen by AIC.</param>
    public static Scheme MissingValueBlock(int? length = null, int gap = 1, int? order = null) =>
        new MissingValueBlockScheme(CheckLength(length), Guard.InRange(gap, 0, Limits.MaxRows), CheckOrder(order, nameof(order)));

    internal static int? CheckOrder(int? order, string name) => order is { } given ? ModelChecks.CheckOrder(given, name) : null;

    private static double? CheckBandwidth(double? bandwidth) => bandwidth is { } given ? Guard.Positive(given, nameof(bandwidth)) : null;
}
