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

    /// <summary>The first two are equal by each means that a record has, and the third is another.</summary>
    public static void Alike<T>(T first, T second, T other, Func<T, T, bool[]> comparisons) =>
        That(comparisons(first, second).All(equal => equal) && !comparisons(first, other).Any(equal => equal));

    public static void Texts(params string?[] texts) => That(!texts.Any(string.IsNullOrWhiteSpace));

    /// <summary>Which warnings there are may change, but each has its text.</summary>
    public static void Agree(IReadOnlyList<Warning> cautions, IReadOnlyList<string> texts) =>
        That(cautions.Select(caution => caution.Message).SequenceEqual(texts));

    public static void Finite(params double[] values) => That(values.All(double.IsFinite));
}
