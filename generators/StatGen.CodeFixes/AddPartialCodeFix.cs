using System.Collections.Immutable;
using System.Composition;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CodeActions;
using Microsoft.CodeAnalysis.CodeFixes;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace StatGen.CodeFixes;

/// <summary>Mends SG001 by making the statistic's type, and every type round it, partial.</summary>
[ExportCodeFixProvider(LanguageNames.CSharp, Name = nameof(AddPartialCodeFix))]
[Shared]
public sealed class AddPartialCodeFix : CodeFixProvider
{
    /// <inheritdoc/>
    public override ImmutableArray<string> FixableDiagnosticIds { get; } = ["SG001"];

    /// <inheritdoc/>
    public override FixAllProvider GetFixAllProvider() => WellKnownFixAllProviders.BatchFixer;

    /// <inheritdoc/>
    public override Task RegisterCodeFixesAsync(CodeFixContext context)
    {
        context.RegisterCodeFix(
            CodeAction.Create("Make the type partial", cancellation => FixAsync(context, cancellation), nameof(AddPartialCodeFix)),
            context.Diagnostics
        );
        return Task.CompletedTask;
    }

    private static async Task<Document> FixAsync(CodeFixContext context, CancellationToken cancellation)
    {
        SyntaxNode root = (await context.Document.GetSyntaxRootAsync(cancellation).ConfigureAwait(false))!;
        IEnumerable<TypeDeclarationSyntax> types = root.FindNode(context.Span)
            .AncestorsAndSelf()
            .OfType<TypeDeclarationSyntax>()
            .Where(type => !type.Modifiers.Any(SyntaxKind.PartialKeyword));
        return context.Document.WithSyntaxRoot(root.ReplaceNodes(types, (_, type) => AddPartial(type)));
    }

    /// <summary>
    /// The modifier goes just before the keyword and takes over its leading trivia, which holds the comments of a type with no modifiers.
    /// </summary>
    private static TypeDeclarationSyntax AddPartial(TypeDeclarationSyntax type) =>
        type.WithKeyword(type.Keyword.WithLeadingTrivia())
            .AddModifiers(SyntaxFactory.Token(type.Keyword.LeadingTrivia, SyntaxKind.PartialKeyword, [SyntaxFactory.Space]));
}
