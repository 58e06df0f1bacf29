namespace Released;

/// <summary>A seeded run whose values must not change.</summary>
/// <param name="Name">Its key in the record.</param>
/// <param name="Values">Performs the run.</param>
/// <param name="Iterates">Whether it rests on a search, which rounding can stop a step sooner or later.</param>
internal sealed record PinnedRun(string Name, Func<double[]> Values, bool Iterates = false);
