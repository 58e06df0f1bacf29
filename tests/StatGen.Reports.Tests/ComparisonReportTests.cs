using System.Xml.Linq;

namespace StatGen.Reports.Tests;

public sealed class ComparisonReportTests
{
    private static readonly ResamplingOptions Options = new() { Seed = 1, Replicates = 199 };
    private static readonly double[] Noise = [.. Enumerable.Range(0, 120).Select(t => Math.Sin(t * t))];
    private static readonly double[] Low = [.. Noise.Select(value => value + 2)];
    private static readonly double[] High = [.. Noise.Reverse().Select(value => value + 3)];

    [Fact]
    public void APageSaysWhichIsHigherAndByHowMuch()
    {
        ComparisonResult both = BuiltIn.Mean.Compare(High, Low, Options);
        string page = both.ToHtml(new() { Level = 0.9 });

        Assert.Contains(
            $"the true ratio between {Rounded.Range(both.Ratio.Interval(0.9), "and")}. So it is higher in the first series.",
            page
        );
        Assert.Contains("first over second", XDocument.Parse(both.ToSvg()).Root!.Value);
        Assert.Contains("does not show which is higher", BuiltIn.Mean.ComparePaired(Low, [.. Low.Reverse()], Options).ToHtml());
    }

    [Fact]
    public void StreamsHavePagesWithTheirBlocksInRows()
    {
        (Accumulator high, Accumulator low) = (BuiltIn.Mean.Accumulate(), BuiltIn.Mean.Accumulate());
        for (int t = 0; t < 40_000; t++)
        {
            high.Add(3 + Math.Sin((double)t * t));
            low.Add(2 + Math.Cos((double)t * t));
        }

        BootstrapResult result = high.Bootstrap(Options);

        Assert.Contains(FormattableString.Invariant($"blocks of length {result.BlockLength}"), result.ToHtml());
        Assert.Contains("So it is higher in the first series.", high.Compare(low, Options).ToHtml());
    }

    [Fact]
    public void AnUnclearRatioGivesWayToTheDifference()
    {
        ComparisonResult both = BuiltIn.Mean.Compare(High, Noise, Options);

        Assert.Contains("first less second", both.ToSvg());
        Assert.Contains("may be 0", both.ToHtml());
        Assert.DoesNotContain("true ratio", both.ToHtml());
    }

    [Fact]
    public void AVectorShowsEachOutputAndMarksARatioWithNoEnds()
    {
        VectorComparisonResult all = VectorStatistic
            .FromWindows((f, result) => (result[0], result[1]) = (f.Mean(x => x[0]), f.Variance(x => x[0])), "level", "spread")
            .Compare(High, Noise, Options);

        Assert.Contains("higher in the first series for level. The data does not show which is higher for spread.", all.ToHtml());
        Assert.Contains("no ends", XDocument.Parse(all.ToSvg()).Root!.Value);
    }
}
