using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using StatGen.Generator.Diagnostics;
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

        Body body = Body.AsWritten("The method runs as written, because its body is in another part of the type.");
        EquatableArray<string>? copies = null;
        if (context.SemanticModel.GetOperation(syntax, cancellation) is { } operation)
        {
            copies = ArgumentCopies.Of(method, operation);
            WindowIndexCheck.Run(operation, settings, diagnostics);
            body = diagnostics.HasErrors ? body : new BodyReader(method, syntax, operation, diagnostics).Read(signature.Form);
        }

        EquatableArray<string> identifiers =
        [
            .. syntax
                .DescendantTokens()
                .Where(token => token.IsKind(SyntaxKind.IdentifierToken))
                .Select(token => token.ValueText)
                .Distinct(),
        ];
        return diagnostics.HasErrors
            ? null
            : new StatisticModel(
                method.Name,
                $"{method.ContainingType.FullName()}.{KnownTypes.Escape(method.Name)}",
                SyntaxFacts.GetText(method.DeclaredAccessibility),
                GeneratedNames.FileName(method),
                className,
                scope,
                signature,
                settings,
                body,
                identifiers,
                [.. ShortNames.At(syntax, context.SemanticModel, identifiers)],
                copies
            );
    }
}
