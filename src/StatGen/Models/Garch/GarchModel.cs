namespace StatGen.Models;

/// <summary>
/// GARCH(1, 1), for returns whose volatility comes in spells: x[t] = mean + e[t], where e[t] has the variance
/// h[t] = omega + alpha e[t - 1]^2 + beta h[t - 1]. It is fitted by Gaussian quasi-likelihood, as by <c>garchFit</c> in R's fGarch,
/// and nothing else takes the shocks to be normal.
/// </summary>
public sealed class GarchModel
{
    internal const int LeastRows = 30;

    /// <summary>With fewer rows the persistence is estimated far too low (Hwang and Valls Pereira, 2006).</summary>
    private const int EnoughRows = 250;

    /// <summary>In deviance: the 5% point of chi-squared with two degrees of freedom.</summary>
    private const double LeastGain = 6;

    private const double NearlyIntegrated = 0.999;

    internal GarchModel(Series returns, bool asymmetric, CancellationToken cancellation)
    {
        (Observed, IsAsymmetric, Peak) = (returns, asymmetric, new GarchFit(returns.Column(0), asymmetric, cancellation));
        Break = VarianceBreak.Of(this, cancellation);
    }

    /// <summary>The mean of the returns.</summary>
    public double Mean => Peak.Centre + (Peak.Unit * Peak.Coefficients.Mean);

    /// <summary>The constant of the variance's equation, in the returns' units squared.</summary>
    public double Omega => Peak.Coefficients.Omega * Peak.Unit * Peak.Unit;

    /// <summary>The weight of the last squared error; in an asymmetric model, of one that was a rise.</summary>
    public double Alpha => Peak.Coefficients.Alpha;

    /// <summary>
    /// What is added to <see cref="Alpha"/> after a fall (Glosten, Jagannathan and Runkle, 1993); 0 in a symmetric model.
    /// </summary>
    public double Gamma => Peak.Coefficients.Gamma;

    /// <summary>The weight of the last variance.</summary>
    public double Beta => Peak.Coefficients.Beta;

    /// <summary>Alpha + Gamma / 2 + Beta: the share of a change in the variance that is left after a row. It is at most 0.9999.</summary>
    public double Persistence => Peak.Coefficients.Persistence;

    /// <summary>
    /// The sandwich standard errors of the coefficients, which hold also where the shocks are not normal (Bollerslev and Wooldridge, 1992).
    /// They are those of <c>garchFit(cond.dist = "QMLE")</c> in R's fGarch. That of a gamma that was not fitted is 0. The others are NaN
    /// where the data does not determine the coefficients, as when it has no spells of volatility.
    /// </summary>
    public (double Mean, double Omega, double Alpha, double Gamma, double Beta) StandardErrors =>
        (Peak.Unit * Errors[0], Peak.Unit * Peak.Unit * Errors[1], Errors[2], Errors[3], Errors[4]);

    /// <summary>Whether <see cref="Gamma"/> was fitted.</summary>
    public bool IsAsymmetric { get; }

    /// <summary>The maximised Gaussian log likelihood, constants included.</summary>
    public double LogLikelihood => Peak.LogLikelihood;

    /// <summary>The standard deviation of each row, given those before it: the root of h[t].</summary>
    public ReadOnlyMemory<double> Volatility => Volatilities;

    /// <summary>Each row's error over its volatility.</summary>
    public ReadOnlyMemory<double> Residuals => Peak.Residuals;

    /// <summary>
    /// How many times as large as the model expects the latest errors have been, over some months of daily returns. Forecasts are widened
    /// by this. It is exactly 1 unless the <see cref="Residuals"/> have clearly grown.
    /// </summary>
    public double RecentScale => Latest.Peak.Recent.Scale;

    /// <summary>Tests for what the model has left in its residuals.</summary>
    public ResidualCheck ResidualCheck => field ??= new(Peak.Residuals, fitted: 0);

    /// <summary>Whether the optimiser ended where the likelihood is flat.</summary>
    public bool Converged => Peak.Converged;

    /// <summary>Reasons to doubt the fit, in plain words.</summary>
    public IReadOnlyList<Warning> Cautions => field ??= [.. DataWarnings(), .. FitWarnings()];

    /// <summary>The text of each of the <see cref="Cautions"/>.</summary>
    public IReadOnlyList<string> Warnings => Warning.Texts(Cautions);

    internal Series Observed { get; }

    internal GarchFit Peak { get; }

    internal VarianceBreak? Break { get; }

    /// <summary>The model that forecasts: this one, unless the size of the returns has had a break.</summary>
    internal GarchModel Latest => Break?.Since ?? this;

    /// <summary>The doubts about <see cref="Latest"/>, with rows counted in the whole series.</summary>
    internal Warning[] CautionsOfForecasts =>
        Break is null ? [.. Cautions] : [Break.Warning, .. Latest.Cautions.Select(warning => warning.FromRow(Break.Row))];

