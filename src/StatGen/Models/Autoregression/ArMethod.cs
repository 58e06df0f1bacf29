namespace StatGen.Models;

/// <summary>How the coefficients of an autoregression are estimated.</summary>
public enum ArMethod
{
    /// <summary>
    /// From the sample autocovariances, as R's <c>ar.yw</c>. The fit is always stationary, and shrunk towards zero in a short series.
    /// </summary>
    YuleWalker,

    /// <summary>By regression on the lags and an intercept, as R's <c>lm</c>. Less biased, but the fit need not be stationary.</summary>
    LeastSquares,

    /// <summary>
    /// Like <see cref="MM"/>, but a row gets no weight if one of its lags lies over 3 MADs from the median. So the fit also
    /// survives wrong observations, which as lags would pull the coefficients towards zero.
    /// </summary>
    Robust,

    /// <summary>
    /// By MM-regression on the lags and an intercept, as <c>lmrob</c> of R's robustbase. It suits large shocks that the series then carries
    /// on.
    /// </summary>
    MM,
}
