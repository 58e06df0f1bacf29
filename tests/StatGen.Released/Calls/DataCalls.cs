using MathNet.Numerics.LinearAlgebra;
using StatGen;

namespace Released;

/// <summary>Series from queries and tables, statistics of several outputs, groups, records, and the resamples themselves.</summary>
internal static class DataCalls
{
    public static void Run()
    {
        Sources();
        Statistics();
        Groups();
        OfRecords();
        Draws();
    }

    private static void Sources()
    {
        (double Gain, decimal Price, int Size)[] trades = [(1, 1, 1), (2, 2, 2), (6, 6, 6)];
        double[][] rows =
        [
            [1],
            [2],
            [6],
        ];
        Series[] all =
        [
            Series.From(trades.Select(trade => trade.Gain)),
            Series.From(trades.Select(trade => trade.Price)),
            Series.From(trades.Select(trade => trade.Size)),
            Series.From(trades.Select(trade => (long)trade.Size)),
            Series.From(values: trades.Select(trade => (float)trade.Gain)),
            Series.From([1.0, 2, 6]),
            Series.From([1, 2, 6]),
            Series.From([1m, 2, 6]),
            Series.From(trades, trade => trade.Gain),
            Series.From(trades, trade => trade.Size),
            Series.From(records: trades, columns: [trade => trade.Price]),
            Series.FromRows(rows),
            Series.FromRows([.. rows]),
            Series.FromRows(
                new double[,]
                {
                    { 1 },
                    { 2 },
                    { 6 },
                }
            ),
            Series.FromRows(table: CreateMatrix.DenseOfRowArrays(rows)),
            Series.WithGaps([1, 2, double.NaN, 6]),
            Series.WithGaps([1, 2, null, 6]),
            Series.WithGaps(new List<double?> { 1, null, 2, 6 }),
        ];
        Expect.Same([3, .. all.Select(series => BuiltIn.Mean.Evaluate(series))]);

        var gappy = Series.WithGaps(Data.Sunspots.Select((value, year) => year == 50 ? double.NaN : value));
        Expect.Same(2, BuiltIn.Autocorrelation(1).Bootstrap(gappy, Expect.Few).WindowsLeftOut);
        Expect.That(Limits.MaxCointegrationColumns > 1 && Limits.MaxConfidenceSetModels > 1 && Limits.MaxModels > 1);
        Expect.That(Limits.MaxOutputs > 1 && Limits.MaxUnitRootLags > 1 && Limits.MaxUnknowns > 1);
    }

    private static void Statistics()
    {
        double[] x = [1, 2, 6, -1];
        var pair = Series.FromColumns(x, [2, 4, 12, -2]);
        Expect.Same(2, BuiltIn.Beta.Evaluate(pair), 2 + BuiltIn.SharpeDifference.Evaluate(pair));
        Expect.Finite(BuiltIn.Skewness.Evaluate(x), BuiltIn.ExcessKurtosis.Evaluate(x));
        Expect.Same(BuiltIn.SortinoRatio().Evaluate(x), BuiltIn.SortinoRatio(target: 0).Evaluate(x));
        Expect.Same(-1, BuiltIn.ExpectedShortfall(p: 0.25).Evaluate(x));
        Expect.Same(3, BuiltIn.Correlogram(maxLag: 3).Evaluate(Data.Sunspots).Count);
        Statistic lag = StatisticCalls.LagStatistic;
        Expect.Same(2, lag.WithColumns(columns: 2).Columns);

        WindowOutputs ofWindows = (f, result) => (result[0], result[1]) = (f.TailMean(w => w[0], p: 0.25), f.Mean(w => w.Columns));
        VectorStatistic tail = VectorStatistic.FromWindows(ofWindows, "tail", "columns").WithColumns(2);
        Expect.That(tail.Evaluate(pair) is [-1, 2]);
        Expect.That(tail.WithOutputNames("a", "b").Evaluate(pair).Names is ["a", "b"]);
        Expect.That(tail.WithOutputNames(["c", "d"]).Evaluate(pair).Names is ["c", "d"]);
        Expect.Same(-1, VectorStatistic.FromWindows((f, result) => ofWindows(f: f, result: result), ["a", "b"]).Evaluate(x)[0]);

        SpanOutputs<double> ends = (values, result) => (result[0], result[1]) = (values[0], values[^1]);
        Expect.That(VectorStatistic.FromSeries(ends, "first", "last").Evaluate(x) is [1, -1]);
        Expect.That(VectorStatistic.FromSeries((v, r) => ends(values: v, result: r), names: ["a", "b"]).Evaluate(x) is [1, -1]);
    }

    private static void Groups()
    {
        int[] ids = [.. Data.Sunspots.Select((_, year) => year / 10)];
        Scheme[] schemes =
        [
            Scheme.Clusters(ids),
            Scheme.Clusters([.. ids]),
            Scheme.Clusters(ids: ids.Select(id => $"decade {id}")),
            Scheme.Strata(ids),
            Scheme.Strata([.. ids], null),
            Scheme.Strata(ids, within: Scheme.Iid()),
            Scheme.Wild(1, WildWeights.Webb),
        ];
        Expect.Finite([.. schemes.Select(scheme => BuiltIn.Mean.Bootstrap(Data.Sunspots, scheme, Expect.Few).StandardError)]);
    }

    private static void OfRecords()
    {
        (double Gain, string Day)[] trades = [.. Data.Dax[..40].Select(gain => (gain, "Monday"))];
        Expect.Are<BootstrapResult>(
            Records.Bootstrap(trades, drawn => drawn[0].Gain),
            Records.Bootstrap(trades, drawn => drawn[0].Gain, null, new(), null),
            Records.Bootstrap([.. Data.Dax[..40]], drawn => drawn[0], Scheme.Iid(), null),
            Records.Bootstrap(records: trades, statistic: drawn => drawn[0].Gain, options: Expect.Few, outcome: trade => trade.Gain)
        );
        Expect.Are<VectorBootstrapResult>(
            Records.Bootstrap(trades, (drawn, result) => result[0] = drawn[0].Gain, ["first"]),
            Records.Bootstrap(trades, (drawn, result) => result[0] = drawn[0].Gain, ["first"], null, new(), trade => trade.Gain)
        );
    }

    private static void Draws()
    {
        double[] x = Data.Sunspots;
        Scheme blocks = Scheme.CircularBlock(5);
        Expect.Are<Resamples>(blocks.Draw(x), blocks.Draw([.. x], null), blocks.Draw(x, new()), DrawExtensions.Draw(blocks, x, default));

        Resamples draws = blocks.Draw(series: x, options: Expect.Few);
        Expect.That(draws is { Count: 99, Seed: 1, Weights.IsEmpty: true } && draws.Scheme.Equals(blocks));
        using IEnumerator<Series> each = draws.GetEnumerator();
        Expect.That(each.MoveNext());
        Expect.Same(draws[index: 0][3], x[draws.Rows(index: 0)[3]], each.Current[3]);
        Expect.Agree(draws.Cautions, draws.Warnings);
        Expect.Texts(draws.ToString());
    }
}
