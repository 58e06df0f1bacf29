using System.Runtime.InteropServices;

namespace StatGen.Models;

/// <summary>
/// The model x[t] - mean = phi[0] (x[t - 1] - mean) + ... + e[t] + theta[0] e[t - 1] + ..., fitted by exact Gaussian
/// likelihood. Signs and results are those of R's <c>arima(x, c(p, 0, q), method = "ML")</c>.
/// </summary>
public sealed class ArmaModel
{
    private const int HighestSearchedOrder = 3;

    /// <summary>In deviance: a rough fit this close behind the best may pass it, once both are fitted thoroughly.</summary>
    private const double CloseBehind = 4;

    private readonly Series _modelled;
    private readonly OrderCriterion? _chosenBy;
    private readonly List<Warning> _warnings = [];

    private ArmaModel(Series series, ArimaFit peak, OrderCriterion? chosenBy)
    {
        (_modelled, Peak, _chosenBy) = (series, peak, chosenBy);
        if (peak.IsExact)
        {
            _warnings.Add(ModelChecks.Constant);
            return;
        }

        ModelChecks.WarnIfUnstable(series, Radius, _warnings);
        _warnings.AddRange(peak.Warnings());
    }

    /// <summary>The p coefficients phi; index 0 is lag 1.</summary>
    public IReadOnlyList<double> ArCoefficients => Phi.AsReadOnly();

    /// <summary>The q coefficients theta; index 0 is lag 1.</summary>
    public IReadOnlyList<double> MaCoefficients => Theta.AsReadOnly();

    /// <summary>The process's mean, which R calls the intercept.</summary>
    public double Mean => Peak.Data.Intercept(Peak.Slopes);

    /// <summary>The maximum likelihood variance of e[t], with divisor n.</summary>
    public double InnovationVariance => Peak.InnovationVariance;

    /// <summary>The maximised log likelihood, constants included. Infinite for a constant series.</summary>
    public double LogLikelihood => Peak.LogLikelihood;

    /// <summary>One prediction error for each row, scaled to the variance of e[t].</summary>
    public ReadOnlyMemory<double> Residuals => Shocks;

    /// <summary>Tests for what the model has left in its residuals.</summary>
    public ResidualCheck ResidualCheck => Peak.ResidualCheck;

    /// <summary>
    /// Whether every root of the AR part lies outside the unit circle. The fit keeps them there, unless the data drive one onto it.
    /// </summary>
    public bool IsStationary => Radius < LagPolynomial.StationaryRadius;

    /// <summary>Whether every inverse root of the MA part is below 0.999. None is ever above 1.</summary>
    public bool IsInvertible => Peak.IsInvertible;

    /// <summary>Whether the optimiser ended where the likelihood is flat.</summary>
    public bool Converged => Peak.Converged;

    /// <summary>Reasons to doubt the fit, in plain words.</summary>
    public IReadOnlyList<Warning> Cautions =>
        field ??= [.. _warnings, .. ModelledSeries.Warnings(_modelled, isRobust: false), .. ResidualCheck.Warnings()];

    /// <summary>The text of each of the <see cref="Cautions"/>.</summary>
    public IReadOnlyList<string> Warnings => Warning.Texts(Cautions);

    /// <inheritdoc cref="ArModel.FitWarnings"/>
    internal IReadOnlyList<Warning> FitWarnings => _warnings;

    internal ArimaFit Peak { get; }

    internal double[] Phi => Peak.Coefficients.Phi;

    internal double[] Theta => Peak.Coefficients.Theta;

    internal double[] Shocks => Peak.Residuals;

    internal double Radius => Peak.ArRadius;

    internal string Name => Invariant.Text($"ARMA({Phi.Length}, {Theta.Length})");

    /// <summary>Fits ARMA(p, q). A constant series gives zero coefficients and a warning.</summary>
    /// <param name="series">One column, of at least max(p, q) + p + q + 2 rows.</param>
    /// <param name="p">The AR order. Left out, it is chosen from 0 to 3.</param>
    /// <param name="q">The MA order. Left out, it is chosen from 0 to 3.</param>
    /// <param name="criterion">
    /// What chooses an order that is left out. The default is BIC, since AIC often adds AR and MA roots that cancel.
    /// </param>
    /// <exception cref="ArgumentException">The series is too short for the orders, or they sum to over 26.</exception>
    public static ArmaModel Fit(Series series, int? p = null, int? q = null, OrderCriterion criterion = OrderCriterion.Bic) =>
        Fit(series, p, q, criterion, CancellationToken.None);

    /// <summary>The same fit, which a token can stop: <c>Fit(x, 2, 1, cancellationToken: token)</c>.</summary>
    /// <inheritdoc cref="Fit(Series, int?, int?, OrderCriterion)"/>
    /// <exception cref="OperationCanceledException">The token was cancelled.</exception>
    public static ArmaModel Fit(
        Series series,
        [Optional] int? p,
        [Optional] int? q,
        [Optional, DefaultParameterValue(OrderCriterion.Bic)] OrderCriterion criterion,
        CancellationToken cancellationToken
    )
    {
        int rows = Guard.SingleColumn(series).Length;
        int leastP = Guard.AtLeast(p ?? 0, 0, nameof(p)),
            leastQ = Guard.AtLeast(q ?? 0, 0, nameof(q));
        Guard.Defined(criterion);
        ModelLimits.RequireArmaOrders(leastP, leastQ);
        ModelChecks.RequireRows(rows, Math.Max(leastP, leastQ), (long)leastP + leastQ, $"ARMA({leastP}, {leastQ})");
        Series modelled = ModelledSeries.Of(series);
        var problem = new ArimaProblem(modelled.Values, regressors: null, new ArimaOrders(0, 0, 0), hasDrift: false, cancellationToken);
        ArimaOrders[] candidates =
        [
            .. from ar in Enumerable.Range(leastP, p is null ? HighestSearchedOrder + 1 : 1)
            from ma in Enumerable.Range(leastQ, q is null ? HighestSearchedOrder + 1 : 1)
            where Math.Max(ar, ma) + ar + ma + 2 <= rows && ar + ma <= ModelLimits.MostArmaCoefficients
            select new ArimaOrders(ar, 0, ma),
        ];
        ArimaFit best = Finalists(problem, candidates, criterion)
            .Select(orders => ArimaSearch.Fit(problem, orders))
            .MinBy(fit => problem.Score(fit.Value, fit.Orders, criterion))!;
        return new ArmaModel(modelled, best, p is null || q is null ? criterion : null);
    }

    /// <summary>The model, its coefficients and any warnings, on a few lines.</summary>
    public override string ToString() =>
        ModelChecks.Report(
            [
                Invariant.Text($"{Name} by exact likelihood{ModelChecks.Describe(_chosenBy)}, {Shocks.Length} rows"),
                $"AR: {ModelChecks.List(Phi)}",
                $"MA: {ModelChecks.List(Theta)}",
                Invariant.Text($"Mean: {Mean:G5}, innovation variance: {InnovationVariance:G5}, log likelihood: {LogLikelihood:F2}"),
            ],
            Cautions
        );

    private static IEnumerable<ArimaOrders> Finalists(ArimaProblem problem, ArimaOrders[] candidates, OrderCriterion criterion)
    {
        if (candidates.Length == 1 || problem.IsExact)
        {
            return candidates[..1];
        }

        double[] scores = [.. candidates.Select(orders => problem.Score(ArimaSearch.Screen(problem, orders).Value, orders, criterion))];
        return candidates.Where((_, i) => scores[i] <= scores.Min() + CloseBehind);
    }
}
