using System.Numerics.Tensors;

namespace StatGen;

/// <summary>A window that holds more of a kernel's sum of squares than all the others together.</summary>
/// <param name="Index">Its place among the windows.</param>
/// <param name="Share">Its share of that sum.</param>
internal readonly record struct DominantWindow(int Index, double Share)
{
    /// <summary>Among few windows an ordinary one often holds half, so it must also lie this many standard deviations out.</summary>
    private const double LeastDeviations = 5;

    /// <summary>Null where no window does, or the values are not finite.</summary>
    public static DominantWindow? Among(ReadOnlySpan<double> values, double mean)
    {
        double highest = TensorPrimitives.Max(values), lowest = TensorPrimitives.Min(values);
        double farthest = highest - mean > mean - lowest ? highest : lowest;
        double share = (farthest - mean) * (farthest - mean) / Reductions.CrossProducts(values, mean, values, mean);
        return share > 0.5 && share * values.Length > LeastDeviations * LeastDeviations ? new(values.IndexOf(farthest), share) : null;
    }
}
