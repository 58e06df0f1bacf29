namespace StatGen.Models;

/// <summary>How the coefficients of an autoregression are estimated.</summary>
public enum ArMethod
{
    /// <summary>From the sample autocovariances, as R's <c>ar.yw</c>. The fit is always stationary, and shrunk towards zero in a short series.</summary>
    YuleWalker,

    /// <summary>By regression on the lags and an intercept, as R's <c>lm</c>. Less biased, but the fit need not be stationary.</summary>
    LeastSquares,

    /// <summary>By MM-regression on the lags and an intercept, as <c>lmrob</c> of R's robustbase, so that outliers have little say.</summary>
    Robust,
}
