using System.Text.RegularExpressions;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace StatGen.Generator.Tests;

/// <summary>Rules of the tree that no compiler checks.</summary>
public partial class RepositoryTests
{
    private static readonly string[] Layers =
    [
        "Messages",
        "Data",
        "Randomness",
        "LinearAlgebra",
        "Estimators",
        "Models",
        "Schemes",
        "Statistics",
        "Replicates",
        "BlockLengths",
        "Intervals",
        "Results",
        "Resampling",
        "Streams",
        "Forecasts",
        "Robust",
        "Regression",
        "Hypotheses",
        "Studies",
        "Summaries",
    ];

    private static string PackageReadme => Path.Combine(Repository.Root, "src", "PackageReadme.md");

    private static IEnumerable<string> Pages =>
        [Path.Combine(Repository.Root, "README.md"), PackageReadme, .. Repository.Files("docs", "*.md")];

    [Fact]
    public void NoFolderOfTheLibraryReachesForward()
    {
        (CSharpCompilation library, SyntaxTree[] trees) = CompileLibrary();
        IEnumerable<string> reaches =
            from tree in trees
            let model = library.GetSemanticModel(tree)
            from name in tree.GetRoot().DescendantNodes().OfType<SimpleNameSyntax>()
            let symbol = model.GetSymbolInfo(name).Symbol
            where
                symbol is not (null or INamespaceSymbol)
                && symbol.Locations.Any()
                && symbol.Locations.All(place => place.IsInSource && LayerOf(place.SourceTree) > LayerOf(tree))
            select $"{Path.GetFileName(tree.FilePath)} uses {symbol}";

        Assert.DoesNotContain(trees, tree => LayerOf(tree) < 0);
        Assert.Empty(reaches.Distinct());

        static int LayerOf(SyntaxTree tree) =>
            Array.IndexOf(Layers, Path.GetRelativePath(Repository.Root, tree.FilePath).Split(Path.DirectorySeparatorChar)[2]);
    }

    /// <summary>A rule asks a plan for the fact that it needs, so that a new plan is right without a change to the rules.</summary>
    [Fact]
    public void NoRuleTestsTheTypeOfAPlanOrAScheme()
    {
        (CSharpCompilation library, SyntaxTree[] trees) = CompileLibrary();
        (string File, ITypeSymbol? Type)[] tested =
        [
            .. from tree in trees
            let model = library.GetSemanticModel(tree)
            from name in tree.GetRoot().DescendantNodes().OfType<IdentifierNameSyntax>()
            where IsTested(name.Parent is NullableTypeSyntax or QualifiedNameSyntax ? name.Parent : name)
            select (Path.GetFileName(tree.FilePath), model.GetSymbolInfo(name).Symbol as ITypeSymbol),
        ];

        Assert.Contains(tested, test => IsKindOf(test.Type, "Exception"));
        Assert.Empty(
            from test in tested
            from root in (string[])["ResamplePlan", "Scheme", "Deletion"]
            where IsKindOf(test.Type?.BaseType, root)
            select $"{test.File}: {test.Type}"
        );

        static bool IsTested(SyntaxNode type) =>
            type.Parent
                is PatternSyntax
                    or CaseSwitchLabelSyntax
                    or CastExpressionSyntax
                    or TypeOfExpressionSyntax
                    or BinaryExpressionSyntax { OperatorToken.Text: "is" or "as" }
                    or TypeArgumentListSyntax { Parent: GenericNameSyntax { Identifier.Text: "OfType" or "Cast" } };

        static bool IsKindOf(ITypeSymbol? type, string name) => type is not null && (type.Name == name || IsKindOf(type.BaseType, name));
    }

    [Fact]
    public void TheManualShowsTheLayersInTheirOrder()
    {
        string page = File.ReadAllText(Path.Combine(Repository.Root, "docs", "architecture.md"));
        string table = page[..page.IndexOf("## How the promises", StringComparison.Ordinal)];

        Assert.Equal(
            Layers,
            table.Split('\n').Where(line => line.StartsWith("| `", StringComparison.Ordinal)).Select(line => line.Split('`')[1])
        );
    }

    /// <summary>The formatter wraps code, but not comments and strings.</summary>
    [Fact]
    public void NoLineIsLongerThanTheFormatterAllows() =>
        Assert.Empty(
            from folder in (string[])["src", "generators", "samples", "tests"]
            from path in Repository.Files(folder, "*.cs")
            where !path.Contains("Snapshots", StringComparison.Ordinal) && !path.Contains("Cases", StringComparison.Ordinal)
            from line in File.ReadLines(path).Index()
            where line.Item.Length > 140
            select $"{path}:{line.Index + 1}"
        );

    [Fact]
    public void CodeInTheManualComesFromTheSamples()
    {
        string[] sources =
        [
            .. Repository
                .Files("samples", "*.cs")
                .Concat(Repository.Files("tests/StatGen.Generator.Tests/Snapshots", "*.cs"))
                .Select(path => Lines(File.ReadAllText(path))),
        ];

        // A block may join excerpts, with an empty line between them.
        string[] excerpts =
        [
            .. Pages
                .SelectMany(page => CodeBlock().Matches(File.ReadAllText(page)))
                .SelectMany(block => block.Groups[1].Value.Split("\n\n"))
                .Select(Lines),
        ];

        Assert.NotEmpty(excerpts);
        Assert.All(excerpts, excerpt =>
            Assert.True(sources.Any(source => source.Contains(excerpt, StringComparison.Ordinal)), $"No sample holds:\n{excerpt}")
        );

        static string Lines(string text) =>
            string.Join('\n', text.Split('\n', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries));
    }

    [Fact]
    public void LinksInTheManualLeadSomewhere() =>
        Assert.Empty(
            from page in Pages
            from link in LocalLink().Matches(File.ReadAllText(page))
            where !Path.Exists(Path.Combine(Path.GetDirectoryName(page)!, link.Groups[1].Value))
            select $"{Path.GetFileName(page)}: {link.Value}"
        );

    [Fact]
    public void TheReadmeOfThePackagesHasNoLinkOrImage() => Assert.DoesNotMatch(@"\]\(|\]:|<a |<img ", File.ReadAllText(PackageReadme));

    private static (CSharpCompilation Library, SyntaxTree[] Trees) CompileLibrary()
    {
        SyntaxTree[] trees =
        [
            .. Repository.Files("src/StatGen", "*.cs").Select(path => CSharpSyntaxTree.ParseText(File.ReadAllText(path), path: path)),
        ];
        SyntaxTree usings = CSharpSyntaxTree.ParseText(
            "global using System; global using System.Collections.Generic; global using System.Linq; global using System.Threading;"
        );
        var library = CSharpCompilation.Create(
            "Library",
            [usings, .. trees],
            UserProgram.References.Where(reference => reference.Display != typeof(Statistic).Assembly.Location)
        );
        return (library, trees);
    }

    [GeneratedRegex("```csharp\n(.*?)```", RegexOptions.Singleline)]
    private static partial Regex CodeBlock();

    [GeneratedRegex(@"\]\(([\w./-]+\.(?:md|svg|cs|R)|LICENSE)(#[\w-]+)?\)")]
    private static partial Regex LocalLink();
}
