using System.ComponentModel;

namespace StatGen.CompilerServices;

/// <summary>The generated code of a statistic that is proved to read nothing but the data and its arguments.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public interface ISelfContained
{
    /// <summary>The same code with its own copy of each argument that the caller could change.</summary>
    ISelfContained Copy() => this;
}

internal static class SelfContained
{
    /// <summary>Code that later changes to its arguments cannot reach; the code itself where there is no such copy.</summary>
    public static T CopyOf<T>(T code) => code is ISelfContained contained ? (T)contained.Copy() : code;
}
