using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using StatGen.Generator.Analysis;
using StatGen.Generator.Diagnostics;
using StatGen.Generator.Lowering;
using StatGen.Generator.Model;

namespace StatGen.Generator.Parsing;

/// <summary>A statistic's model, or null where it has an error, and its diagnostics.</summary>
internal sealed record ParseResult(StatisticModel? Statistic, IReadOnlyList<Diagnostic> Diagnostics);

/// <summary>Reads one marked method. Each check runs only if those before it passed, so that a fault gives one diagnostic.</summary>
internal static class StatisticParser
{
    public static ParseResult Parse(GeneratorAttributeSyntaxContext context, CancellationToken cancellation)
    {
        var diagnostics = new DiagnosticList();
        return new ParseResult(Parse(context, diagnostics, cancellation), diagnostics.Items);
    }

    private static StatisticModel? Parse(
        GeneratorAttributeSyntaxContext context,
        DiagnosticList diagnostics,
        CancellationToken cancellation
    )
    {
        if (
            context.TargetNode is not MethodDeclarationSyntax syntax
            || context.TargetSymbol is not IMethodSymbol { ContainingType.TypeKind: not TypeKind.Extension } method
        )
        {
            diagnostics.Add(
                Rules.WrongSignature,
                context.TargetSymbol.Locations[0],
                context.TargetSymbol.Name,
                "it must be an ordinary static method of a partial type"
            );
            return null;
        }

        LanguageVersion language = ((CSharpParseOptions)syntax.SyntaxTree.Options).LanguageVersion;
        if (language < LanguageVersion.CSharp12)
        {
            diagnostics.Add(Rules.OldLanguage, syntax.Identifier.GetLocation(), method.Name, language.ToDisplayString());
            return null;
        }

        if (
            SignatureReader.Read(method, syntax, diagnostics) is not { } signature
            || SettingsReader.Read(context.Attributes[0], method, signature, diagnostics) is not { } settings
            || ScopeReader.Read(syntax, diagnostics) is not { } scope
            || GeneratedNames.ClassName(method, diagnostics) is not { } className
        )
        {
            return null;
        }

        // The body may be in another part of the type, or still to be written.
        IOperation? operation = context.SemanticModel.GetOperation(syntax, cancellation)
            ?? Sources.CodeOf(method, context.SemanticModel.Compilation).FirstOrDefault();

        if (operation is null)
        {
            return ModelOf(Body.AsWritten(), [syntax], [], copies: null);
        }

        WindowIndexCheck.Run(operation, settings, diagnostics);
        if (diagnostics.HasErrors)
        {
            return null;
        }

        var lowering = new StatisticLowering(syntax, context.SemanticModel, operation, diagnostics);
        Body body = lowering.Lower(signature.Form);
        return ModelOf(body, lowering.Declarations, lowering.Identifiers, ArgumentCopies.Of(method, operation));

        StatisticModel ModelOf(
            Body lowered,
            IEnumerable<SyntaxNode> copied,
            IReadOnlyList<string> identifiers,
            EquatableArray<string>? copies
        ) =>
            new(
                method.Name,
                $"{method.ContainingType.FullName()}.{KnownTypes.Escape(method.Name)}",
                SyntaxFacts.GetText(method.DeclaredAccessibility),
                GeneratedNames.FileName(method),
                className,
                scope,
                signature,
                settings,
                lowered,
                [.. ShortNames.At(syntax, context.SemanticModel, copied, identifiers)],
                copies
            );
    }
}
