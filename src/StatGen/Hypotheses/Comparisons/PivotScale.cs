namespace StatGen.Hypotheses;

/// <summary>What the data says of the size of one difference's pivots. It is all 0 where the difference does not vary.</summary>
/// <param name="Variance">The variance of a replicate's total.</param>
/// <param name="DataWeight">The weight of that against a replicate's own estimate, from 0 to 1.</param>
internal readonly record struct PivotScale(double Variance, double DataWeight);
