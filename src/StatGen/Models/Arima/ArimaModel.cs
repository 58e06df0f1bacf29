namespace StatGen.Models;

/// <summary>
/// A seasonal ARIMA model, with an optional drift and regressors, fitted by exact Gaussian likelihood. The series less its regression
/// is differenced, and the differences follow an ARMA model times a seasonal one. Signs and results are those of R's <c>arima</c>.
/// </summary>
public sealed class ArimaModel
{
    private readonly ArimaRequest _request;
    private readonly OrderCriterion _criterion;

    private ArimaModel(ArimaRequest request, OrderCriterion criterion, bool logarithms, ArimaFit peak) =>
        (_request, _criterion, Logarithms, Peak) = (request, criterion, logarithms, peak);

    /// <summary>The AR order, the number of differences and the MA order, as they were given or chosen.</summary>
    public (int P, int D, int Q) Order => (Orders.P, Orders.D, Orders.Q);

    /// <summary>The same three for the seasonal part, whose lags are whole seasons.</summary>
    public (int P, int D, int Q) Seasonal => (Orders.SeasonalP, Orders.SeasonalD, Orders.SeasonalQ);

    /// <summary>The rows in a season; 1 where none was given.</summary>
    public int Period => Orders.Period;

    /// <summary>
    /// Whether the model is of the series' logarithms. Then so is every number here, but forecasts are in the data's units.
    /// </summary>
    public bool Logarithms { get; }

    /// <summary>The p coefficients of earlier values; index 0 is lag 1.</summary>
    public IReadOnlyList<double> ArCoefficients => Peak.Coefficients.Values[Orders.Ar];

    /// <summary>The q coefficients of earlier shocks; index 0 is lag 1.</summary>
    public IReadOnlyList<double> MaCoefficients => Peak.Coefficients.Values[Orders.Ma];

    /// <summary>The seasonal AR coefficients; index 0 is one season back.</summary>
    public IReadOnlyList<double> SeasonalArCoefficients => Peak.Coefficients.Values[Orders.SeasonalAr];

    /// <summary>The seasonal MA coefficients; index 0 is one season back.</summary>
    public IReadOnlyList<double> SeasonalMaCoefficients => Peak.Coefficients.Values[Orders.SeasonalMa];

    /// <summary>
    /// The series' level where the regressors are 0, before any drift, which R calls the intercept. NaN for a differenced series,
    /// which has no level to return to.
    /// </summary>
    public double Mean => Data.HasMean ? Data.Intercept(Peak.Slopes) : double.NaN;

    /// <summary>How much the series rises in a row, on average; 0 in a model with no drift.</summary>
    public double Drift => Data.HasDrift ? Data.InOriginalUnits(Peak.Slopes[FirstRegressor - 1], FirstRegressor - 1) : 0;

    /// <summary>The coefficient of each column of the regressors.</summary>
    public IReadOnlyList<double> RegressorCoefficients => OfRegressors(Peak.Slopes);

    /// <summary>Their standard errors, which allow for the dependence that the model describes.</summary>
    public IReadOnlyList<double> RegressorErrors => OfRegressors(Peak.SlopeErrors);

    /// <summary>The maximum likelihood variance of the shocks.</summary>
    public double InnovationVariance => Peak.InnovationVariance;

    /// <summary>
    /// The maximised log likelihood, constants included, given the first rows that differencing uses up. Infinite for an exact fit.
    /// </summary>
    public double LogLikelihood => Peak.LogLikelihood;

    /// <summary>
    /// One prediction error for each row, scaled to the shocks' variance. It is NaN at a gap, and at a row that differencing uses up.
    /// </summary>
    public ReadOnlyMemory<double> Residuals => Peak.Residuals;

    /// <summary>Tests for what the model has left in its residuals.</summary>
    public ResidualCheck ResidualCheck => Peak.ResidualCheck;

    /// <summary>Whether the optimiser ended where the likelihood is flat.</summary>
    public bool Converged => Peak.Converged;

    /// <summary>Reasons to doubt the fit, in plain words.</summary>
    public IReadOnlyList<Warning> Cautions => field ??= [.. ArimaWarnings.Of(Peak, _request, Logarithms)];

    /// <summary>The text of each of the <see cref="Cautions"/>.</summary>
    public IReadOnlyList<string> Warnings => Warning.Texts(Cautions);

    internal ArimaFit Peak { get; }

    internal string Name => Peak.Name + (Logarithms ? " on logarithms" : "");

    private ArimaOrders Orders => Peak.Orders;

    private ArimaData Data => Peak.Data;

    private int FirstRegressor => Data.TermCount - Data.Regressors;

