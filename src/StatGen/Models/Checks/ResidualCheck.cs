namespace StatGen.Models;

/// <summary>
/// Tests for what a model has left in its residuals, which its forecasts take to be independent and of one distribution.
/// A small p-value says that something remains, and one below 0.005 gives the model a warning. Each is NaN where there are under 20
/// residuals, or they do not vary.
/// </summary>
public sealed class ResidualCheck
{
    /// <summary>The three tests together then warn of about one right model in 70.</summary>
    private const double WarningLevel = 0.005;

    private const int LeastResiduals = 20;

    private readonly int _givenPeriod;

    /// <param name="residuals">In time order, with NaN at gaps.</param>
    /// <param name="fitted">The number of coefficients that were fitted to their autocorrelations.</param>
    /// <param name="period">The model's period, or 1.</param>
    internal ResidualCheck(ReadOnlySpan<double> residuals, int fitted, int period = 1)
    {
        _givenPeriod = period;
        double[] values = residuals.ToArray();
        double[] observed = ModelledSeries.Observed(values);
        if (observed.Length >= LeastResiduals && !Rounding.IsConstant(observed))
        {
            var correlations = new ResidualCorrelations(values);
            DependencePValue = correlations.Portmanteau(fitted);
            (SeasonPValue, SeasonPeriod) = correlations.StrongestSeason(period);
            VariancePValue = ResidualSizes.PValue(observed);
        }
    }

    /// <summary>That of no autocorrelation at the first ten lags or so, by a portmanteau test that allows the variance to change.</summary>
    public double DependencePValue { get; } = double.NaN;

    /// <summary>
    /// That of no pattern that repeats. It allows for the search over periods: 2 to 60, 96, 168, 288, 365 and the model's own.
    /// </summary>
    public double SeasonPValue { get; } = double.NaN;

    /// <summary>The period with the strongest sign of such a pattern; 1 where none has any.</summary>
    public int SeasonPeriod { get; } = 1;

    /// <summary>
    /// That of a constant variance, against one that comes in spells or moves steadily. It rests on ranks, so outliers do not sway it.
    /// </summary>
    public double VariancePValue { get; } = double.NaN;

    /// <summary>The three p-values on one line.</summary>
    public override string ToString() =>
        Invariant.Text(
            $"Residuals: dependence p = {DependencePValue:G2}, seasons p = {SeasonPValue:G2} (period {SeasonPeriod}), "
                + $"changing variance p = {VariancePValue:G2}"
        );

    /// <summary>A warning for each test that rejects.</summary>
    /// <param name="checks">The number of columns that are checked, which share the level.</param>
    /// <param name="adviceOnDependence">What to do where dependence remains.</param>
    /// <param name="adviceOnVariance">What to do where the variance changes.</param>
    internal IEnumerable<Warning> Warnings(int checks = 1, Remedy? adviceOnDependence = null, Remedy? adviceOnVariance = null)
    {
        double level = WarningLevel / checks;
        if (DependencePValue < level)
        {
            yield return new(
                WarningKind.RemainingDependence,
                $"The residuals are still autocorrelated ({Shown(DependencePValue)}), so the model misses part of the dependence.",
                adviceOnDependence ?? "Raise the orders, or leave them to be chosen."
            );
        }

        if (SeasonPValue < level)
        {
            yield return new(
                WarningKind.RemainingSeasons,
                $"The residuals hold a pattern that repeats every {SeasonPeriod} rows ({Shown(SeasonPValue)}), which the model misses.",
                SeasonPeriod == _givenPeriod
                    ? "Raise the seasonal orders, or leave them to be chosen."
                    : Remedy.InCode(Invariant.Text($"Fit an ArimaModel with period: {SeasonPeriod}."))
            );
        }

        if (VariancePValue < level)
        {
            yield return new(
                WarningKind.ChangingVariance,
                $"The variance of the residuals changes over time ({Shown(VariancePValue)}), "
                    + $"so intervals may be too short in stormy spells and too long in calm ones.",
                adviceOnVariance ?? Remedy.InCode("Take logarithms if the swings grow with the level, or use GarchModel for returns.")
            );
        }
    }

    private static string Shown(double p) => p < 1e-4 ? "p < 0.0001" : Invariant.Text($"p = {p:0.0000}");
}
