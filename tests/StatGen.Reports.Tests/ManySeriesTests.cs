using System.Xml.Linq;

namespace StatGen.Reports.Tests;

public sealed class ManySeriesTests
{
    private static readonly ResamplingOptions Options = new() { Seed = 1, Replicates = 999 };
    private static readonly double[] Noise = [.. Enumerable.Range(0, 6_000).Select(t => Math.Sin((double)t * t))];

    [Theory]
    [InlineData(6)]
    [InlineData(40)]
    public void APageNamesTheSeriesThatDifferAndThoseThatFailed(int count)
    {
        var keyed = Noise.Chunk(150).Take(count).Index().ToDictionary(each => $"<{each.Index}>", each => each.Item);
        keyed["up"] = [.. Noise[..150].Select(x => x + 2)];
        keyed["down"] = [.. Noise[..150].Select(x => x - 2)];
        keyed["none"] = [];
        KeyedResult<string, BootstrapResult> each = BuiltIn.Mean.BootstrapEach(keyed, options: Options);
        (string page, string plot) = (each.ToHtml(), XElement.Parse(each.ToSvg()).Value);

        Assert.Contains($"Of {count + 2} series, the mean lies above 0 in 1 (up) and below 0 in 1 (down).", page);
        Assert.Contains("none: There is no result.", page);
        Assert.Contains("&lt;3&gt;", page);
        Assert.Contains("differs from 0", plot);
        Assert.Contains("down", plot);
        Assert.DoesNotContain("NaN", each.ToSvg());
    }

    [Fact]
    public void ARollingPageHasDatesAndAPlotForEachOutput()
    {
        var table = VectorStatistic.Of(("Level", BuiltIn.Mean), ("Spread", BuiltIn.StandardDeviation));
        var holed = Series.WithGaps(Noise[..480].Select((x, row) => row is >= 120 and < 180 ? double.NaN : x));
        RollingResult<VectorBootstrapResult> rolling = table.Rolling(holed, 60, 60, options: Options);
        DateTime[] months = [.. Enumerable.Range(0, 480).Select(new DateTime(1980, 1, 1).AddMonths)];
        string page = rolling.ToHtml(new() { Dates = months });

        Assert.Contains("1984-12-01", page);
        Assert.Contains("Rolling Spread", page);
        Assert.Contains("2010", XElement.Parse(rolling.ToSvg(new() { Dates = months })).Value);
        Assert.DoesNotContain("NaN", rolling.ToSvg());
        Assert.Contains("taken from 480", Assert.Throws<ArgumentException>(() => rolling.ToSvg(new() { Series = Noise })).Message);
    }

    [Fact]
    public void OneStretchAndNothingButFailuresCanBeDrawn()
    {
        Assert.Contains("in the stretch up to 99", BuiltIn.Mean.Rolling(Noise[..100], 100, options: Options).ToHtml());
        Assert.Contains("There is no result.", BuiltIn.Correlation.BootstrapEach([Noise], options: Options).ToHtml());
    }
}
