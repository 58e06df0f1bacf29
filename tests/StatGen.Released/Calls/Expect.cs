using System.Runtime.CompilerServices;
using StatGen;

namespace Released;

internal static class Expect
{
    public static ResamplingOptions Few { get; } = new() { Seed = 1, Replicates = 99 };

    public static void That(bool holds, [CallerArgumentExpression(nameof(holds))] string claim = "")
    {
        if (!holds)
        {
            throw new InvalidOperationException($"This held in the release, and no longer does: {claim}");
        }
    }

    /// <summary>Several ways to write one call give one answer.</summary>
    public static void Same(params double[] values) => That(values.All(value => Math.Abs(value - values[0]) <= 1e-9 * Math.Abs(values[0])));

    /// <summary>Each call returned the type that it did in the release.</summary>
    public static void Are<T>(params T[] results) => That(results.All(result => result is not null));

    public static void Finite(params double[] values) => That(values.All(double.IsFinite));
}
