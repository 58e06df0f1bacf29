using System.Text.RegularExpressions;

namespace StatGen.Generator.Tests;

/// <summary>Legal C# that trips generators up. A comment after each attribute says how its verb calls must be lowered.</summary>
public partial class AwkwardSourceTests
{
    public static TheoryData<string> Cases => Repository.Cases("Pitfalls");

    [Theory]
    [MemberData(nameof(Cases))]
    public void CompilesWithoutWarningsAndAgreesWithTheMethodAsWritten(string name) =>
        new UserProgram(Repository.Case("Pitfalls", name), options => options.WithOverflowChecks(true)).AssertSameAsWritten();

    [Theory]
    [MemberData(nameof(Cases))]
    public void EachCallIsLoweredTheWayItsCommentSays(string name)
    {
        string source = Repository.Case("Pitfalls", name);

        Assert.Equal(
            Expectation().Matches(source).Select(match => string.Join(", ", match.Groups[1].Value.Split(", ").Order())),
            new UserProgram(source).Generated.Select(Lowerings)
        );
    }

    private static string Lowerings(string code) =>
        code.Contains("ISpanStatistic", StringComparison.Ordinal) ? "span"
        : code.Contains("IEstimatingEquation", StringComparison.Ordinal) ? "equation"
        : code.Contains("calls no verb itself", StringComparison.Ordinal) ? "none"
        : string.Join(
            ", ",
            Lowering().Matches(code).Select(match => match.Groups.Values.Skip(1).Single(group => group.Success).Name).Order()
        );

    [GeneratedRegex(@"\] // ([a-z, ]+)$", RegexOptions.Multiline)]
    private static partial Regex Expectation();

    [GeneratedRegex(@"(?<table>Lowering\.FromTable)|(?<loop>Lowering\.EndLoop)|(?<written>as written, because)")]
    private static partial Regex Lowering();
}
