namespace StatGen.Generator.Tests;

/// <summary>What a twin's run on this thread has met that leaves nothing to compare.</summary>
internal static class Findings
{
    /// <summary>A branch or a division that the last digits decide.</summary>
    public const int RoundingDecides = 1;

    /// <summary>A kink, a quantile or a count of windows past an earlier result, where the influence is a secant.</summary>
    public const int NoDerivative = 2;

    [field: ThreadStatic]
    public static int Met { get; set; }

    [field: ThreadStatic]
    public static bool IsInKernel { get; set; }

    public static void Note(int finding, bool isMet) => Met |= isMet ? finding : 0;
}
