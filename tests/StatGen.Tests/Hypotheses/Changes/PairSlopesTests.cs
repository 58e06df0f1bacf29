using StatGen.Hypotheses;

namespace StatGen.Tests;

/// <summary>The search among the slopes of all pairs, against a list of them.</summary>
public class PairSlopesTests
{
    private static readonly Dictionary<string, Func<double, int, double>> Shapes = new()
    {
        ["normal"] = (x, t) => x + (0.01 * t),
        ["rounded"] = (x, t) => Math.Round(x + (0.01 * t), 1),
        ["counts"] = (x, _) => Math.Max(0, Math.Round(x)),
        ["a line"] = (_, t) => 0.1 * t,
        ["two slopes"] = (_, t) => t % 2 == 0 ? t : 3 * t,
        ["a high level"] = (x, _) => 1e13 + x,
        ["an outlier"] = (x, t) => t == 7 ? 1e200 : x,
        ["tiny"] = (x, _) => 1e-300 * x,
        ["gaps"] = (x, t) => t % 7 == 3 || t is > 20 and < 33 ? double.NaN : x,
    };

    public static TheoryData<string> ShapeNames => [.. Shapes.Keys];

    [Theory]
    [MemberData(nameof(ShapeNames))]
    public void EveryQuantileAndCountIsThatOfTheList(string shape)
    {
        foreach ((int rows, int period) in ((int, int)[])[(11, 1), (64, 1), (257, 1), (600, 1), (601, 12)])
        {
            double[] x = [.. TestData.Ar1(rows, 0.3, seed: rows).Select(Shapes[shape])];
            double[] all =
            [
                .. from j in Enumerable.Range(0, rows)
                from i in Enumerable.Range(0, j)
                let slope = (x[j] - x[i]) / (j - i)
                where (j - i) % period == 0 && !double.IsNaN(slope)
                orderby slope
                select slope,
            ];
            var points = new SeasonalPoints(x, period);
            var slopes = new PairSlopes(points);

            Assert.Equal((all.Length, all.Sum(Math.Sign), all.Count(slope => slope == 0)), (slopes.Count, slopes.Score, slopes.Level));
            Close.To((all[(all.Length - 1) / 2] + all[all.Length / 2]) / 2, points.Unit * slopes.Median(), 1e-14);
            foreach (int rank in Enumerable.Range(0, 13).Select(i => (all.Length - 1) * i / 12).Where(rank => all[rank] != 0))
            {
                Close.To(all[rank], points.Unit * slopes.WithScore(all.Length - (2 * rank) - 1), 1e-14);
            }
        }
    }

    [Fact]
    public void MorePairsThanAnIntHoldsAreCounted()
    {
        // The slope of t squared between two rows is their sum, and those sums lie evenly round n - 1.
        const int Rows = 70_000;
        var points = new SeasonalPoints([.. Enumerable.Range(0, Rows).Select(t => (double)t * t)], period: 1);
        var slopes = new PairSlopes(points);

        Assert.Equal((long)Rows * (Rows - 1) / 2, slopes.Score);
        Assert.Equal(Rows - 1, points.Unit * slopes.Median());
    }

    [Theory]
    [InlineData("lake-huron.csv", "textbookHuron")]
    [InlineData("lynx.csv", "textbookLynx")]
    public void TheScoreOverItsErrorIsThatOfR(string file, string name)
    {
        var slopes = new PairSlopes(
            new(TestData.Column(file, File.ReadLines(TestData.PathOf(file)).First().Split(',').Length - 1), period: 1)
        );

        Close.To(TestData.Value($"{name}.z", "changes.json"), slopes.Score / Math.Sqrt(slopes.Variance), 1e-12);
    }
}
