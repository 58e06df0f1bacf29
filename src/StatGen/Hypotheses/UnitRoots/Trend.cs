namespace StatGen.Hypotheses;

/// <summary>The fixed path that a series returns to if it has no unit root. Each value is the number of terms that it takes.</summary>
public enum Trend
{
    /// <summary>Zero.</summary>
    None,

    /// <summary>An unknown constant.</summary>
    Constant,

    /// <summary>An unknown straight line in time. Use it for series that drift.</summary>
    Linear,
}
