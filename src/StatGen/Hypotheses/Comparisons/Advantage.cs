namespace StatGen.Hypotheses;

/// <summary>How much lower one column's mean loss is than another's. What is only rounding is 0.</summary>
/// <param name="Model">The first column.</param>
/// <param name="Rival">The column that it is compared with.</param>
/// <param name="Mean">The rival's mean loss less the model's.</param>
/// <param name="Error">The standard error of that.</param>
/// <param name="Scale">What the divisor of its pivots comes from.</param>
internal readonly record struct Advantage(int Model, int Rival, double Mean, double Error, PivotScale Scale)
{
    /// <summary>The t ratio: 0 for equal columns, and infinite for those a constant apart.</summary>
    public double Ratio => Mean == 0 ? 0 : Mean / Error;
}
