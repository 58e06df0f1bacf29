namespace StatGen.Tests;

internal static class Refusal
{
    /// <summary>Passes where the call throws a plain ArgumentException whose message holds the reason.</summary>
    public static void Says(string reason, Func<object> call) => Assert.Contains(reason, Assert.Throws<ArgumentException>(call).Message);
}
