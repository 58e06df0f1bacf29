namespace StatGen.Hypotheses;

/// <summary>A fitted Dickey-Fuller regression.</summary>
/// <param name="Level">The coefficient of the level.</param>
/// <param name="Lags">The coefficients of the earlier changes, from lag 1 on.</param>
/// <param name="Residuals">One for each change that has all its lags.</param>
internal sealed record ChangesFit(double Level, double[] Lags, double[] Residuals)
{
    /// <summary>
    /// How strongly the series is pulled back: the size of the coefficient statistic, n g / (1 - a1 - ... - ap). Under a unit
    /// root its distribution does not depend on the short-run dynamics, and under stationarity it grows as n.
    /// </summary>
    public double Pull
    {
        get
        {
            // Where the lags add up to 1 or more, any pull back at all is infinitely strong.
            double damping = Math.Max(0, 1 - Lags.Sum());
            return Level >= 0 ? 0 : -Residuals.Length * Level / damping;
        }
    }
}
