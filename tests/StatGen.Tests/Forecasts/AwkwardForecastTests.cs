using StatGen.Models;

namespace StatGen.Tests;

/// <summary>What must hold for the forecast of every model, whatever the series.</summary>
public class AwkwardForecastTests
{
    private const int Horizon = 6;

    /// <summary>An interval this many times as wide as all the data needs a warning.</summary>
    private const double AbsurdWidth = 10;

    private static readonly ResamplingOptions Options = new() { Seed = 1, Replicates = 199 };

    private static readonly Dictionary<string, Func<double[], int, ForecastResult>> Models = new()
    {
        ["Yule-Walker"] = (x, _) => ArModel.Fit(x).Forecast(Horizon, Options),
        ["least squares"] = (x, _) => ArModel.Fit(x, 1, ArMethod.LeastSquares).Forecast(Horizon, Options),
        ["robust"] = (x, _) => ArModel.Fit(x, 1, ArMethod.Robust).Forecast(Horizon, Options),
        ["differences"] = (x, _) => ArModel.Fit(x, differences: 1).Forecast(Horizon, Options),
        ["ARMA"] = (x, _) => ArmaModel.Fit(x, 2, 1).Forecast(Horizon, Options),
        ["ARIMA"] = (x, _) => ArimaModel.Fit(x).Forecast(Horizon, Options),
        ["seasonal"] = (x, _) => ArimaModel.Fit(x, period: AwkwardSeries.Period).Forecast(Horizon, Options),
        ["gaps"] = (x, seed) =>
            ArimaModel.Fit(Series.WithGaps(AwkwardSeries.WithGaps(x, seed)), order: (1, null, null)).Forecast(Horizon, Options),
        ["GARCH"] = (x, seed) => GarchModel.Fit(x, asymmetric: seed % 2 == 0).Forecast(Horizon, Options),
        ["volatility"] = (x, seed) => GarchModel.Fit(x, asymmetric: seed % 2 == 0).ForecastVolatility(Horizon, Options),
        ["VAR"] = (x, seed) => Beside(x, seed).Forecast(Horizon, Options)[0],
        ["kernel"] = (x, _) => RecursiveModel.Kernel(x).Forecast(Horizon, Options),
    };

    public static TheoryData<string> Names => [.. Models.Keys];

    /// <summary>Two seeds for each kind of series, and no seed twice.</summary>
    private static IEnumerable<(string Kind, int Seed)> Cases =>
        AwkwardSeries.Kinds.SelectMany((kind, place) => new[] { (kind, 2 * place), (kind, (2 * place) + 1) });

    [Theory]
    [MemberData(nameof(Names))]
    public void AForecastIsSoundOrRefusedWithItsCause(string model)
    {
        int refused = 0;
        foreach ((string kind, int seed) in Cases)
        {
            double[] x = AwkwardSeries.Of(kind, seed);
            try
            {
                Check(Models[model](x, seed), x.Max() - x.Min(), $"{kind}, seed {seed}");
            }
            catch (ArgumentException refusal) when (refusal.Message.Contains("is explosive", StringComparison.Ordinal))
            {
                refused++;
            }
        }

        // A regression on lags rightly finds a unit root in lines, curves and steps, but most of the series must be forecast.
        Assert.InRange(refused, 0, Cases.Count() / 2);
    }

    [Fact]
    public void NoResponseToARareShockDwarfsItsColumn()
    {
        foreach ((string kind, int seed) in Cases.Where(each => each.Kind is "rare events" or "rare counts" or "one spike" or "calm end"))
        {
            ImpulseResponseResult responses = Beside(AwkwardSeries.Of(kind, seed), seed).ImpulseResponses(3, Options);

            // The second column is noise with a standard deviation of 1.
            Assert.All(responses[response: 1, shock: 0], step => Assert.InRange(step.Interval().Width, 0, 3));
        }
    }

    private static VarModel Beside(double[] x, int seed) =>
        VarModel.Fit(
            Series.FromColumns(x, AwkwardSeries.Noise(x.Length, seed)),
            1,
            seed % 2 == 0 ? ArMethod.YuleWalker : ArMethod.LeastSquares
        );

    private static void Check(ForecastResult forecast, double range, string series)
    {
        string report = $"{series}: {forecast}";
        bool isExact = forecast.Warnings.Any(text =>
            text.Contains("has no noise") || text.Contains("no dynamics") || text.Contains("exactly")
        );
        foreach (ForecastStep step in forecast)
        {
            Interval interval = step.Interval();
            Assert.True(interval.Contains(step.Estimate), report);
            Assert.True(interval.Width > 0 || isExact, report);
            Assert.True(interval.Width < AbsurdWidth * range || forecast.Cautions.Count > 0, report);
        }

        IEnumerable<Warning> ofSteps = forecast.Cautions.Where(warning => warning.Finding.Contains("t+", StringComparison.Ordinal));
        Assert.True(ofSteps.CountBy(warning => warning.Kind).All(kind => kind.Value == 1), report);
    }
}