    /// <summary>
    /// Fits the model. Whatever is left out is chosen as by Hyndman and Khandakar (2008), and so is any single order that is null,
    /// as in <c>order: (null, 1, null)</c>.
    /// </summary>
    /// <param name="series">One column. It may come from <c>Series.WithGaps</c>.</param>
    /// <param name="order">
    /// The AR order, the number of differences and the MA order. The orders are chosen from 0 to 5, and the differences from 0 to 2.
    /// </param>
    /// <param name="seasonal">The same for the seasonal part. The orders are chosen from 0 to 2, and the differences from 0 to 1.</param>
    /// <param name="period">The rows in a season, such as 12 for monthly data. With 1 there is no seasonal part.</param>
    /// <param name="drift">
    /// Whether the series rises or falls along a straight line. Left out, it is chosen where anything else is and the series is
    /// differenced once in all. Otherwise there is none.
    /// </param>
    /// <param name="regressors">A column for each variable that explains the series, with a row for each of its rows.</param>
    /// <param name="logarithms">Whether to model the logarithms, which suits a series whose swings grow with its level.</param>
    /// <param name="criterion">What chooses the orders and the drift.</param>
    /// <param name="cancellationToken">Stops the fit.</param>
    /// <exception cref="ArgumentException">
    /// The series is too short for the model, a regressor depends on the others, a logarithm does not exist, or a size passes its limit.
    /// </exception>
    /// <exception cref="OperationCanceledException">The token was cancelled.</exception>
    public static ArimaModel Fit(
        Series series,
        (int? P, int? D, int? Q)? order = null,
        (int? P, int? D, int? Q)? seasonal = null,
        int period = 1,
        bool? drift = null,
        Series? regressors = null,
        bool logarithms = false,
        OrderCriterion criterion = OrderCriterion.Aicc,
        CancellationToken cancellationToken = default
    )
    {
        ReadOnlySpan<double> observed = Guard.SingleColumnWithGaps(series);
        Guard.Defined(criterion);
        double[] values = logarithms ? LogarithmsOf(observed) : observed.ToArray();
        (int? P, int? D, int? Q) ofSeason = seasonal ?? default;
        ofSeason = period == 1 ? (ofSeason.P ?? 0, ofSeason.D ?? 0, ofSeason.Q ?? 0) : ofSeason;
        var request = new ArimaRequest(values, regressors, order ?? default, ofSeason, period, drift);
        request.Check();
        return new ArimaModel(request, criterion, logarithms, StepwiseSearch.Fit(request, criterion, cancellationToken));
    }

    /// <summary>The model, what was chosen, its coefficients and any warnings, on a few lines.</summary>
    public override string ToString()
    {
        string ofOrders = ModelChecks.Describe(_request.ChoosesOrders ? _criterion : null);
        string ofDifferences = _request.Order.D is null || _request.Seasonal.D is null ? ", differences chosen" : "";
        string ofGaps = Data.HasGaps ? Invariant.Text($", {Data.Gaps.Length} of them missing") : "";
        (string Label, IReadOnlyList<double> Values)[] parts =
        [
            ("AR", ArCoefficients),
            ("MA", MaCoefficients),
            ("Seasonal AR", SeasonalArCoefficients),
            ("Seasonal MA", SeasonalMaCoefficients),
            ("Mean", Data.HasMean ? [Mean] : []),
            ("Drift", Data.HasDrift ? [Drift] : []),
            ("Regressors", RegressorCoefficients),
            ("Their standard errors", RegressorErrors),
        ];
        return ModelChecks.Report(
            [
                Invariant.Text($"{Name} by exact likelihood{ofOrders}{ofDifferences}, {Data.Rows} rows{ofGaps}"),
                .. parts.Where(part => part.Values.Count > 0).Select(part => $"{part.Label}: {ModelChecks.List(part.Values)}"),
                Invariant.Text($"Innovation variance: {InnovationVariance:G5}, log likelihood: {LogLikelihood:F2}"),
            ],
            Cautions
        );
    }

    /// <inheritdoc cref="WanderingRival.Of"/>
    internal WanderingRival? FindRival(CancellationToken cancellation) => WanderingRival.Of(Peak, _request, _criterion, cancellation);

    private static double[] LogarithmsOf(ReadOnlySpan<double> series)
    {
        double[] values = series.ToArray();
        int row = Array.FindIndex(values, value => value <= 0);
        return row < 0
            ? Array.ConvertAll(values, Math.Log)
            : throw Guard.Error(
                nameof(series),
                $"series holds {values[row]} at row {row} (counted from 0), which has no logarithm. Fit it without logarithms."
            );
    }

    private double[] OfRegressors(double[] ofTerms) => [.. ofTerms.Select(Data.InOriginalUnits).Skip(FirstRegressor)];
}
