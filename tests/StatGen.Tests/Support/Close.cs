namespace StatGen.Tests;

/// <summary>Assertions on floating-point results. NaN and infinities match only themselves.</summary>
internal static class Close
{
    /// <summary>Passes where the error is at most relative times the expected value, plus absolute.</summary>
    public static void To(double expected, double actual, double relative, double absolute = 0) =>
        Assert.True(
            expected.Equals(actual)
                || (double.IsFinite(expected) && Math.Abs(actual - expected) <= (relative * Math.Abs(expected)) + absolute),
            $"Expected {expected:R} but got {actual:R} (relative tolerance {relative}, absolute {absolute})."
        );

    public static void To(ReadOnlySpan<double> expected, ReadOnlySpan<double> actual, double relative, double absolute = 0)
    {
        Assert.Equal(expected.Length, actual.Length);
        for (int i = 0; i < expected.Length; i++)
        {
            To(expected[i], actual[i], relative, absolute);
        }
    }
}
