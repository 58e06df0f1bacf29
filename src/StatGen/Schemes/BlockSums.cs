namespace StatGen;

/// <summary>What a plan's blocks make of one centred series on the data itself.</summary>
/// <param name="Values">The sum over each block that may be drawn.</param>
/// <param name="VarianceOfMean">The variance that the blocks give the series' mean.</param>
/// <param name="Count">How many independent blocks the data holds. It need not be whole.</param>
/// <param name="Freedom">The degrees of freedom of that variance, for normal data.</param>
internal sealed record BlockSums(double[] Values, double VarianceOfMean, double Count, double Freedom);
