namespace StatGen.Models;

/// <summary>
/// The peak of a likelihood, on the scale of its <see cref="ArimaData"/>. <see cref="ArimaModel"/> and <see cref="ArmaModel"/> show it.
/// </summary>
internal sealed class ArimaFit
{
    /// <summary>The likelihood is flat across the edge of invertibility, so a maximum on it is found only this closely.</summary>
    public const double InvertibleRadius = 0.999;

    private readonly bool _hasRivalPeak;

    /// <param name="problem">What was fitted.</param>
    /// <param name="orders">The model.</param>
    /// <param name="peak">The likelihood, left at its peak.</param>
    /// <param name="value">Its value there.</param>
    /// <param name="converged">Whether it is flat there.</param>
    /// <param name="hasRivalPeak">Whether another peak is nearly as high.</param>
    public ArimaFit(ArimaProblem problem, ArimaOrders orders, ArimaLikelihood peak, double value, bool converged, bool hasRivalPeak)
    {
        (Data, Noise, IsExact, Orders, Value) = (
            problem.Data,
            Array.ConvertAll(problem.Noise, noise => noise * problem.Data.Unit),
            problem.IsExact,
            orders,
            value
        );
        (Coefficients, Slopes, Converged, _hasRivalPeak) = (peak.Coefficients, peak.Slopes, converged, hasRivalPeak);
        Shocks = IsExact ? new double[Data.UsedRows] : peak.Residuals;
        InnovationVariance = IsExact ? 0 : peak.Variance * Data.Unit * Data.Unit;
        LogLikelihood = -problem.Deviance(value) / 2;
        SlopeErrors = [.. Slopes.Select((_, term) => IsExact ? 0 : peak.SlopeError(term))];
        (ArRadius, IsInvertible) = (Coefficients.ArRadius, Coefficients.MaRadius < InvertibleRadius);
        RowsOfShocks = [.. Enumerable.Range(0, Shocks.Length).Select(peak.Filter.RowOf)];
        Residuals = [.. Enumerable.Repeat(double.NaN, Data.Rows)];
        for (int i = 0; i < Shocks.Length; i++)
        {
            Residuals[RowsOfShocks[i]] = Shocks[i] * Data.Unit;
        }
    }

    public ArimaData Data { get; }

    /// <summary>The <see cref="ArimaProblem.Noise"/>, in the data's units.</summary>
    public double[] Noise { get; }

    /// <inheritdoc cref="ArimaProblem.IsExact"/>
    public bool IsExact { get; }

    public ArimaOrders Orders { get; }

    public string Name => Orders + (Data.HasDrift ? " with drift" : "");

    /// <inheritdoc cref="ArimaLikelihood.Evaluate()"/>
    public double Value { get; }

    public ArimaCoefficients Coefficients { get; }

    public double[] Slopes { get; }

    public double[] SlopeErrors { get; }

    /// <summary>The residuals of the rows that count in the likelihood.</summary>
    public double[] Shocks { get; }

    public int[] RowsOfShocks { get; }

    /// <summary>In the data's units, as are the next two, and with NaN at each row that has none.</summary>
    public double[] Residuals { get; }

    public double InnovationVariance { get; }

    public double LogLikelihood { get; }

    public double ArRadius { get; }

    public bool IsInvertible { get; }

    public bool Converged { get; }

    public ResidualCheck ResidualCheck => field ??= new(Residuals.AsSpan(Orders.LostRows), Orders.Count, Orders.Period);

    /// <summary>The doubts about the peak itself.</summary>
    public IEnumerable<Warning> Warnings()
    {
        if (Coefficients.RadiusOfMa(Orders.Ma) >= InvertibleRadius)
        {
            yield return new(
                WarningKind.ModelMisfit,
                $"The MA part is not invertible: it has a root on the unit circle. "
                    + $"The series may have been differenced once too often, or q may be too high."
            );
        }

        if (Coefficients.RadiusOfMa(Orders.SeasonalMa) >= InvertibleRadius)
        {
            yield return new(
                WarningKind.ModelMisfit,
                $"The seasonal MA part is not invertible: it has a root on the unit circle. "
                    + $"The seasonal pattern may be fixed, or the series too short to show how it changes."
            );
        }

        if (!Converged)
        {
            yield return ModelChecks.NotConverged("Try lower orders.");
        }
        else if (_hasRivalPeak)
        {
            yield return new(
                WarningKind.ModelMisfit,
                $"The likelihood has several peaks of nearly the same height, so other coefficients fit about as well. "
                    + $"That is usual where AR and MA terms cancel.",
                "Try lower orders."
            );
        }
    }
}
