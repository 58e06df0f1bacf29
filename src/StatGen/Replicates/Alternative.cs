namespace StatGen;

/// <summary>Which way a test or an interval looks, as R's <c>alternative</c>.</summary>
public enum Alternative
{
    /// <summary>The true value may be larger or smaller. An interval has two ends.</summary>
    TwoSided,

    /// <summary>The true value is smaller. An interval has only an upper end.</summary>
    Less,

    /// <summary>The true value is larger. An interval has only a lower end.</summary>
    Greater,
}
