using System.Numerics.Tensors;
using System.Runtime.InteropServices;

namespace StatGen.Models;

/// <summary>
/// The autoregression x[t] - mean = phi[0] (x[t - 1] - mean) + ... + phi[p - 1] (x[t - p] - mean) + e[t], fitted to a
/// series or, as ARI(p, d), to its d-th differences.
/// </summary>
public sealed class ArModel
{
    private readonly OrderCriterion? _chosenBy;
    private readonly List<Warning> _warnings = [];

    private ArModel(Series observed, Series modelled, int order, ArMethod method, OrderCriterion? chosenBy, CancellationToken cancellation)
    {
        (Observed, Modelled, Method, _chosenBy) = (observed, modelled, method, chosenBy);
        ReadOnlySpan<double> x = modelled.Column(0);
        (Phi, Shocks, Centre) = (new double[order], new double[x.Length - order], LagRegression.Centre(x, method));
        if (ModelChecks.IsConstant(x))
        {
            _warnings.Add(Differences == 0 ? ModelChecks.Constant : ModelChecks.NoVariation("The differenced series"));
            return;
        }

        (Drift, Scale) = method == ArMethod.YuleWalker ? (0, FitYuleWalker(x, cancellation)) : FitRegression(cancellation);
        double[] centred = new double[x.Length];
        TensorPrimitives.Subtract(x, Centre, centred);
        LagPolynomial.Residuals(Phi, centred, Shocks, cancellation);
        TensorPrimitives.Subtract(Shocks, Drift, Shocks);
        LagRegression.ClearIfExact(Shocks, method, Scale);
        Radius = LagPolynomial.Radius(Phi);
        ModelChecks.WarnIfUnstable(modelled, Radius, _warnings);
    }

    /// <summary>The number of lags, p.</summary>
    public int Order => Phi.Length;

    /// <summary>How often the series was differenced before the fit, d.</summary>
    public int Differences => Observed.Rows - Modelled.Rows;

    /// <summary>How the coefficients were estimated.</summary>
    public ArMethod Method { get; }

    /// <summary>The coefficients of lags 1 to p; index 0 is lag 1.</summary>
    public IReadOnlyList<double> Coefficients => Phi.AsReadOnly();

    /// <summary>The constant c in x[t] = c + phi[0] x[t - 1] + ... + e[t].</summary>
    public double Intercept => Drift + (Centre * (1 - Phi.Sum()));

    /// <summary>
    /// The process's mean, c / (1 - sum of phi): the sample mean under Yule-Walker, and the drift if d is 1. NaN if the fit is not
    /// stationary.
    /// </summary>
    public double Mean => IsStationary ? Centre + (Drift / (1 - Phi.Sum())) : double.NaN;

    /// <summary>
    /// The variance of e[t]. Under Yule-Walker it is the recursion's, times n / (n - p - 1), as <c>var.pred</c> of R's <c>ar.yw</c>.
    /// Under least squares it is the residuals' sum of squares over n - 2 p - 1, and in a robust fit the squared S-scale.
    /// </summary>
    public double InnovationVariance => Scale * Scale;

    /// <summary>The estimates of e[t], from row p + d on, neither centred nor rescaled.</summary>
    public ReadOnlyMemory<double> Residuals => Shocks;

    /// <summary>Tests for what the model has left in its residuals.</summary>
    public ResidualCheck ResidualCheck => field ??= new(Shocks, Order);

    /// <summary>Whether every root of 1 - phi[0] z - ... lies outside the unit circle.</summary>
    public bool IsStationary => Radius < LagPolynomial.StationaryRadius;

    /// <summary>Reasons to doubt the fit, in plain words.</summary>
    public IReadOnlyList<Warning> Cautions =>
        field ??= [
            .. _warnings,
            .. ModelledSeries.Warnings(Modelled, LagRegression.IsRobust(Method), Differences),
            .. ResidualCheck.Warnings(),
        ];

    /// <summary>The text of each of the <see cref="Cautions"/>.</summary>
    public IReadOnlyList<string> Warnings => Warning.Texts(Cautions);

    /// <summary>The warnings that are not about the data alone, which a bootstrap checks for itself.</summary>
    internal IReadOnlyList<Warning> FitWarnings => _warnings;

    internal Series Observed { get; }

    /// <summary>The series after differencing.</summary>
    internal Series Modelled { get; }

    internal double[] Phi { get; }

