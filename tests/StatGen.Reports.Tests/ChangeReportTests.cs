using System.Xml.Linq;
using StatGen.Hypotheses;

namespace StatGen.Reports.Tests;

public sealed class ChangeReportTests
{
    private static readonly ResamplingOptions Options = new() { Seed = 1, Replicates = 199 };
    private static readonly double[] Shifted = [.. Enumerable.Range(0, 120).Select(t => Math.Sin(t * t) + (t < 40 ? 0 : 20))];
    private static readonly DateTime[] Months = [.. Enumerable.Range(0, 120).Select(t => new DateTime(2000, 1, 1).AddMonths(t))];

    [Fact]
    public void ABreakGoesByItsRowOrItsDate()
    {
        BreakTestResult result = BootstrapTest.NoBreak(BuiltIn.Mean, Shifted, options: Options);

        Assert.Contains("the break at row 40", XElement.Parse(result.ToSvg()).Value);
        Assert.Contains("from 2003-05-01 on", result.ToHtml(new() { Series = Shifted, Dates = Months }));
    }

    [Fact]
    public void ATrendIsToldByTheRowOrTheYear()
    {
        double[] line = [.. Enumerable.Range(0, 120).Select(t => t == 7 ? double.NaN : -0.5 * t)];
        TrendTestResult result = BootstrapTest.NoTrend(Series.WithGaps(line), options: Options);

        Assert.Contains("-0.5000 a row", XElement.Parse(result.ToSvg()).Value);
        Assert.Contains("-6.000 a year", result.ToHtml(new() { Series = Series.WithGaps(line), Dates = Months }));
    }

    [Fact]
    public void AConstantStillHasItsPages()
    {
        Assert.Contains("does not show", BootstrapTest.NoBreak(BuiltIn.Mean, new double[30], options: Options).ToHtml());
        Assert.Contains("does not show", BootstrapTest.NoTrend(new double[30], options: Options with { Replicates = 9 }).ToHtml());
    }
}
