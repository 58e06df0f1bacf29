namespace StatGen.Generator.Tests;

/// <summary>What a twin's run on this thread has met that leaves nothing to compare.</summary>
internal static class Findings
{
    /// <summary>A branch or a division that the last digits decide.</summary>
    public const int RoundingDecides = 1;

    /// <summary>A kink at the data itself, a quantile, a value that is not finite, or a slope that is all rounding.</summary>
    public const int NoDerivative = 2;

    /// <summary>A comparison that an earlier result takes part in, or a pole in a kernel, across which a secant may be due.</summary>
    public const int MayStep = 4;

    [field: ThreadStatic]
    public static int Met { get; set; }

    [field: ThreadStatic]
    public static bool IsInKernel { get; set; }

    public static void Note(int finding, bool isMet) => Met |= isMet ? finding : 0;
}
