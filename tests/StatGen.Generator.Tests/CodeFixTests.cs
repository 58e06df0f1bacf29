using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CodeActions;
using Microsoft.CodeAnalysis.CodeFixes;
using Microsoft.CodeAnalysis.Text;
using StatGen.CodeFixes;

namespace StatGen.Generator.Tests;

public class CodeFixTests
{
    [Theory]
    [InlineData("public static partial class Stats\n{\n    METHOD\n}")]
    [InlineData(
        "// Outer.\npartial class Outer\n{\n    /// <summary>Inner.</summary>\n    internal readonly partial record struct "
            + "Inner\n    {\n        METHOD\n    }\n}"
    )]
    public async Task MakesEveryEnclosingTypePartial(string template)
    {
        string mended = template.Replace(
            "METHOD",
            "[Statistic] static double Mean(Empirical f) => f.Mean(x => x[0]);",
            StringComparison.Ordinal
        );
        string broken = mended.Replace("partial ", "", StringComparison.Ordinal);
        using var workspace = new AdhocWorkspace();
        Document document = workspace.AddDocument(
            workspace.AddProject("User", LanguageNames.CSharp).Id,
            "User.cs",
            SourceText.From(broken)
        );
        List<CodeAction> actions = [];

        await new AddPartialCodeFix().RegisterCodeFixesAsync(
            new CodeFixContext(document, new UserProgram(broken).Diagnostics.Single(), (action, _) => actions.Add(action), default)
        );

        Solution solution = (await Assert.Single(actions).GetOperationsAsync(default))
            .OfType<ApplyChangesOperation>()
            .Single()
            .ChangedSolution;
        Assert.Equal(mended, (await solution.GetDocument(document.Id)!.GetTextAsync()).ToString());
        Assert.Empty(new UserProgram(mended).Diagnostics);
    }
}
