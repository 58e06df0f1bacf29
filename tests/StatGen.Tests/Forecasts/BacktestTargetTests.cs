using StatGen.Models;
using static StatGen.Tests.ModelData;

namespace StatGen.Tests;

/// <summary>Which values a backtest compares its forecasts with.</summary>
public class BacktestTargetTests
{
    private static readonly double[] First = Normals(80, 1);
    private static readonly double[] Second = [.. Normals(80, 2).Select(value => 100 + value)];
    private static readonly BacktestOptions Options = new()
    {
        Origins = 4,
        Replicates = 39,
        Seed = 1,
    };

    private static readonly Dictionary<string, Func<Series, ResamplingOptions, ForecastResult>> OfTheSecond = new()
    {
        ["VAR"] = (past, options) => VarModel.Fit(past, 1).Forecast(1, options)[1],
        ["VAR, reordered"] = (past, options) =>
            VarModel.Fit(Series.FromColumns(past.Column(1).ToArray(), past.Column(0).ToArray()), 1).Forecast(1, options)[0],
        ["AR, recent rows"] = (past, options) => ArModel.Fit(past.Column(1)[^30..], 1).Forecast(1, options),
        ["logarithms"] = (past, options) => ArimaModel.Fit(past.Column(1), (0, 0, 0), logarithms: true).Forecast(1, options),
        ["GARCH, sums"] = (past, options) => GarchModel.Fit(past.Column(1)).Forecast(1, options).Sums(),
    };

    public static TheoryData<string> Names => [.. OfTheSecond.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public void AForecastIsJudgedOnItsOwnColumn(string name)
    {
        BacktestResult result = Backtest.Run(Series.FromColumns(First, Second), OfTheSecond[name], Options);

        Assert.Equal([Second[40], Second[50], Second[60], Second[70]], result[0].Trials.Select(trial => trial.Actual));
    }

    [Fact]
    public void AColumnThatIsGivenIsKept() =>
        Assert.Equal(
            First[40],
            Backtest.Run(Series.FromColumns(First, Second), OfTheSecond["VAR"], Options with { Column = 0 })[0].Trials[0].Actual
        );

    [Fact]
    public void StepsPastTheEndAreLeftOutAndNamed()
    {
        BacktestResult result = Backtest.Run(
            First,
            (past, options) => ArModel.Fit(past, 1).Forecast(12, options),
            Options with
            {
                TrainingRows = 75,
            }
        );

        Assert.Equal(5, result.Count);
        Warned("nothing of t+6 to t+12", result.Warnings);
        Assert.DoesNotContain("band", result.ToString(), StringComparison.Ordinal);
    }

    [Fact]
    public void GapsAloneCannotBeJudged() =>
        Refused("is a gap", () =>
            Backtest.Run(
                Series.WithGaps([.. First, double.NaN, double.NaN]),
                (past, options) => ArimaModel.Fit(past, (1, 0, 0)).Forecast(1, options),
                Options with
                {
                    TrainingRows = 80,
                }
            )
        );
}
