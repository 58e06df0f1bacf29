using System.Xml.Linq;
using StatGen.Hypotheses;
using StatGen.Robust;

namespace StatGen.Reports.Tests;

public sealed class CovarianceReportTests
{
    private static readonly ResamplingOptions Options = new() { Seed = 1, Replicates = 199 };
    private static readonly DateTime[] Months = [.. Enumerable.Range(0, 120).Select(t => new DateTime(2000, 1, 1).AddMonths(t))];

    /// <summary>One wide column and two alike, with a wild value in row 40.</summary>
    private static readonly Series Columns = Series.FromColumns([
        .. ((int[])[3, 1, 1]).Select(
            (unit, j) => Enumerable.Range(0, 120).Select(t => t == 40 ? 1e9 : unit * Math.Sin((j + 1.0) * t * t)).ToArray()
        ),
    ]);

    [Fact]
    public void AnOutlierGoesByItsRowOrItsDate()
    {
        RobustCovariance fit = RobustCovariance.Fit(Columns);

        Assert.Contains("row 40", XElement.Parse(fit.ToSvg()).Value);
        Assert.Contains("off the scale", XElement.Parse(fit.ToSvg()).Value);
        Assert.Contains("2003-05-01</td>", fit.ToHtml(new() { Series = Columns, Dates = Months }));
        Assert.Contains("made on 120", Assert.Throws<ArgumentException>(() => fit.ToSvg(new() { Series = new double[5] })).Message);
    }

    [Fact]
    public void APageCountsComponentsFromOne()
    {
        PrincipalComponentsResult parts = RobustCovariance.Fit(Columns).PrincipalComponents(Options);

        Assert.Contains("share of the variance", XElement.Parse(parts.ToSvg()).Value);
        Assert.Contains("cannot tell apart components 2 and 3, whose", parts.ToHtml());
        Assert.Contains("Loadings of component 1", parts.ToHtml());
    }

    [Fact]
    public void ATestOfALocationShowsEachColumn()
    {
        LocationTestResult test = BootstrapTest.Location(RobustCovariance.Fit(Columns), [0, 0, 5], options: Options);

        Assert.Contains("column 2", XElement.Parse(test.ToSvg()).Value);
        Assert.Contains("The data shows that the location differs from the tested one", test.ToHtml());
    }
}
