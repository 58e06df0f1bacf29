using StatGen.Models;
using static StatGen.Tests.ModelData;

namespace StatGen.Tests;

public class BacktestTests
{
    private static readonly BacktestOptions Options = new() { Seed = 1, Replicates = 199 };

    [Fact]
    public void EachForecastSeesOnlyItsPastAndIsJudgedOnWhatFollows()
    {
        double[] rows = [.. Enumerable.Range(0, 20).Select(t => (double)t)];
        List<(double, int)> seen = [];
        BacktestOptions options = Options with { TrainingRows = 8, Origins = 4, MaxDegreeOfParallelism = 1 };
        BacktestResult result = Backtest.Run(rows, Record, options);
        Assert.Equal([(0, 8), (0, 11), (0, 14), (0, 17)], seen);
        Assert.Equal(
            [(11, 11.0, 3.5), (14, 14, 5), (17, 17, 6.5)],
            result["t+4"].Trials.Select(trial => (trial.Row, trial.Actual, trial.Estimate))
        );
        Assert.Equal((0, 0, 1, 9), (result[3].Coverage, result[3].Below, result[3].Above, result[3].MeanAbsoluteError));

        seen.Clear();
        BacktestResult sums = Backtest.Run(rows, (past, inner) => Record(past, inner).Sums(), options with { SlidingWindow = true });
        Assert.Equal([(0, 8), (3, 8), (6, 8), (9, 8)], seen);
        Assert.Equal(8 + 9 + 10, sums[2].Trials[0].Actual);

        ForecastResult Record(Series past, ResamplingOptions inner)
        {
            seen.Add((past[0], past.Rows));
            return ArModel.Fit(past, 0).Forecast(4, inner);
        }
    }

    [Fact]
    public void ARightModelPassesOnAnyThreads()
    {
        BacktestResult result = Run(threads: 1);
        Assert.All(result, step => Assert.True(step.CoverageInterval.Contains(0.9)));
        Assert.InRange(result.BandCoverage, 0.8, 0.97);
        Assert.Empty(result.Warnings);
        Assert.Equal(result.ToString(), Run(threads: 3).ToString());

        static BacktestResult Run(int threads) =>
            Backtest.Run(
                TestData.Ar1(400, 0.5, seed: 1),
                (past, inner) => ArModel.Fit(past, 1).Forecast(3, inner),
                Options with
                {
                    MaxDegreeOfParallelism = threads,
                }
            );
    }

    [Fact]
    public void IntervalsOfOneWidthFailOnStormyDaysOfTheDax()
    {
        BacktestResult result = Backtest.Run(
            TestData.DaxLogReturns,
            (past, inner) => ArModel.Fit(past, 0).Forecast(1, inner),
            Options with
            {
                Origins = 900,
                Replicates = 99,
            }
        );
        Assert.Equal(900, result[0].Trials.Count);
        Assert.True(result[0].StormyCoverage < result[0].CalmCoverage);
        Warned("does not follow the series' volatility", result.Warnings);
        Warned("too short", result.Warnings);
        Assert.Contains(result.Cautions, warning => warning.Kind == WarningKind.ChangingVariance);
    }

    [Fact]
    public void TheIntervalOfTheCoverageIsThatOfBinomTest()
    {
        BacktestTrial[] trials = [.. Enumerable.Range(0, 20).Select(row => new BacktestTrial(row, 0, new(-1, 1), row < 17 ? 0 : 2))];

        // R: binom.test(17, 20)$conf.int
        (double lower, double upper) = new BacktestStep(trials, steps: 1).CoverageInterval;
        Close.To([0.6210732, 0.9679291], [lower, upper], 1e-6);
        Close.To(1 + (19 / 4.0), new BacktestStep(trials, steps: 4).IndependentTrials, 1e-12);
    }

    [Fact]
    public void GapsAndStepsPastTheEndAreNotJudged()
    {
        BacktestResult result = Backtest.Run(
            ArimaReferences.Presidents,
            (past, inner) => ArimaModel.Fit(past, (0, 1, 0)).Forecast(12, inner),
            Options with
            {
                TrainingRows = 109,
            }
        );
        Assert.Equal([109, .. Enumerable.Range(112, 8)], result[0].Trials.Select(trial => trial.Row));
        Assert.Equal((11, double.NaN), (result.Count, result.BandCoverage));
        Assert.Contains("With only 9 trials", result.ToString(), StringComparison.Ordinal);
    }

    [Fact]
    public void AColumnOfSeveralCanBeJudged()
    {
        BacktestResult result = Backtest.Run(
            Swings,
            (past, inner) => VarModel.Fit(past, 1).Forecast(1, inner)[1],
            Options with
            {
                Column = 1,
                Origins = 2,
            }
        );
        Assert.Equal(Swings[900, 1], result[0].Trials[0].Actual);
    }

    [Fact]
    public void WhatCannotBeTestedIsRefusedWithItsCause()
    {
        double[] x = Normals(100, 1);
        Refused("from rows 0 to 4 (counted from 0), whose number TrainingRows sets. series is too short", () =>
            Backtest.Run(x, Plain, new() { TrainingRows = 5 })
        );
        Refused("leaves none of the series' 100 rows", () => Backtest.Run(x, Plain, new() { TrainingRows = 100 }));
        Refused("Level must lie between", () => Backtest.Run(x, Plain, new() { Level = 90 }));
        Refused("Column must be from 0 to 0", () => Backtest.Run(x, Plain, new() { Column = 1 }));
        Refused("Origins must be from 1", () => Backtest.Run(x, Plain, new() { Origins = 0 }));
        Refused("never observed", () => Backtest.Run(x, (past, inner) => GarchModel.Fit(past).ForecastVolatility(1, inner), Options));
        Refused("must keep one horizon", () =>
            Backtest.Run(x, (past, inner) => ArModel.Fit(past).Forecast(past.Rows, inner), Options with { Origins = 2 })
        );

        using var stop = new CancellationTokenSource();
        Assert.Throws<OperationCanceledException>(() => Backtest.Run(x, Cancelling, Options with { CancellationToken = stop.Token }));

        static ForecastResult Plain(Series past, ResamplingOptions inner) => ArModel.Fit(past, 2).Forecast(1, inner);

        ForecastResult Cancelling(Series past, ResamplingOptions inner)
        {
            if (past.Rows > 55)
            {
                stop.Cancel();
            }

            return Plain(past, inner);
        }
    }
}
