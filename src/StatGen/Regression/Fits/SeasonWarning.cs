using StatGen.Models;

namespace StatGen;

/// <summary>Finds a seasonal pattern that a regression has left in its residuals, where it passes for noise.</summary>
internal static class SeasonWarning
{
    private const int LeastRows = 20;

    /// <summary>The share of the residuals' variance that the pattern must hold, beyond what its means take by chance.</summary>
    private const double LeastShare = 0.5;
    private const double Level = 0.005;

    /// <param name="residuals">In time order.</param>
    /// <param name="keptPeriod">The period that the scheme already keeps, or 1.</param>
    /// <param name="advice">In place of that for a regression.</param>
    public static IEnumerable<Warning> For(double[] residuals, int keptPeriod, Remedy? advice = null)
    {
        if (keptPeriod > 1 || residuals.Length < LeastRows || Rounding.IsConstant(residuals))
        {
            yield break;
        }

        (double p, int period) = new ResidualCorrelations(residuals).StrongestSeason(givenPeriod: 1);
        double[] standard = new SeriesProfile(residuals).Values;
        double share = 1 - (Reductions.Variance(Seasons.Remove(standard, period)) * standard.Length / (standard.Length - period));
        if (p < Level && share > LeastShare)
        {
            yield return new(
                WarningKind.RemainingSeasons,
                $"A pattern that repeats every {period} rows makes up {100 * share:0}% of the residuals' variance. It is taken for noise, "
                    + $"so the intervals may be far wider than they need be, and it can tilt a trend.",
                advice
                    ?? Remedy.Special(
                        Invariant.Text($"Add regressors for the {period} points of the season: dummies, or sines and cosines.")
                    )
            );
        }
    }
}
