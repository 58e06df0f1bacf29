using System.Reflection;

namespace StatGen.Generator.Tests;

internal static class Repository
{
    public static string Root { get; } =
        typeof(Repository).Assembly.GetCustomAttributes<AssemblyMetadataAttribute>().Single(data => data.Key == "RepositoryRoot").Value!;

    /// <summary>The files below a folder, without what a build has made.</summary>
    public static IEnumerable<string> Files(string folder, string pattern) =>
        Directory
            .EnumerateFiles(Path.Combine(Root, folder), pattern, SearchOption.AllDirectories)
            .Where(path => !Path.GetRelativePath(Root, path).Split(Path.DirectorySeparatorChar).Any(part => part is "bin" or "obj"))
            .Order(StringComparer.Ordinal);

    public static TheoryData<string> Cases(string folder) =>
        [.. Files($"tests/StatGen.Generator.Tests/Cases/{folder}", "*.cs").Select(path => Path.GetFileNameWithoutExtension(path))];

    public static string Case(string folder, string name) =>
        File.ReadAllText(Path.Combine(Root, "tests/StatGen.Generator.Tests/Cases", folder, name + ".cs"));
}
