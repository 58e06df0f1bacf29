using System.Reflection;

namespace StatGen.Orleans;

/// <summary>Which StatGen this is. Another one may draw other replicates from the same seed.</summary>
internal static class LibraryVersion
{
    /// <summary>The core's version, with its commit. This package uses the core's internals, so the two must be of one release.</summary>
    public static string Checked()
    {
        string core = Of(typeof(Statistic)),
            own = Of(typeof(LibraryVersion));
        return core.Split('+')[0] == own.Split('+')[0]
            ? core
            : throw new InvalidOperationException($"StatGen.Orleans {own} needs StatGen of the same version, but found {core}.");
    }

    private static string Of(Type type) => type.Assembly.GetCustomAttribute<AssemblyInformationalVersionAttribute>()!.InformationalVersion;
}
