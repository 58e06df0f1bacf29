namespace StatGen.Tests;

/// <summary>The ways in that need no generator: records, and lambdas with several outputs.</summary>
public sealed class LambdaTests
{
    private static readonly double[] Gains = TestData.DaxLogReturns[..300];
    private static readonly Trade[] Trades = [.. Gains.Select((gain, day) => new Trade(gain, day * day % 41))];

    [Fact]
    public void RecordsGetWhatTheirValuesGet()
    {
        foreach (
            Scheme? scheme in (Scheme?[])[null, Scheme.Iid(), Scheme.Stationary(), Scheme.Clusters(Trades.Select(trade => trade.Desk))]
        )
        {
            BootstrapResult ofValues = Statistic
                .FromSeries(x => BuiltIn.MaxDrawdown.Evaluate(x))
                .Bootstrap(Gains, scheme, Runs.Seeded(199));
            BootstrapResult ofRecords = Records.Bootstrap(Trades, Drawdown, scheme, Runs.Seeded(199), outcome: trade => trade.Gain);

            Assert.Equal(ofValues.Replicates.ToArray(), ofRecords.Replicates.ToArray());
            Assert.Equal(ofValues.Interval(), ofRecords.Interval());
            Assert.Equal(ofValues.Interval(0.9, IntervalMethod.BCa), ofRecords.Interval(0.9, IntervalMethod.BCa));
        }
    }

    [Fact]
    public void RecordsMayHaveSeveralOutputs()
    {
        VectorBootstrapResult result = Records.Bootstrap(
            Trades,
            (drawn, outputs) => (outputs[0], outputs[1]) = (drawn[0].Gain, drawn[^1].Desk),
            ["First", "Last"],
            Scheme.CircularBlock(7),
            Runs.Seeded(20)
        );
        int[] rows = Scheme.CircularBlock(7).Draw(Gains, Runs.Seeded(20)).Rows(19);

        Assert.Equal([Trades[rows[0]].Gain, Trades[rows[^1]].Desk], result.Select(output => output.Replicates.Span[19]));
        Assert.Equal("Last", result[1].Name);
    }

    [Fact]
    public void ALengthThatIsGuessedIsWarnedOf()
    {
        Records.Bootstrap(Trades, Drawdown, options: Runs.Seeded()).AssertWarns("CircularBlock(17) follows from their number alone");
        Assert.Empty(Records.Bootstrap(Trades, Drawdown, Scheme.Iid(), Runs.Seeded()).Warnings);
        Assert.Empty(Records.Bootstrap(Trades, Drawdown, Scheme.Stationary(10), Runs.Seeded()).Warnings);
    }

    [Fact]
    public void ALambdaOfWindowsGetsWhatAGeneratedStatisticGets()
    {
        Series series = Series.FromColumns(Gains, TestData.SineNoise(300));
        VectorStatistic line = VectorStatistic
            .FromWindows((f, result) => (result[0], result[1]) = Stats.Line(f), "Alpha", "Beta")
            .WithColumns(2);
        BootstrapResult expected = Stats.LineStatistic.Bootstrap(series, Runs.Seeded(199))["Beta"];
        BootstrapResult actual = line.Bootstrap(series, Runs.Seeded(199))["Beta"];

        Close.To(expected.Replicates.Span, actual.Replicates.Span, 1e-9);
        Close.To(expected.Interval().Upper, actual.Interval().Upper, 1e-6);
        Assert.Equal(IntervalMethod.Calibrated, actual.DefaultIntervalMethod);
    }

    [Fact]
    public void TheOutputsOfALambdaShareTheirResamples()
    {
        var ends = VectorStatistic.FromSeries((x, result) => (result[0], result[1]) = (x[0], x[^1]), "First", "Last");
        VectorBootstrapResult result = ends.Bootstrap(Gains, Scheme.Stationary(4), Runs.Seeded(20));
        Resamples draws = result.Scheme.Draw(Gains, Runs.Seeded(20));

        Assert.Equal(draws.Select(path => path[0]), result["First"].Replicates.ToArray());
        Assert.Equal(draws.Select(path => path[299]), result["Last"].Replicates.ToArray());
    }

    [Fact]
    public void BadCallsAreRefused()
    {
        Refusal.Says("records is empty", () => Records.Bootstrap(Trades[..0], Drawdown));
        Refusal.Says("drawn as they are", () => Records.Bootstrap(Trades, Drawdown, Scheme.Sieve()));
        Refusal.Says("names is empty", () => VectorStatistic.FromSeries((_, _) => { }));
        Refusal.Says("repeats", () => VectorStatistic.FromWindows((_, _) => { }, "a", "a"));
    }

    private static double Drawdown(ReadOnlySpan<Trade> trades) =>
        BuiltIn.MaxDrawdown.Evaluate(Series.From(trades.ToArray(), trade => trade.Gain));

    private sealed record Trade(double Gain, int Desk);
}
