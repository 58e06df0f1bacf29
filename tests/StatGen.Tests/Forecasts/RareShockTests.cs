using StatGen.Models;
using static StatGen.Tests.ModelData;

namespace StatGen.Tests;

/// <summary>Forecasts of series whose shocks are a few events, or all alike.</summary>
public class RareShockTests
{
    private static readonly ResamplingOptions Options = new() { Seed = 1, Replicates = 1999 };

    [Fact]
    public void AMonthThatWasAlwaysZeroMayBeZero()
    {
        double[] y = [.. Enumerable.Range(0, 84).Select(t => t % 12 != 5 ? 0.0 : (t < 36 ? 100 : 60))];

        ForecastStep january = ArimaModel.Fit(y, period: 12).Forecast(1, Options)[0];

        Assert.InRange(0, january.Quantile(0.05), january.Quantile(0.95));
        Assert.InRange(january.Interval().Width, 1, 20);
    }

    /// <summary>R's arima gives the second differences a deviation of 2, which is their root mean square.</summary>
    [Fact]
    public void SquaresGoOnWithinTheirIntervals()
    {
        double[] squares = [.. Enumerable.Range(1, 12).Select(t => (double)t * t)];

        ForecastResult forecast = ArimaModel.Fit(squares).Forecast(6, Options);

        Assert.All(forecast.Index(), step => Assert.True(step.Item.Interval().Contains(Math.Pow(13 + step.Index, 2))));
        Close.To(2, forecast[0].StandardError, 0.05);
    }

    [Fact]
    public void PrintedResponsesGiveTheModelsWarningOnce()
    {
        double[] events = [.. Enumerable.Range(0, 80).Select(t => t is 20 or 50 ? 1.0 : 0)];
        VarModel model = VarModel.Fit(Series.FromColumns(Normals(80, 1), events), order: 1);

        string[] lines = model.ImpulseResponses(1, options: Options).ToString().Split(Environment.NewLine);

        Assert.Single(lines, line => line.Contains("too few events", StringComparison.Ordinal));
        Assert.Equal(4, lines.Count(line => line.StartsWith("  t+1", StringComparison.Ordinal)));
    }

    [Fact]
    public void OneJumpDoesNotSetAWalkAdrift()
    {
        double[] walk = [.. Normals(200, 1).Select((noise, t) => (0.001 * noise) + (t < 90 ? 0 : 100))];

        ForecastResult forecast = ArimaModel.Fit(walk, (0, 1, 0)).Forecast(3, Options);

        Assert.All(forecast, step => Assert.InRange(100, step.Quantile(0.05), step.Quantile(0.95)));
    }

    [Fact]
    public void PercentilesThatShareAValueMoveOutToTheNextPaths()
    {
        var paths = new ReplicateSet([-7, -3, .. new double[200], 2, 9]);

        Assert.Equal(new Interval(-3, 2), PathEnds.Round(estimate: 0, new(0, 0), paths, source: 9));
        Assert.Equal(new Interval(-3, 0.5), PathEnds.Round(estimate: 0.5, new(-3, 0), paths, source: 9));
    }

    [Fact]
    public void ResponsesToTwoEventsStayWithinTheDataAndSaySo()
    {
        Series series = Series.FromColumns(TestData.Column("two-events.csv", 0), TestData.Column("two-events.csv", 1));

        ImpulseResponseResult responses = VarModel.Fit(series).ImpulseResponses(4, Options);

        Assert.All(responses[1, 0], step =>
            Assert.All([step.Interval().Lower, step.Interval().Upper], end => Assert.InRange(end, -1.13, 1.13))
        );
        Assert.InRange(responses[0, 0][0].Interval().Upper, responses[0, 0][0].Estimate, 0.34);
        Warning warning = Assert.Single(responses.Cautions);
        Assert.Equal(WarningKind.DominantValues, warning.Kind);
        Assert.Equal([39, 109], warning.Rows);
    }

    [Fact]
    public void AColumnThatDiesAwayDoesNotThrowAnotherOff()
    {
        double[] decay = [.. Enumerable.Range(0, 150).Select(t => Math.Pow(0.9, t))];

        ForecastStep noise = VarModel.Fit(Series.FromColumns(decay, Normals(150, 1)), 1, ArMethod.LeastSquares).Forecast(1, Options)[1][0];

        Close.To([-1.96, 1.96], [noise.Interval().Lower, noise.Interval().Upper], 0, 0.5);
    }

    [Fact]
    public void AnExactAutoregressionHasOneFuture()
    {
        double[] decay = [.. Enumerable.Range(0, 140).Select(t => Math.Pow(0.9, t))];

        ForecastResult forecast = ArModel.Fit(decay, 1, ArMethod.LeastSquares).Forecast(2, Options);

        Close.To([Math.Pow(0.9, 140), Math.Pow(0.9, 140)], [forecast[0].Quantile(0.01), forecast[0].Quantile(0.99)], 1e-6);
        Assert.Contains("The fit is exact", Assert.Single(forecast.Cautions, warning => warning.Kind == WarningKind.NoVariation).Finding);
    }

    [Fact]
    public void AFitBesideAUnitRootStillHasPaths()
    {
        double[] line = [.. Enumerable.Range(0, 124).Select(t => 0.1 * t)];

        ForecastStep next = ArmaModel.Fit(line).Forecast(1, Options with { Replicates = 99 })[0];

        Assert.Equal(0, next.FailedReplicates);
        Close.To([12.4, 12.4], [next.Interval().Lower, next.Interval().Upper], 0.001);
    }
}
