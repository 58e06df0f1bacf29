using StatGen;
using StatGen.Hypotheses;
using StatGen.Models;
using StatGen.Robust;

namespace Released;

/// <summary>Writes a summary of each kind of result, as users store them. Later versions must open the files, not repeat them.</summary>
internal static class StoredSummaries
{
    private static readonly ResamplingOptions Options = new() { Seed = long.MinValue + 1, Replicates = 199 };

    public static void Write(string folder)
    {
        Directory.CreateDirectory(folder);
        foreach ((string name, ResultSummary summary) in Estimates().Concat(Forecasts()).Concat(Tests()))
        {
            File.WriteAllText(Path.Combine(folder, $"{name}.json"), summary.ToJson() + "\n");
        }
    }

    private static IEnumerable<(string, ResultSummary)> Estimates()
    {
        double[] x = Data.Sunspots;
        Statistic mean = BuiltIn.Mean;
        var failing = Statistic.FromSeries(values => values[0] > 100 ? double.NaN : values[0], "first \"β\" <value>");
        var pole = Statistic.FromSeries(values => 1 / Math.Floor(values[0] / 200), "pole");
        yield return ("bootstrap", mean.Bootstrap(x, Options).Summarize());
        yield return ("bootstrap-at-least", mean.Bootstrap(x, Options).Summarize(0.9, Alternative.Greater));
        yield return ("bootstrap-at-most", mean.Bootstrap(x, Scheme.Sieve(), Options).Summarize(0.8, Alternative.Less));
        yield return ("bootstrap-of-a-trend", mean.Bootstrap(Data.Passengers, Scheme.Iid(), Options).Summarize());
        yield return ("bootstrap-with-failures", failing.Bootstrap(x[1..], Options).Summarize());
        yield return ("bootstrap-not-a-number", failing.Bootstrap(x, Options).Summarize());
        yield return ("bootstrap-infinite", pole.Bootstrap(x, Options).Summarize());
        yield return ("bootstrap-vector", BuiltIn.Correlogram(2).Bootstrap(x, Options).Summarize());
        yield return ("jackknife", mean.Jackknife(x).Summarize());
        yield return ("jackknife-vector", BuiltIn.Correlogram(2).Jackknife(x, Deletion.Subsets(20), Options).Summarize());
        yield return ("subsampling", mean.Subsample(x).Summarize());
        yield return ("subsampling-vector", BuiltIn.Correlogram(2).Subsample(x, Subsamples.Random(15), Options).Summarize());
        yield return ("regression", OlsRegression.Fit(Data.Temperature, Data.Light).Bootstrap(Scheme.Sieve(), Options).Summarize());
        yield return ("regression-robust", MMRegression.Fit(Data.Temperature, Data.Light).FastRobustBootstrap(Options).Summarize());
        yield return ("study", StudyCalls.Small.Run(new() { SeriesCount = 5, Seed = 1 }).Summarize());
    }

    private static IEnumerable<(string, ResultSummary)> Forecasts()
    {
        ForecastResult forecast = ArModel.Fit(Data.Passengers).Forecast(2, Options);
        ImpulseResponseResult responses = VarModel.Fit(Series.FromColumns(Data.Dax, Data.Ftse), 1).ImpulseResponses(1, Options);
        yield return ("forecast", forecast.Summarize());
        yield return ("forecast-step", forecast[1].Summarize());
        yield return ("responses", responses[1, 0].Summarize());
        yield return ("response-step", responses[1, 0][1].Summarize());
    }

    private static IEnumerable<(string, ResultSummary)> Tests()
    {
        (double[] x, double[] y) = (Data.Dax[..200], Data.Ftse[..200]);
        var losses = Series.FromColumns(y, Data.Ftse[200..400], Array.ConvertAll(y, loss => loss - 0.01));
        string[] names = ["naive", "a / b", "größer"];
        yield return (
            "test-value",
            BootstrapTest.Value(BuiltIn.Mean, Data.Passengers, 250, Alternative.Greater, null, Options).Summarize()
        );
        yield return ("test-difference", BootstrapTest.Difference(BuiltIn.Variance, x, y, options: Options).Summarize());
        yield return ("test-diebold-mariano", BootstrapTest.DieboldMariano(x, y, options: Options).Summarize());
        yield return ("test-autocorrelation", BootstrapTest.NoAutocorrelation(x, 3, options: Options).Summarize());
        yield return ("test-unit-root", UnitRoot.Test(Data.Lake, trend: Trend.Linear, options: Options).Summarize());
        yield return ("test-cointegration", Cointegration.Test(Data.Lake, Data.Passengers[..98], options: Options).Summarize());
        yield return ("test-reality-check", ModelComparison.RealityCheck(x, losses, names, options: Options).Summarize());
        yield return ("test-spa", ModelComparison.Spa(x, losses, names, options: Options).Summarize());
        yield return ("test-step-m", ModelComparison.StepM(x, losses, names, options: Options).Summarize());
        yield return ("test-confidence-set", ModelComparison.ConfidenceSet(losses, names, options: Options).Summarize(0.9));
    }
}
