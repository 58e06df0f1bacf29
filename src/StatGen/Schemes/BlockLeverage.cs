namespace StatGen;

/// <summary>What the design of a regression does to the sums of a coefficient's influence over a plan's blocks.</summary>
/// <param name="Lost">The share of their variance that the fit has taken out of the residuals. For a mean it is 1 over the blocks.</param>
/// <param name="EqualBlocks">How many blocks of equal leverage would tell as much.</param>
/// <param name="Unevenness">How many times fewer that is than for a mean.</param>
internal sealed record BlockLeverage(double Lost, double EqualBlocks, double Unevenness);
