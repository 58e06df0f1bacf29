namespace StatGen.Models;

/// <summary>The penalty that is added to -2 log likelihood when an order is chosen, for m parameters and n rows.</summary>
public enum OrderCriterion
{
    /// <summary>2 m (Akaike, 1974).</summary>
    Aic,

    /// <summary>2 m n / (n - m - 1), which overfits less in a short series (Hurvich and Tsai, 1989).</summary>
    Aicc,

    /// <summary>m log n, which picks the smallest models (Schwarz, 1978).</summary>
    Bic,
}
