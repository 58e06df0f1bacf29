namespace StatGen;

/// <summary>What resampling a stream's batches cannot show of one output.</summary>
/// <param name="Rounding">The most that the rounding of the stored values can have moved it.</param>
/// <param name="IndependentError">Its standard error if the windows were independent; NaN where the sums do not tell.</param>
internal sealed record WithinBatches(double Rounding, double IndependentError);
