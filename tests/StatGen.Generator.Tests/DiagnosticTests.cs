using System.Globalization;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace StatGen.Generator.Tests;

public class DiagnosticTests
{
    private const string Neighbour = """

        public static partial class Check
        {
            public static object[] All => [GoodStatistic];
            [Statistic] public static double Good(Empirical f) => f.Mean(x => x[0]);
        }
        """;

    [Theory]
    [InlineData("SG001", "Bad", "'S'", "class S { [Statistic] static double Bad(Empirical f) => 0; }")]
    [InlineData("SG001", "Bad", "'Outer'", "class Outer { partial class S { [Statistic] static double Bad(Empirical f) => 0; } }")]
    [InlineData("SG002", "Bad", "static", "partial class S { [Statistic] double Bad(Empirical f) => 0; }")]
    [InlineData("SG002", "Bad", "type parameters", "partial class S { [Statistic] static double Bad<T>(Empirical f) => 0; }")]
    [InlineData("SG002", "Bad", "first parameter", "partial class S { [Statistic] static double Bad() => 0; }")]
    [InlineData("SG002", "Bad", "first parameter", "partial class S { [Statistic] static double Bad(double[] x) => 0; }")]
    [InlineData("SG002", "Bad", "first parameter", "partial class S { [Statistic] static double Bad(ReadOnlySpan<float> x) => 0; }")]
    [InlineData("SG002", "Bad", "first parameter", "partial class S { class Empirical; [Statistic] static double Bad(Empirical f) => 0; }")]
    [InlineData("SG002", "Bad", "return a double", "partial class S { [Statistic] static int Bad(Empirical f) => 0; }")]
    [InlineData("SG002", "Bad", "return a double", "partial class S { [Statistic] static (double, int) Bad(Empirical f) => default; }")]
    [InlineData("SG002", "Bad", "result", "partial class S { [Statistic] static void Bad(Span<double> x) { } }")]
    [InlineData("SG002", "Bad", "theta", "partial class S { [Statistic] static double Bad(Window x) => 0; }")]
    [InlineData("SG002", "Bad", "theta", "partial class S { [Statistic] static void Bad(Window x, Span<double> psi) { } }")]
    [InlineData("SG002", "Bad", "by value", "partial class S { [Statistic] static double Bad(Empirical f, ref double k) => 0; }")]
    [InlineData(
        "SG002",
        "Bad",
        "'weights'",
        "partial class S { [Statistic] static double Bad(Empirical f, ReadOnlySpan<double> weights) => 0; }"
    )]
    [InlineData(
        "SG002",
        "Bad",
        "ordinary static method",
        "partial class S { static void M() { Bad(default); [Statistic] static double Bad(Empirical f) => 0; } }"
    )]
    [InlineData("SG002", "Bad", "'IS'", "partial interface IS<out T> { [Statistic] static double Bad(Empirical f) => 0; }")]
    [InlineData(
        "SG003",
        "2",
        "Dimension is 2",
        "partial class S { [Statistic(Dimension = 2)] static double Bad(Empirical f) => f.Mean(x => x[2]); }"
    )]
    [InlineData(
        "SG003",
        "1",
        "as in x[0, 1]",
        "partial class S { [Statistic(Columns = 2)] static double Bad(Empirical f) => f.Mean(x => x[0] * x[1]); }"
    )]
    [InlineData("SG003", "-1", "Row -1", "partial class S { [Statistic] static double Bad(Empirical f) => f[0][-1]; }")]
    [InlineData("SG003", "^2", "Row ^2", "partial class S { [Statistic] static double Bad(Empirical f) => f.Mean(x => x[^2]); }")]
    [InlineData("SG003", "^0", "Row ^0", "partial class S { [Statistic] static double Bad(Empirical f) => f.Mean(x => x[^0, 0]); }")]
    [InlineData(
        "SG003",
        "K",
        "Columns is 1",
        "partial class S { const int K = 1; [Statistic] static double Bad(Empirical f) => f.Mean(x => x[^1, K]); }"
    )]
    [InlineData(
        "SG003",
        "2",
        "Column 2",
        "partial class S { [Statistic(Columns = 2)] static void Bad(Window x, ReadOnlySpan<double> t, "
            + "Span<double> psi) => psi[0] = x.Column(2)[0]; }"
    )]
    [InlineData(
        "SG004",
        "Statistic(Dimension = 2)",
        "Dimension",
        "partial class S { [Statistic(Dimension = 2)] static double Bad(ReadOnlySpan<double> x) => 0; }"
    )]
    [InlineData(
        "SG004",
        "Statistic(Columns = 2)",
        "Columns",
        "partial class S { [Statistic(Columns = 2)] static double Bad(Span<double> x) => 0; }"
    )]
    [InlineData(
        "SG005",
        "Bad",
        "in use",
        "partial class S { public const int BadStatistic = 0; [Statistic] static double Bad(Empirical f) => 0; }"
    )]
    [InlineData("SG005", "Bad", "in use", "partial class BadStatistic { [Statistic] static double Bad(Empirical f) => 0; }")]
    [InlineData(
        "SG005",
        "Bad",
        "overload",
        "partial class S { [Statistic] static double Bad(Empirical f) => 0; [Statistic] static double Bad(Empirical f, int k) => 0; }"
    )]
    [InlineData(
        "SG005",
        "Bad",
        "overload",
        "partial class S { [Statistic] static double Bad(Empirical f, int k) => 0; [Statistic] static double Bad(Span<double> x, "
            + "int k) => 0; }"
    )]
    [InlineData(
        "SG006",
        "Statistic(Stride = 0)",
        "Stride is 0",
        "partial class S { [Statistic(Stride = 0)] static double Bad(Empirical f) => 0; }"
    )]
    [InlineData(
        "SG006",
        "Statistic(Outputs = 3)",
        "must be 2",
        "partial class S { [Statistic(Outputs = 3)] static (double, double) Bad(Empirical f) => default; }"
    )]
    [InlineData("SG007", "Bad", "'S'", "file partial class S { [Statistic] static double Bad(Empirical f) => 0; }")]
    public void AFaultGivesOneErrorOnItsLineAndStopsNoOtherStatistic(string id, string marked, string advice, string source)
    {
        var program = new UserProgram(source + Neighbour);

        Diagnostic error = Assert.Single(program.Diagnostics);
        AssertIs(error, id, DiagnosticSeverity.Error, source, marked, advice);
        Assert.Equal(2, Assert.Single(program.Load()).Bind([1.0, 3]).Estimate[0]);
    }

