using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using StatGen.Generator.Copying;
using StatGen.Generator.Diagnostics;
using StatGen.Generator.Model;

namespace StatGen.Generator.Parsing;

/// <summary>Copies the usings, namespaces and types round a method, so that its code means the same in the generated file.</summary>
internal static class ScopeReader
{
    public static Scope? Read(MethodDeclarationSyntax method, DiagnosticList diagnostics)
    {
        TypeDeclarationSyntax[] types = [.. method.Ancestors().OfType<TypeDeclarationSyntax>()];
        if (types.FirstOrDefault(type => type.Modifiers.Any(SyntaxKind.FileKeyword)) is { } local)
        {
            diagnostics.Add(Rules.FileLocalType, method.Identifier.GetLocation(), local.Identifier.ValueText, method.Identifier.ValueText);
            return null;
        }

        if (types.FirstOrDefault(type => !type.Modifiers.Any(SyntaxKind.PartialKeyword)) is { } whole)
        {
            diagnostics.Add(Rules.NotPartial, method.Identifier.GetLocation(), whole.Identifier.ValueText, method.Identifier.ValueText);
            return null;
        }

        if (types.FirstOrDefault(IsVariant) is { } variant)
        {
            diagnostics.Add(
                Rules.WrongSignature,
                method.Identifier.GetLocation(),
                method.Identifier.ValueText,
                $"'{variant.Identifier.ValueText}' has an 'in' or 'out' type parameter, "
                    + $"and so cannot hold the generated class; move the method to another type"
            );
            return null;
        }

        CompilationUnitSyntax file = method.SyntaxTree.GetCompilationUnitRoot();
        return new Scope(
            Usings(file.Externs, file.Usings),
            [.. method.Ancestors().OfType<MemberDeclarationSyntax>().Reverse().Select(ToContainer)]
        );
    }

    private static bool IsVariant(TypeDeclarationSyntax type) =>
        type.TypeParameterList is { } list && list.Parameters.Any(parameter => !parameter.VarianceKeyword.IsKind(SyntaxKind.None));

    private static Container ToContainer(MemberDeclarationSyntax member)
    {
        if (member is BaseNamespaceDeclarationSyntax space)
        {
            return new Container($"namespace {SourceCopier.Copy(space.Name)}", Usings(space.Externs, space.Usings));
        }

        var type = (TypeDeclarationSyntax)member;
        string kind = type.IsKind(SyntaxKind.RecordStructDeclaration) ? "record struct" : type.Keyword.Text;
        string parameters = type.TypeParameterList is { } list
            ? $"<{string.Join(", ", list.Parameters.Select(parameter => parameter.Identifier.Text))}>"
            : "";
        return new Container($"partial {kind} {type.Identifier.Text}{parameters}", []);
    }

    /// <summary>Global usings reach the generated file by themselves.</summary>
    private static EquatableArray<string> Usings(SyntaxList<ExternAliasDirectiveSyntax> externs, SyntaxList<UsingDirectiveSyntax> usings) =>
        [
            .. externs
                .Concat<SyntaxNode>(usings.Where(directive => directive.GlobalKeyword.IsKind(SyntaxKind.None)))
                .Select(SourceCopier.Copy),
        ];
}
