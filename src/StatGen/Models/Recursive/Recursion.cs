namespace StatGen.Models;

/// <summary>
/// One step of your own model: the next value of a series, from its past and a new shock. Several threads call it at once, so it must
/// change nothing, and give the same value whenever it gets the same arguments.
/// </summary>
/// <param name="past">As many values as the model's order, the oldest first, so that <c>past[^1]</c> is the latest.</param>
/// <param name="shocks">The shocks of those values, and then the new one, which is <c>shocks[^1]</c>.</param>
public delegate double Recursion(ReadOnlySpan<double> past, ReadOnlySpan<double> shocks);
