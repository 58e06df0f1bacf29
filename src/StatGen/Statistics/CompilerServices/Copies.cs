using System.ComponentModel;

namespace StatGen.CompilerServices;

/// <summary>Copies of a statistic's arguments, for <see cref="ISelfContained.Copy"/>. Null stays null.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class Copies
{
    /// <summary>An array of a copy of each item.</summary>
    public static T[]? Array<T>(T[]? items, Func<T, T> copy) => items?.Select(copy).ToArray();

    /// <summary>A list of a copy of each item.</summary>
    public static List<T>? List<T>(IEnumerable<T>? items, Func<T, T> copy) => items?.Select(copy).ToList();
}
