using System.Globalization;

namespace StatGen.Generator.Tests;

/// <summary>SG103 names a verb only where one says the same.</summary>
public class VerbHintTests
{
    private const string Span = "ReadOnlySpan<double> d";

    [Theory]
    [InlineData(Span, "foreach (double v in d) { s += v * v; }", "Mean and Share")]
    [InlineData(Span, "for (int i = 0; i < d.Length; i++) { if (d[i] > 0) { s++; } }", "Mean and Share")]
    [InlineData("Empirical d", "foreach (Window x in d) { double v = x[0]; s += v; }", "Mean and Share")]
    [InlineData(Span, "foreach (double u in d) { foreach (double v in d) { s += Math.Abs(u - v); } }", "PairMean")]
    [InlineData("Span<double> d", "d.Sort(); s = d[1];", "Quantile")]
    [InlineData(
        Span,
        "double t = 0, p = 0; foreach (double v in d) { t += v; p = Math.Max(p, t); s = Math.Max(s, p - t); }",
        "MaxDrawdown"
    )]
    [InlineData(Span, "foreach (double v in d) { s += v - (0.1 * s); }", null)]
    [InlineData(Span, "foreach (double v in d) { if (v < 0) { break; } s += v; }", null)]
    [InlineData(Span, "for (int i = 0; i < d.Length; i++) { s += i * d[i]; }", null)]
    [InlineData(Span, "double last = 0; foreach (double v in d) { s += v * last; last = v; }", null)]
    [InlineData(Span, "foreach (double v in new[] { 1.0, 2 }) { s += v * d[0]; }", null)]
    public void TheHintNamesTheVerb(string data, string code, string? verb)
    {
        var program = new UserProgram($"partial class C {{ [Statistic] static double S({data}) {{ double s = 0; {code} return s; }} }}");
        string[] hints =
        [
            .. program.Diagnostics.Where(hint => hint.Id == "SG103").Select(hint => hint.GetMessage(CultureInfo.InvariantCulture)),
        ];

        Assert.Equal(verb is null ? 0 : 1, hints.Length);
        Assert.All(hints, hint => Assert.Contains(verb!, hint, StringComparison.Ordinal));
    }
}
