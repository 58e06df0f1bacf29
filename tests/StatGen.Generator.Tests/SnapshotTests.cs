using System.Globalization;
using System.Runtime.CompilerServices;

namespace StatGen.Generator.Tests;

/// <summary>One case for each form and each lowering.</summary>
public class SnapshotTests
{
    public static TheoryData<string> Cases => Repository.Cases("Forms");

    [ModuleInitializer]
    internal static void Initialize() => VerifySourceGenerators.Initialize();

    [Theory]
    [MemberData(nameof(Cases))]
    public Task GeneratedCodeMatchesItsSnapshot(string name) =>
        Verify(new UserProgram(Repository.Case("Forms", name)).Driver).UseDirectory("Snapshots").UseFileName(name).DisableDiff();

    [Theory]
    [MemberData(nameof(Cases))]
    public void GeneratedCodeAgreesWithTheMethodAsWritten(string name) =>
        new UserProgram(Repository.Case("Forms", name)).AssertSameAsWritten();

    [Theory]
    [InlineData("de-DE")]
    [InlineData("sv-SE")]
    [InlineData("tr-TR")]
    public void CultureChangesNoByte(string culture)
    {
        string[] sources =
        [
            Repository.Case("Pitfalls", "Kernels"),
            Repository.Case("Forms", "Arguments"),
            "partial class I { [Statistic(Dimension = -1000)] static double Iı(Empirical f) => 0; }",
        ];

        Assert.Equal(Under(CultureInfo.InvariantCulture), Under(new CultureInfo(culture)));

        string[] Under(CultureInfo current)
        {
            CultureInfo before = CultureInfo.CurrentCulture;
            CultureInfo.CurrentCulture = current;
            try
            {
                return
                [
                    .. sources
                        .Select(source => new UserProgram(source))
                        .SelectMany(program =>
                            program
                                .Generated.Concat(program.Driver.GetRunResult().GeneratedTrees.Select(tree => tree.FilePath))
                                .Concat(program.Diagnostics.Select(diagnostic => diagnostic.GetMessage(current)))
                        ),
                ];
            }
            finally
            {
                CultureInfo.CurrentCulture = before;
            }
        }
    }

    [Fact]
    public void LineEndsChangeNoByte()
    {
        string source = Repository.Case("Pitfalls", "Kernels");

        Assert.Equal(new UserProgram(source).Generated, new UserProgram(source.ReplaceLineEndings("\r\n")).Generated);
    }
}
