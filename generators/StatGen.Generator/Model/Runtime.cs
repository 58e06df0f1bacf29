using System.Globalization;

namespace StatGen.Generator.Model;

/// <summary>The library's names in full, safe from any namespace or type of the user's. The file shortens those that it can.</summary>
internal static class Runtime
{
    public const string Empirical = "global::StatGen.Empirical";
    public const string Window = "global::StatGen.Window";
    public const string Span = "global::System.Span<double>";
    public const string ReadOnlySpan = "global::System.ReadOnlySpan<double>";
    public const string Services = "global::StatGen.CompilerServices";
    public const string Calls = $"{Services}.Lowering";
    public const string Vector = "global::System.Numerics.Vector";

    /// <summary>A resampling loop is hot from its first call, so it skips the unoptimised tier.</summary>
    public const string Optimised = $"[{MethodImpl}({MethodImpl}Options.AggressiveOptimization)]";
    public const string Inlined = $"[{MethodImpl}({MethodImpl}Options.AggressiveInlining)]";

    private const string MethodImpl = "global::System.Runtime.CompilerServices.MethodImpl";

    public static string Number(int value) => value.ToString(CultureInfo.InvariantCulture);

    public static string List(params IEnumerable<object?> items) => string.Join(", ", items.Where(item => item is not null));
}