    [Theory]
    [InlineData(
        "SG101",
        "f.Median(x => x[0] - m)",
        "'m', which can differ",
        "double m = f.Mean(x => x[0]); return f.Median(x => x[0] - m);"
    )]
    [InlineData("SG101", "f", "Count times a Mean", "foreach (Window x in f) { return x[0]; } return 0;")]
    [InlineData("SG101", "f.Mean(Pick())", "lambda or a method", "return f.Mean(Pick()); static Kernel Pick() => x => x[0];")]
    [InlineData("SG101", "Generic(f, 1)", "it is generic", "return Generic(f, 1);")]
    [InlineData("SG101", "f.Mean(x => x[0] - Shift)", "'Shift', which can change", "return f.Mean(x => x[0] - Shift);")]
    [InlineData("SG101", "f.Mean(x => Random.Shared.Next())", "calls 'Next'", "return f.Mean(x => Random.Shared.Next());")]
    [InlineData("SG101", "Slow", "goto end", "goto end; end: return f.Mean(x => x[0]);")]
    [InlineData("SG101", "g.Mean(x => x[0] * Shift)", "as 'Slow' uses it", "return Inner(f);")]
    [InlineData("SG102", "v => v * m", "'m'", "double m = f.Count; return Array.ConvertAll([2.0], v => v * m)[0];")]
    public void AMissedOptimisationIsExplained(string id, string marked, string advice, string body)
    {
        string source =
            $$"""partial class S { public static double Shift = 1; [Statistic] static double Slow(Empirical f) { {{body}} } """
            + "static double Inner(Empirical g) => g.Mean(x => x[0] * Shift); "
            + "static double Generic<T>(Empirical g, T _) => g.Mean(x => x[0]); }";

        AssertIs(Assert.Single(new UserProgram(source).Diagnostics), id, DiagnosticSeverity.Info, source, marked, advice);
    }

