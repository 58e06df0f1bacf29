namespace StatGen;

/// <summary>What is thought of long memory before the data is seen.</summary>
/// <param name="Prior">Its probability.</param>
/// <param name="MostReach">The limit on <see cref="SpectrumShape.Reach"/>.</param>
internal readonly record struct MemoryBelief(double Prior, double MostReach)
{
    public static MemoryBelief Of(Tuning tuning, long rows, bool isExpected, bool ofVolatility = false) =>
        isExpected
            ? new(tuning.ExpectedMemoryPrior, double.PositiveInfinity)
            : new(
                ofVolatility ? tuning.VolatilityPrior : tuning.MemoryPrior * Math.Min(1, rows / tuning.RowsForFullPrior),
                tuning.MostReach
            );
}

/// <summary>What is thought of it afterwards.</summary>
/// <param name="Chance">Its probability.</param>
/// <param name="Exponent">The estimate of d.</param>
/// <param name="IsOfVolatility">Whether it is that of a column's sizes.</param>
internal readonly record struct MemoryFinding(double Chance, double Exponent, bool IsOfVolatility);
