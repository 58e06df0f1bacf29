using Microsoft.CodeAnalysis;
using StatGen.Generator.Analysis;
using StatGen.Generator.Emitting;
using StatGen.Generator.Model;
using StatGen.Generator.Parsing;

namespace StatGen.Generator;

/// <summary>Compiles each method marked <c>[Statistic]</c> into its adapter and its resampling loop.</summary>
[Generator(LanguageNames.CSharp)]
public sealed class StatisticGenerator : IIncrementalGenerator
{
    /// <inheritdoc/>
    public void Initialize(IncrementalGeneratorInitializationContext context)
    {
        IncrementalValuesProvider<ParseResult> parsed = context.SyntaxProvider.ForAttributeWithMetadataName(
            KnownTypes.Attribute,
            static (_, _) => true,
            StatisticParser.Parse
        );

        // Diagnostics hold positions, which any edit above them moves. They go their own way, so that the code stays cached.
        context.RegisterSourceOutput(parsed.SelectMany(static (result, _) => result.Diagnostics), static (output, diagnostic) =>
            output.ReportDiagnostic(diagnostic)
        );

        IncrementalValuesProvider<StatisticModel> statistics = parsed
            .Select(static (result, _) => result.Statistic!)
            .Where(static statistic => statistic is not null)
            .WithTrackingName(nameof(StatisticModel));
        context.RegisterSourceOutput(statistics, static (output, statistic) =>
            output.AddSource(statistic.FileName, FileEmitter.Emit(statistic))
        );
    }
}