    [Theory]
    [InlineData("static double Half(Empirical f) => f.Mean(x => x[0] + missing);")]
    [InlineData("static double Half(Empirical f) => f.Mean(x => );")]
    [InlineData("static double Half(Empirical f) => f.Quantile(x => x[0]);")]
    [InlineData("static double Half(Empirical f) { double a = a; return f.Mean(x => a); }")]
    [InlineData("static double Half(Empirical f, Missing m) => 0;")]
    [InlineData("static double Half(Empirical f);")]
    [InlineData("static double Half(Empirical f")]
    public void HalfWrittenCodeDoesNotCrashTheGenerator(string method)
    {
        var program = new UserProgram($"partial class S {{ [Statistic] {method} }}{Neighbour}");

        Assert.Null(program.Driver.GetRunResult().Results.Single().Exception);
        Assert.Contains(program.Generated, code => code.Contains("GoodStatistic", StringComparison.Ordinal));
    }

    [Fact]
    public void AHelperThatWrapsItsKernelWithoutEndStopsBeingCopied()
    {
        var program = new UserProgram(
            """
            public static partial class Check
            {
                public static object[] All => [DeepStatistic];
                [Statistic] public static double Deep(Empirical f) => Wrap(f, x => x[0], 70);
                static double Wrap(Empirical f, Kernel k, int depth) => depth == 0 ? f.Mean(k) : Wrap(f, x => k(x) + 1, depth - 1);
            }
            """
        );

        Assert.Contains(program.Diagnostics, hint =>
            hint.GetMessage(CultureInfo.InvariantCulture).Contains("too many ways", StringComparison.Ordinal)
        );
        program.AssertSameAsWritten();
    }

    [Fact]
    public void AnOldLanguageVersionIsNamedAndGetsNoGeneratedCode()
    {
        const string Source = "partial class S { [Statistic] static double Old(Empirical f, double[] w) => f.Mean(x => w[0] * x[0]); }";
        var program = new UserProgram(Source, language: LanguageVersion.CSharp11);

        AssertIs(Assert.Single(program.Diagnostics), "SG008", DiagnosticSeverity.Error, Source, "Old", "C# 12");
        Assert.Empty(program.CompilerErrors);
    }

    [Theory]
    [MemberData(nameof(SnapshotTests.Cases), MemberType = typeof(SnapshotTests))]
    public void CSharp12IsEnough(string name) =>
        Assert.Empty(new UserProgram(Repository.Case("Forms", name), language: LanguageVersion.CSharp12).CompilerErrors);

    private static void AssertIs(Diagnostic diagnostic, string id, DiagnosticSeverity severity, string source, string marked, string advice)
    {
        Assert.Equal((id, severity), (diagnostic.Id, diagnostic.Severity));
        Assert.Equal(marked, source.Substring(diagnostic.Location.SourceSpan.Start, diagnostic.Location.SourceSpan.Length));
        Assert.Contains(advice, diagnostic.GetMessage(CultureInfo.InvariantCulture), StringComparison.Ordinal);
        Assert.Contains($"## {id}", File.ReadAllText(Path.Combine(Repository.Root, "docs", "diagnostics.md")), StringComparison.Ordinal);
    }
}
