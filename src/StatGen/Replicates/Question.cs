namespace StatGen;

/// <summary>One request for an interval. The warnings that it raises are its own, so no answer depends on the requests before it.</summary>
internal sealed class Question(double level)
{
    public double Level => level;

    public WarningLog Warnings { get; } = new([]);
}
