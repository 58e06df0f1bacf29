namespace StatGen;

/// <summary>What a warning of a comparison is about.</summary>
internal enum ComparedPart
{
    First,
    Second,
    Pairs,
    Ratio,
}
