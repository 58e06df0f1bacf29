using MathNet.Numerics.LinearAlgebra;

namespace StatGen.Tests;

public sealed class SeriesSourceTests
{
    private static readonly Trade[] Trades = [new(1.5, 2.25m, 3), new(-4, 5m, 6)];

    [Fact]
    public void ArraysOfOtherNumbersConvert()
    {
        (long[] ticks, int[] counts, float[] singles) = ([1, 2, 6_000_000_000], [1, 2, 6], [1, 2.5f, 5.5f]);

        Assert.Equal(2_000_000_001, BuiltIn.Mean.Evaluate(ticks));
        Assert.Equal(3, BuiltIn.Mean.Evaluate(counts));
        Assert.Equal(3, BuiltIn.Mean.Evaluate(singles));
        Assert.Equal(3, BuiltIn.Mean.Evaluate([1, 2, 6]));
        Assert.Throws<ArgumentNullException>("series", () => BuiltIn.Mean.Evaluate(null!));
        Assert.Throws<ArgumentNullException>("series", () => BuiltIn.Mean.Evaluate((long[])null!));
        Refusal.Says("empty", () => BuiltIn.Mean.Evaluate(counts[..0]));
        Refusal.Says("NaN", () => BuiltIn.Mean.Evaluate((float[])[1, float.NaN]));
    }

    [Fact]
    public void EveryKindOfNumberBecomesAColumn()
    {
        Series[] all =
        [
            Series.From(Enumerable.Range(1, 3)),
            Series.From(Enumerable.Range(1, 3).Select(i => (double)i)),
            Series.From([1f, 2f, 3f]),
            Series.From([1m, 2m, 3m]),
            Series.From([1L, 2L, 3L]),
            Series.From([1, 2.0, 3]),
            Series.WithGaps([1, 2, 3]),
        ];

        Assert.All(all, series => Assert.Equal([1.0, 2, 3], series.Values));
        Assert.DoesNotContain(all, series => series.HasGaps);
    }

    [Fact]
    public void RecordsAreReadOnceIntoAColumnForEachSelector()
    {
        int reads = 0;
        Series series = Series.From(Trades.Where(_ => ++reads > 0), trade => trade.Gain, trade => trade.Size);

        Assert.Equal((2, 2, 2), (series.Rows, series.Columns, reads));
        Assert.Equal([1.5, -4, 3, 6], series.Values);
        Assert.Equal([2.25, 5, 3, 6], Series.From(Trades, trade => trade.Fee, trade => trade.Size).Values);
        Assert.Equal([3.0, 6], Series.From(Trades, trade => trade.Size).Values);
    }

    [Fact]
    public void EveryKindOfTableKeepsItsRows()
    {
        double[][] rows =
        [
            [1, 2],
            [3, 4],
            [5, 6],
        ];
        Matrix<double> matrix = Matrix<double>.Build.DenseOfRowArrays(rows);

        Assert.All([Series.FromRows(rows), Series.FromRows(matrix), Series.FromRows(matrix.ToArray())], series =>
        {
            Assert.Equal(3, series.Rows);
            Assert.Equal([1.0, 3, 5, 2, 4, 6], series.Values);
        });
    }

    [Fact]
    public void NullAndNaNMarkGaps()
    {
        Assert.Equal([1, double.NaN, double.NaN], Series.WithGaps([1, null, double.NaN]).Values);
        Assert.Equal([1, double.NaN, 3, 4], Series.WithGaps([1, double.NaN], [3, 4]).Values);
    }

    [Fact]
    public void BadSourcesAreRefused()
    {
        Refusal.Says("values is empty", () => Series.From(Enumerable.Empty<int>()));
        Refusal.Says("the limit is", () => Series.From(Enumerable.Range(0, int.MaxValue)));
        Refusal.Says("use Series.WithGaps", () => Series.From([1, double.NaN]));
        Refusal.Says("at row 1 of column 1", () => Series.From(Trades, trade => trade.Size, trade => Math.Sqrt(trade.Gain)));
        Refusal.Says("needs a selector", () => Series.From(Trades));
        Refusal.Says("row 1 has 1", () => Series.FromRows([
                [1, 2],
                [3],
            ]));
        Refusal.Says("0 columns", () => Series.FromRows(new double[2, 0]));
        Refusal.Says("Only NaN marks a gap", () => Series.WithGaps([1, double.NegativeInfinity]));
        Refusal.Says("nothing but gaps", () => Series.WithGaps([1.0], [double.NaN]));
        Refusal.Says("equally long", () => Series.WithGaps([1.0], [1, 2]));
    }

    private sealed record Trade(double Gain, decimal Fee, int Size);
}
