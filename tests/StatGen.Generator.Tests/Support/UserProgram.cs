using System.Collections.Immutable;
using System.Reflection;
using Basic.Reference.Assemblies;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.Emit;
using StatGen.Tests;

namespace StatGen.Generator.Tests;

/// <summary>A user's source, run through the generator as a build would, with warnings as errors.</summary>
internal sealed class UserProgram
{
    private static readonly CSharpParseOptions Parsing = new(LanguageVersion.CSharp14, preprocessorSymbols: ["FROM_PROJECT"]);

    private readonly Compilation _output;
    private Assembly? _assembly;

    public UserProgram(
        string source,
        Func<CSharpCompilationOptions, CSharpCompilationOptions>? configure = null,
        LanguageVersion language = LanguageVersion.CSharp14
    )
    {
        CSharpParseOptions parsing = Parsing.WithLanguageVersion(language);

        // The SDK always switches off CS1701, about a library that was built for an older .NET.
        CSharpCompilationOptions options = new CSharpCompilationOptions(
            OutputKind.DynamicallyLinkedLibrary,
            nullableContextOptions: NullableContextOptions.Enable,
            warningLevel: 9999
        )
            .WithGeneralDiagnosticOption(ReportDiagnostic.Error)
            .WithSpecificDiagnosticOptions([new("CS1701", ReportDiagnostic.Suppress)]);
        Input = CSharpCompilation.Create(
            "User",
            [
                CSharpSyntaxTree.ParseText("global using System; global using StatGen;", parsing, "Usings.cs"),
                CSharpSyntaxTree.ParseText(source, parsing, "User.cs"),
            ],
            References,
            configure?.Invoke(options) ?? options
        );
        Driver = CSharpGeneratorDriver
            .Create(
                [new StatisticGenerator().AsSourceGenerator()],
                parseOptions: parsing,
                driverOptions: new(default, trackIncrementalGeneratorSteps: true)
            )
            .RunGeneratorsAndUpdateCompilation(Input, out _output, out ImmutableArray<Diagnostic> diagnostics);
        Diagnostics = diagnostics;
    }

    public static MetadataReference[] References { get; } =
    [
        .. Net100.References.All,
        MetadataReference.CreateFromFile(typeof(Statistic).Assembly.Location),
        MetadataReference.CreateFromFile(typeof(Real).Assembly.Location),
        MetadataReference.CreateFromFile(typeof(MathNet.Numerics.SpecialFunctions).Assembly.Location),
    ];

    public Compilation Input { get; }

    public GeneratorDriver Driver { get; }

    public IReadOnlyList<Diagnostic> Diagnostics { get; }

    public IReadOnlyList<string> Generated => [.. Driver.GetRunResult().GeneratedTrees.Select(tree => tree.ToString())];

    /// <summary>What the compiler says of the source and the generated code together.</summary>
    public IEnumerable<Diagnostic> CompilerErrors => _output.GetDiagnostics().Where(found => found.Severity == DiagnosticSeverity.Error);

    public static SyntaxTree Parse(string source) => CSharpSyntaxTree.ParseText(source, Parsing, "User.cs");

    public static Series SeriesFor(StatisticDefinition statistic)
    {
        var stream = new RandomStream(7, 0);
        double[] Column(int _) => [.. Enumerable.Range(0, 61).Select(_ => 3 + stream.NextNormal())];
        return Series.FromColumns([.. Enumerable.Range(0, statistic.Columns).Select(Column)]);
    }

    /// <summary>The property <c>All</c> of one of the program's classes.</summary>
    public T AllOf<T>(string className) =>
        (T)(_assembly ??= Compile()).GetTypes().Single(type => type.Name == className).GetProperty("All")!.GetValue(null)!;

    /// <summary>Compiles and loads the program, and returns the statistics that its class <c>Check</c> lists in <c>All</c>.</summary>
    public IReadOnlyList<StatisticDefinition> Load() =>
        [.. AllOf<object[]>("Check").Select(item => (item as Statistic)?.Definition ?? ((VectorStatistic)item).Definition)];

    private Assembly Compile()
    {
        using var image = new MemoryStream();
        EmitResult result = _output.Emit(image);
        Assert.True(
            result.Success,
            string.Join('\n', result.Diagnostics.Concat(Diagnostics).Where(diagnostic => diagnostic.Severity == DiagnosticSeverity.Error))
        );
        return Assembly.Load(image.ToArray());
    }

    /// <summary>Holds every generated statistic against its method as written, on the same resamples.</summary>
    public void AssertSameAsWritten()
    {
        IReadOnlyList<StatisticDefinition> statistics = Load();
        Assert.Equal(Generated.Count, statistics.Count);
        foreach (StatisticDefinition statistic in statistics)
        {
            Series series = SeriesFor(statistic);
            foreach (Scheme scheme in (Scheme[])[Scheme.Iid(), Scheme.MovingBlock(7), Scheme.Stationary(4.5)])
            {
                PlainResamples.AssertSameAsBootstrap(
                    statistic,
                    series,
                    scheme,
                    new()
                    {
                        Seed = 3,
                        Replicates = 12,
                        MaxDegreeOfParallelism = 1,
                    },
                    tolerance: 1e-9
                );
            }
        }
    }
}
