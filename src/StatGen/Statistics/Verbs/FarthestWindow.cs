namespace StatGen;

/// <summary>The window whose value of a kernel lies farthest from the mean.</summary>
/// <param name="Index">Its place among the windows.</param>
/// <param name="Share">Its share of the kernel's sum of squares; NaN where the values are equal or not finite.</param>
internal readonly record struct FarthestWindow(int Index, double Share)
{
    public static FarthestWindow Among(ReadOnlySpan<double> values, double mean)
    {
        (double lowest, double highest) = Reductions.Range(values);
        double farthest = highest - mean > mean - lowest ? highest : lowest;
        double squares = Reductions.CrossProducts(values, mean, values, mean);
        return new(values.IndexOf(farthest), (farthest - mean) * (farthest - mean) / squares);
    }
}
