using System.Numerics.Tensors;
using System.Runtime.InteropServices;

namespace StatGen.Models;

/// <summary>
/// The model x[t] - mean = phi[0] (x[t - 1] - mean) + ... + e[t] + theta[0] e[t - 1] + ..., fitted by exact Gaussian
/// likelihood. Signs and results are those of R's <c>arima(x, c(p, 0, q), method = "ML")</c>.
/// </summary>
public sealed class ArmaModel
{
    private const int HighestSearchedOrder = 3;

    /// <summary>The likelihood is flat across the edge of invertibility, so a maximum on it is found only this closely.</summary>
    private const double InvertibleRadius = 0.999;

    private readonly Series _modelled;
    private readonly OrderCriterion? _chosenBy;
    private readonly List<Warning> _warnings = [];

    private ArmaModel(Series series, int p, int q, OrderCriterion? chosenBy, CancellationToken cancellation)
    {
        _modelled = series;
        ReadOnlySpan<double> x = series.Column(0);
        (Phi, Theta, Shocks, Mean, _chosenBy) = (new double[p], new double[q], new double[x.Length], Reductions.Mean(x), chosenBy);
        if (ModelChecks.IsConstant(x))
        {
            (LogLikelihood, IsInvertible, Converged) = (double.PositiveInfinity, true, true);
            _warnings.Add(ModelChecks.Constant);
            return;
        }

        double[] standard = new double[x.Length];
        double unit = Magnitude.Standardize(x, Mean, standard);
        var search = new ArmaSearch(standard, p, q, cancellation);
        ArmaLikelihood best = search.Likelihood;
        (Phi, Theta, Converged) = (best.Phi, best.Theta, search.Converged);
        Mean += unit * best.Mean;
        InnovationVariance = best.Variance * unit * unit;
        LogLikelihood = -0.5 * x.Length * (search.Least + 1 + Math.Log(2 * Math.PI) + (2 * Math.Log(unit)));
        TensorPrimitives.Multiply(best.Residuals, unit, Shocks);
        Radius = LagPolynomial.Radius(Phi);
        IsInvertible = LagPolynomial.Radius([.. Theta.Select(theta => -theta)]) < InvertibleRadius;
        Warn(series);
    }

    /// <summary>The p coefficients phi; index 0 is lag 1.</summary>
    public IReadOnlyList<double> ArCoefficients => Phi.AsReadOnly();

    /// <summary>The q coefficients theta; index 0 is lag 1.</summary>
    public IReadOnlyList<double> MaCoefficients => Theta.AsReadOnly();

    /// <summary>The process's mean, which R calls the intercept.</summary>
    public double Mean { get; }

    /// <summary>The maximum likelihood variance of e[t], with divisor n.</summary>
    public double InnovationVariance { get; }

    /// <summary>The maximised log likelihood, constants included. Infinite for a constant series.</summary>
    public double LogLikelihood { get; }

    /// <summary>One prediction error for each row, scaled to the variance of e[t].</summary>
    public ReadOnlyMemory<double> Residuals => Shocks;

    /// <summary>
    /// Whether every root of the AR part lies outside the unit circle. The fit keeps them there, unless the data drive one onto it.
    /// </summary>
    public bool IsStationary => Radius < LagPolynomial.StationaryRadius;

    /// <summary>Whether every inverse root of the MA part is below 0.999. None is ever above 1.</summary>
    public bool IsInvertible { get; }

    /// <summary>Whether the optimiser ended where the likelihood is flat.</summary>
    public bool Converged { get; }

    /// <summary>Reasons to doubt the fit, in plain words.</summary>
    public IReadOnlyList<Warning> Cautions => field ??= [.. _warnings, .. ModelledSeries.Warnings(_modelled, isRobust: false)];

    /// <summary>The text of each of the <see cref="Cautions"/>.</summary>
    public IReadOnlyList<string> Warnings => Warning.Texts(Cautions);

    /// <inheritdoc cref="ArModel.FitWarnings"/>
    internal IReadOnlyList<Warning> FitWarnings => _warnings;

    internal double[] Phi { get; }

    internal double[] Theta { get; }

    internal double[] Shocks { get; }

    internal double Radius { get; }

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
        OrderCriterion? chosenBy = p is null || q is null ? criterion : null;
        IEnumerable<ArmaModel> fits =
            from ar in Enumerable.Range(leastP, p is null ? HighestSearchedOrder + 1 : 1)
            from ma in Enumerable.Range(leastQ, q is null ? HighestSearchedOrder + 1 : 1)
            where Math.Max(ar, ma) + ar + ma + 2 <= rows && ar + ma <= ModelLimits.MostArmaCoefficients
            select new ArmaModel(modelled, ar, ma, chosenBy, cancellationToken);
        return fits.MinBy(fit => (-2 * fit.LogLikelihood) + OrderSearch.Penalty(criterion, fit.Phi.Length + fit.Theta.Length, rows))!;
    }

    /// <summary>The model, its coefficients and any warnings, on a few lines.</summary>
    public override string ToString() =>
        ModelChecks.Report(
            [
                Invariant.Text(
                    $"ARMA({Phi.Length}, {Theta.Length}) by exact likelihood{ModelChecks.Describe(_chosenBy)}, {Shocks.Length} rows"
                ),
                $"AR: {ModelChecks.List(Phi)}",
                $"MA: {ModelChecks.List(Theta)}",
                Invariant.Text($"Mean: {Mean:G5}, innovation variance: {InnovationVariance:G5}, log likelihood: {LogLikelihood:F2}"),
            ],
            Cautions
        );

    private void Warn(Series series)
    {
        ModelChecks.WarnIfUnstable(series, Radius, _warnings);
        if (!IsInvertible)
        {
            _warnings.Add(
                new Warning(
                    WarningKind.ModelMisfit,
                    $"The MA part is not invertible: it has a root on the unit circle. "
                        + $"The series may have been differenced once too often, or q may be too high."
                )
            );
        }

        if (!Converged)
        {
            _warnings.Add(
                new Warning(
                    WarningKind.NotConverged,
                    $"The likelihood's maximum was not reached, and the coefficients are the best that were met.",
                    "Try lower orders."
                )
            );
        }
    }
}