    internal string Name => (IsAsymmetric ? "asymmetric " : "") + "GARCH(1, 1) by quasi-likelihood";

    private double[] Errors => field ??= GarchErrors.Of(Peak, IsAsymmetric);

    private double[] Volatilities => field ??= Array.ConvertAll(Peak.Variances, variance => Peak.Unit * Math.Sqrt(variance));

    /// <summary>Fits the model.</summary>
    /// <param name="returns">One column of at least 30 returns, in any units. A few hundred are needed for a good fit.</param>
    /// <param name="asymmetric">Whether a fall may raise the variance by more, or less, than a rise. For shares it usually does.</param>
    /// <param name="cancellationToken">Stops the fit.</param>
    /// <exception cref="ArgumentException">The series is too short, is constant or has gaps.</exception>
    /// <exception cref="OperationCanceledException">The token was cancelled.</exception>
    public static GarchModel Fit(Series returns, bool asymmetric = false, CancellationToken cancellationToken = default)
    {
        ReadOnlySpan<double> x = Guard.SingleColumn(returns);

        if (x.Length < LeastRows)
        {
            throw Guard.Error(
                nameof(returns),
                $"The series is too short for GARCH(1, 1): it has {x.Length} rows, and that model needs at least {LeastRows}, "
                    + $"and {EnoughRows} to be of much use."
            );
        }

        return ModelChecks.IsConstant(x)
            ? throw Guard.Error(nameof(returns), $"returns is constant, or varies by rounding alone, so it has no volatility to model.")
            : new GarchModel(returns, asymmetric, cancellationToken);
    }

    /// <summary>The model, its coefficients and any warnings, on a few lines.</summary>
    public override string ToString()
    {
        string gamma = IsAsymmetric ? Invariant.Text($", gamma: {Gamma:G5}") : "";
        var errors = StandardErrors;
        string ofGamma = IsAsymmetric ? Invariant.Text($", gamma {errors.Gamma:G3}") : "";
        string[] drift = RecentScale == 1 ? [] : [Invariant.Text($"Recent scale: {RecentScale:F2}, by which forecasts are widened")];
        return ModelChecks.Report(
            [
                Invariant.Text($"{Name}, {Observed.Rows} rows"),
                Invariant.Text($"Omega: {Omega:G5}, alpha: {Alpha:G5}{gamma}, beta: {Beta:G5}"),
                Invariant.Text($"Mean: {Mean:G5}, persistence: {Persistence:G5}, log likelihood: {LogLikelihood:F2}"),
                Invariant.Text(
                    $"Standard errors: mean {errors.Mean:G3}, omega {errors.Omega:G3}, "
                        + $"alpha {errors.Alpha:G3}{ofGamma}, beta {errors.Beta:G3}"
                ),
                .. drift,
            ],
            Cautions
        );
    }

    /// <inheritdoc cref="ArModel.FitWarnings"/>
    internal IEnumerable<Warning> FitWarnings()
    {
        if (Observed.Rows < EnoughRows)
        {
            yield return new(
                WarningKind.TooFewRows,
                $"GARCH needs about {EnoughRows} rows to tell how long a spell of volatility lasts, and the series has {Observed.Rows}."
            );
        }

        if (Peak.GainOverConstantVariance < LeastGain)
        {
            yield return new(
                WarningKind.DegenerateFit,
                $"The returns show no clear spells of volatility: a constant variance fits about as well, so beta means little."
            );
        }
        else if (Persistence > NearlyIntegrated)
        {
            yield return new(
                WarningKind.NotStationary,
                $"The persistence is {Persistence:F4}, so the fitted variance has no level to return to, "
                    + $"and long simulations may stray far. "
                    + $"A lasting shift in the variance has this effect.",
                Remedy.Special("Fit a recent stretch, in which the swings are like today's.")
            );
        }

        if (!Converged)
        {
            yield return ModelChecks.NotConverged(advice: null);
        }

        var onDependence = Remedy.InCode("The model has a constant mean. Fit it to the residuals of an ArmaModel.");
        Remedy onVariance = IsAsymmetric
            ? Remedy.Special("Fit a shorter, more recent stretch.")
            : Remedy.InCode("Try asymmetric: true, or a more recent stretch.");
        foreach (Warning warning in ResidualCheck.Warnings(checks: 1, onDependence, onVariance))
        {
            yield return warning;
        }
    }

    private IEnumerable<Warning> DataWarnings()
    {
        Warning?[] doubts =
        [
            SeriesWarnings.Of(Observed.Column(0), $"The series", "GARCH is a model of returns, and not of prices."),
            ModelledSeries.DominantValues(Observed.Column(0), $"The series", "Check that value."),
            ModelledSeries.Standstill(Observed.Column(0)),
            Break?.Warning,
        ];
        return doubts.OfType<Warning>();
    }
}