    internal double[] Shocks { get; }

    /// <summary>
    /// The sample mean or, in a robust fit, the median. Recursions run on deviations from it, so that a large offset costs no digits.
    /// </summary>
    internal double Centre { get; }

    /// <summary>The intercept of those deviations.</summary>
    internal double Drift { get; }

    internal double Scale { get; }

    internal double Radius { get; }

    internal string Name => Differences == 0 ? Invariant.Text($"AR({Order})") : Invariant.Text($"ARI({Order}, {Differences})");

    /// <summary>
    /// Fits an autoregression. With the defaults this is R's <c>ar.yw(x)</c>. A constant series gives zero coefficients and a warning.
    /// </summary>
    /// <param name="series">One column, of at least 2 p + d + 2 rows.</param>
    /// <param name="order">The number of lags. Left out, it is chosen by the criterion.</param>
    /// <param name="method">The estimator.</param>
    /// <param name="criterion">What chooses an order that is left out.</param>
    /// <param name="maxOrder">
    /// The highest order to try: by default 10 log10(n), at most 10 in a robust fit, and less in a short series.
    /// </param>
    /// <param name="differences">How often to difference the series first. The differences keep their mean.</param>
    /// <exception cref="ArgumentException">The series is too short for the order, its lags are collinear, or a size passes its
    /// limit.</exception>
    public static ArModel Fit(
        Series series,
        int? order = null,
        ArMethod method = ArMethod.YuleWalker,
        OrderCriterion criterion = OrderCriterion.Aic,
        int? maxOrder = null,
        int differences = 0
    ) => Fit(series, order, method, criterion, maxOrder, differences, CancellationToken.None);

    /// <summary>The same fit, which a token can stop: <c>Fit(x, cancellationToken: token)</c>.</summary>
    /// <inheritdoc cref="Fit(Series, int?, ArMethod, OrderCriterion, int?, int)"/>
    /// <exception cref="OperationCanceledException">The token was cancelled.</exception>
    public static ArModel Fit(
        Series series,
        [Optional] int? order,
        [Optional] ArMethod method,
        [Optional] OrderCriterion criterion,
        [Optional] int? maxOrder,
        [Optional] int differences,
        CancellationToken cancellationToken
    )
    {
        ModelChecks.CheckOrder(differences, nameof(differences), ModelLimits.MostDifferences);
        int rows = Math.Max(Guard.SingleColumn(series).Length - differences, 1);
        int highest = ModelChecks.HighestOrder(order, maxOrder, method, criterion, OrderSearch.DefaultHighest(rows, 1, method));
        ModelChecks.RequireRows(
            series.Rows,
            (long)highest + differences,
            highest,
            differences == 0 ? $"AR({highest})" : $"ARI({highest}, {differences})"
        );

        Series modelled = ModelledSeries.Of(series, differences);
        int chosen = order ?? OrderSearch.Choose(modelled, method, criterion, highest, cancellationToken);
        return new ArModel(series, modelled, chosen, method, order is null ? criterion : null, cancellationToken);
    }

    /// <summary>The model, its coefficients and any warnings, on a few lines.</summary>
    public override string ToString() =>
        ModelChecks.Report(
            [
                Invariant.Text($"{Name} by {ModelChecks.Describe(Method, _chosenBy)}, {Observed.Rows} rows"),
                $"Coefficients: {ModelChecks.List(Phi)}",
                Invariant.Text($"Mean: {Mean:G5}, innovation variance: {InnovationVariance:G5}"),
            ],
            Cautions
        );

    private double FitYuleWalker(ReadOnlySpan<double> x, CancellationToken cancellation)
    {
        double[] standard = new double[x.Length],
            products = new double[Order + 1],
            variances = new double[Order + 1];
        double unit = Magnitude.Standardize(x, Centre, standard);
        SampleAutocovariance.LaggedProducts(standard, products, cancellation);
        int reached = DurbinLevinson.Solve(products, Phi, variances: variances, cancellation: cancellation);
        return unit * Math.Sqrt(variances[reached] / (x.Length - Order - 1));
    }

    private (double Drift, double Scale) FitRegression(CancellationToken cancellation)
    {
        var fit = LagRegression.Fit(Modelled, 0, Order, Method, firstRow: Order, cancellation);
        fit.Slopes.CopyTo(Phi, 0);
        _warnings.AddRange(fit.Warnings);
        return (fit.Drift, fit.Scale);
    }
}
