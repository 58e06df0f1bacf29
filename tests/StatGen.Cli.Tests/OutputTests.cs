using System.Globalization;
using System.Text.RegularExpressions;
using System.Xml.Linq;

namespace StatGen.Cli.Tests;

public sealed partial class OutputTests : IDisposable
{
    private readonly Tool _tool = new();

    public void Dispose() => _tool.Dispose();

    [Fact]
    public void NamesStayTextInEveryOutput()
    {
        const string Name = "=<b>&[red]x^{2}\u001B[2J\u202E";
        const string Shown = @"=<b>&[red]x^{2}\u001B[2J\u202E";

        Outcome outcome = _tool.Run("regress - --report r.html --plot r.svg --csv r.csv", _tool.Text("stars.csv").Replace("log.Te", Name));

        Assert.Contains(Shown, outcome.Output);
        Assert.StartsWith($"'{Shown},", _tool.Text("r.csv").Split('\n')[2]);
        string page = _tool.Text("r.html");
        Assert.DoesNotContain("<b>", page);
        Assert.Contains("=&lt;b&gt;&amp;[red]", page);
        Assert.Contains(
            Shown,
            Figures(page)[1]
                .Descendants()
                .Where(element => element.Name.LocalName == "text")
                .Select(element => element.Value.Replace("\u2060", ""))
        );
        Assert.All([outcome.Output, outcome.Error, page, _tool.Text("r.csv"), _tool.Text("r.svg")], text =>
            Assert.False(text.AsSpan().ContainsAny('\u001B', '\u202E'))
        );
    }

    [Theory]
    [InlineData("bootstrap sunspots.csv", "Mean of sunspots|replicates|95% calibrated interval|year")]
    [InlineData("acf sunspots.csv --max-lag 3", "lag|autocorrelation|classical|robust")]
    [InlineData("regress stars.csv --scheme iid", "residual|4 outliers|MM fit|log.Te")]
    [InlineData("forecast sunspots.csv", "Forecast of sunspots|95% interval|observed|year")]
    public void AReportIsSelfContainedAndItsPlotsAreLabelled(string command, string labels)
    {
        Outcome outcome = _tool.Run($"{command} --seed 1 --replicates 199 --report r.html");

        Assert.True(outcome.ExitCode == 0, outcome.Error);
        string page = _tool.Text("r.html");
        Assert.DoesNotMatch(@"<script|<link|src=|href=|NaN", page);
        XElement[] figures = Figures(page);
        Assert.All(labels.Split('|'), label =>
            Assert.Contains(figures.Descendants(), element =>
                element.Name.LocalName == "text" && element.Value.StartsWith(label, StringComparison.Ordinal)
            )
        );
        Assert.Distinct(figures.Descendants().Attributes("id").Select(id => id.Value));
    }

    [Theory]
    [InlineData(0.70, 0.93)]
    [InlineData(-3e-200, 4e-200)]
    [InlineData(1e12, 1e12 + 3)]
    [InlineData(-1.5e308, 1.5e308)]
    [InlineData(7, 7)]
    [InlineData(0, 0)]
    public void TicksSayWhereTheyStandAtAnyMagnitude(double low, double high)
    {
        var scale = new Scale("x", [low, high]);
        double[] places = [.. scale.Labels().Select(label => scale[double.Parse(label, CultureInfo.InvariantCulture)])];

        Assert.InRange(places.Length, 3, 9);
        Assert.All(places.Index(), tick => Assert.Equal(Math.Ceiling(scale.Bottom) + tick.Index, tick.Item, 1e-3));
        Assert.All([low, high], value => Assert.InRange(scale[value], scale.Bottom, scale.Top));
    }

    [Theory]
    [InlineData(0.815123, 0.02, "0.8151")]
    [InlineData(1000000.123456, 0.003, "1000000.1235")]
    [InlineData(1234567.8, 50000, "1234568")]
    [InlineData(-1.23456e-30, 1e-30, "-1.235e-30")]
    [InlineData(1.23456e20, 1e19, "1.235e20")]
    [InlineData(double.NaN, 1, "NaN")]
    public void NumbersKeepTheDigitsThatTheirUncertaintyAllows(double value, double uncertainty, string text) =>
        Assert.Equal(text, Digits.Of(value, uncertainty));

    [Fact]
    public void ALongSeriesIsThinnedButKeepsItsSpikes()
    {
        double[] values = new double[100_000];
        (values[12_345], values[12_346]) = (9, -9);
        int[] rows = [.. SeriesChart.Outline(values, 0)];
        Assert.InRange(rows.Length, 900, 2001);
        Assert.Subset(rows.ToHashSet(), new HashSet<int> { 0, 12_345, 12_346, 99_999 });
    }

    private static XElement[] Figures(string page) => [.. Figure().Matches(page).Select(match => XElement.Parse(match.Value))];

    [GeneratedRegex("<svg.*?</svg>", RegexOptions.Singleline)]
    private static partial Regex Figure();
}
