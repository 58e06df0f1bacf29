using StatGen;
using StatGen.Hypotheses;
using StatGen.Models;

namespace Released;

/// <summary>The runs of groups, gaps, models, regressions and tests. A p-value that follows the default interval is not promised.</summary>
internal static partial class PinnedRuns
{
    private static double[] Returns => Data.Dax[..500];

    private static Series Pair => Series.FromColumns(Returns, Data.Ftse[..500]);

    private static int[] Decades => Labels(Data.Sunspots.Length, 10);

    private static RecursiveModel OwnModel => RecursiveModel.FromMean(Data.Sunspots, 2, past => 14 - (0.6 * past[0]) + (1.3 * past[1]));

    [Statistic]
    public static double LowerTail(Empirical f) => f.TailMean(x => x[0], 0.2);

    private static IEnumerable<PinnedRun> Methods() =>
        [.. Groups(), .. NewSeries(), .. BuiltIns(), .. Lambdas(), .. ModelForecasts(), .. Regressions(), .. Tests(), .. SmoothIntervals()];

    private static int[] Labels(int rows, int size) => [.. Enumerable.Range(0, rows).Select(row => row / size)];

    private static IEnumerable<PinnedRun> Groups()
    {
        int[] halves = Labels(Data.Sunspots.Length, 60);
        (string Name, Scheme Scheme)[] schemes =
        [
            ("Clusters", Scheme.Clusters(Decades)),
            ("Clusters uneven", Scheme.Clusters(Data.Sunspots.Select((_, row) => $"group {row * row % 23}"))),
            ("Strata Iid", Scheme.Strata(halves, Scheme.Iid())),
            ("Strata CircularBlock", Scheme.Strata(halves, Scheme.CircularBlock(7))),
            ("Strata Stationary", Scheme.Strata(halves, Scheme.Stationary(6.5))),
            ("Strata Clusters", Scheme.Strata(halves, Scheme.Clusters(Decades))),
        ];
        return from each in Statistics
            from way in schemes
            select Pin($"bootstrap {way.Name}, {each.Name}", () => each.Statistic.Bootstrap(Data.Sunspots, way.Scheme, Options));
    }

    private static IEnumerable<PinnedRun> NewSeries()
    {
        (string Name, Func<Scheme> Scheme, double[] Series, bool Iterates)[] ways =
        [
            ("Wild Webb", () => Scheme.Wild(2, WildWeights.Webb), Data.Sunspots, false),
            ("Recursive", () => Scheme.Recursive(OwnModel, SeriesStart.BurnIn), Data.Sunspots, false),
            ("Recursive Observed", () => Scheme.Recursive(OwnModel, SeriesStart.Observed), Data.Sunspots, false),
            ("Recursive Kernel", () => Scheme.Recursive(RecursiveModel.Kernel(Data.Sunspots, 1, 15)), Data.Sunspots, false),
            ("Garch", () => Scheme.Garch(asymmetric: false), Returns, true),
            ("Garch asymmetric", () => Scheme.Garch(asymmetric: true), Returns, true),
        ];
        return from each in Statistics
            from way in ways
            select Pin(
                $"bootstrap {way.Name}, {each.Name}",
                () => each.Statistic.Bootstrap(way.Series, way.Scheme(), Options),
                way.Iterates
            );
    }

    private static IEnumerable<PinnedRun> BuiltIns()
    {
        var gappy = Series.WithGaps(Data.Sunspots.Select((value, year) => year % 25 == 7 ? double.NaN : value));
        (string Name, Statistic Statistic, Series Series)[] cases =
        [
            ("tail mean", LowerTailStatistic, Data.Sunspots),
            ("expected shortfall", BuiltIn.ExpectedShortfall(0.05), Returns),
            ("skewness", BuiltIn.Skewness, Data.Sunspots),
            ("excess kurtosis", BuiltIn.ExcessKurtosis, Data.Sunspots),
            ("Sortino ratio", BuiltIn.SortinoRatio(0.001), Returns),
            ("beta", BuiltIn.Beta, Pair),
            ("Sharpe difference", BuiltIn.SharpeDifference, Pair),
            ("moment with gaps", RatioStatistic, gappy),
            ("quantile with gaps", BuiltIn.Quantile(0.7), gappy),
            ("windows with gaps", BuiltIn.Autocorrelation(2), gappy),
        ];
        foreach ((string kind, Statistic statistic, Series series) in cases)
        {
            foreach ((string name, Scheme scheme) in Blocks.Where(way => way.Name is "Iid" or "CircularBlock" or "Stationary"))
            {
                yield return Pin($"bootstrap {name}, {kind}", () => statistic.Bootstrap(series, scheme, Options));
            }

            yield return Pin($"jackknife MovingBlock, {kind}", () => statistic.Jackknife(series, Deletion.MovingBlock(7), Options));
        }

        yield return Pin("bootstrap TaperedBlock, tail mean", () => LowerTailStatistic.Bootstrap(Returns, Scheme.TaperedBlock(7), Options));
    }

    private static IEnumerable<PinnedRun> Lambdas()
    {
        Scheme blocks = Scheme.CircularBlock(7);
        var ofWindows = VectorStatistic.FromWindows((f, result) => result[0] = f.Mean(x => x[0]), "mean");
        var ofSeries = VectorStatistic.FromSeries((x, result) => result[0] = Roughness(x), "roughness");
        yield return Pins("bootstrap CircularBlock, correlogram", () => BuiltIn.Correlogram(3).Bootstrap(Data.Sunspots, blocks, Options));
        yield return Pins("bootstrap CircularBlock, lambda of windows", () => ofWindows.Bootstrap(Data.Sunspots, blocks, Options));
        yield return Pins("bootstrap CircularBlock, lambda of a series", () => ofSeries.Bootstrap(Data.Sunspots, blocks, Options));
        yield return Pin("bootstrap CircularBlock, records", () => Records.Bootstrap(Data.Sunspots, Roughness, blocks, Options));

        foreach ((string name, Scheme scheme) in Blocks.Concat(Models).Append(("Clusters", Scheme.Clusters(Decades))))
        {
            yield return new($"draw {name}", () =>
                Digest(scheme.Draw(Data.Sunspots, Options).Select(resample => Roughness(resample.Column(0))).ToArray())
            );
        }
    }

    private static IEnumerable<PinnedRun> ModelForecasts()
    {
        ResamplingOptions few = Options with { Replicates = 99 };
        ArimaModel Airline() => ArimaModel.Fit(Data.Passengers, (0, 1, 1), (0, 1, 1), period: 12, drift: false, logarithms: true);
        ArimaModel Drifting() => ArimaModel.Fit(Data.Lake, (1, 1, 0), (0, 0, 0), drift: true);
        ArimaModel Explained() => ArimaModel.Fit(Data.Dax[..200], (1, 0, 0), (0, 0, 0), regressors: Data.Ftse[..200]);
        VarModel Joint() => VarModel.Fit(Pair, 2, ArMethod.LeastSquares);

        yield return Pins("forecast seasonal Arima", () => Airline().Forecast(3, few), iterates: true);
        yield return Pins("forecast Arima with drift", () => Drifting().Forecast(3, few), iterates: true);
        yield return Pins("forecast Arima with regressors", () => Explained().Forecast(Data.Ftse[200..203], few), iterates: true);
        yield return Pins("forecast Arma", () => ArmaModel.Fit(Data.Sunspots, 2, 1).Forecast(3, few), iterates: true);
        yield return Pins("forecast Garch", () => GarchModel.Fit(Data.Dax).Forecast(3, few), iterates: true);
        yield return Pins("forecast Garch asymmetric", () => GarchModel.Fit(Data.Dax, asymmetric: true).Forecast(3, few), iterates: true);
        yield return Pins("forecast Garch volatility", () => GarchModel.Fit(Data.Dax).ForecastVolatility(3, few), iterates: true);
        yield return Pins("forecast Recursive", () => OwnModel.Forecast(3, Options));
        yield return Pins("forecast Recursive, sums", () => OwnModel.Forecast(3, Options).Sums());
        yield return Pins("forecast Var", () => Joint().Forecast(2, few).SelectMany(column => column));
        yield return Pins("responses orthogonal", () => Joint().ImpulseResponses(2, few, orthogonal: true, cumulative: false)[1, 0]);
        yield return Pins("responses cumulative", () => Joint().ImpulseResponses(2, few, orthogonal: false, cumulative: true)[1, 1]);
    }

    private static IEnumerable<PinnedRun> Regressions()
    {
        (double[] x, double[] y) = (Data.Dax[..300], Data.Ftse[..300]);
        double[] instrument = [.. x.Select((value, row) => value + Data.Dax[row + 300])];
        double[] weights = [.. x.Select((_, row) => 1.0 + (row % 3))];
        int[] months = Labels(x.Length, 20);
        (string Name, LeastSquaresRegression Fit)[] fits =
        [
            ("least squares", OlsRegression.Fit(x, y)),
            ("weighted least squares", OlsRegression.Fit(x, y, new() { Weights = weights })),
            ("two stages", TwoStageRegression.Fit(x, y, instrument)),
        ];
        (string Name, Scheme Scheme)[] ofRows = [.. Blocks, ("Clusters", Scheme.Clusters(months))];
        (string Name, Scheme Scheme)[] ofErrors =
        [
            ("Sieve", Scheme.Sieve(2)),
            ("Autoregressive", Scheme.Autoregressive(1, ArMethod.LeastSquares)),
            ("Wild", Scheme.Wild(0, WildWeights.Rademacher)),
            ("DependentWild", Scheme.DependentWild(7)),
            ("WildClusters Webb", Scheme.WildClusters(months, WildWeights.Webb)),
            ("WildClusters Rademacher", Scheme.WildClusters(months, WildWeights.Rademacher)),
        ];
        foreach ((string kind, LeastSquaresRegression fit) in fits)
        {
            foreach ((string name, Scheme scheme) in fit is OlsRegression ? ofRows.Concat(ofErrors) : ofRows)
            {
                yield return Pins($"regression {name}, {kind}", () => fit.Bootstrap(scheme, Options));
            }
        }

        RegressionBootstrapResult Run(Scheme scheme) => fits[0].Fit.Bootstrap(scheme, Options);
        yield return Pin("regression CircularBlock, combination", () => Run(Scheme.CircularBlock(7)).Combination(1, 0.01));
        foreach (IntervalMethod method in (IntervalMethod[])[IntervalMethod.Percentile, IntervalMethod.Studentized])
        {
            yield return new($"interval {method}, CircularBlock, slope", () => Ends(Run(Scheme.CircularBlock(7))[1], method));
        }

        foreach ((string name, Scheme scheme) in ofErrors.Where(way => way.Name is "WildClusters Webb"))
        {
            yield return new($"interval TestInversion, {name}, slope", () => Ends(Run(scheme)[1], IntervalMethod.TestInversion), true);
        }
    }

    /// <summary>A test keeps its replicates to itself, so these are the counts and the quantiles of them that it shows.</summary>
    private static IEnumerable<PinnedRun> Tests()
    {
        static double[] OfRoot(UnitRootResult test) => [test.Statistic, test.PValue, test.CriticalValue(0.05), test.CriticalValue(0.1)];
        static double[] OfTest(TestResult test) => [test.Statistic, test.PValue];
        static double[] OfModels(IEnumerable<ModelScore> models) => [.. models.Select(model => model.PValue)];

        foreach (Trend trend in (Trend[])[Trend.None, Trend.Constant, Trend.Linear])
        {
            yield return new($"test of a unit root, {trend}", () => OfRoot(UnitRoot.Test(Data.Lake, 2, trend, Options)));
            yield return new($"test of cointegration, {trend}", () =>
                OfRoot(Cointegration.Test(Data.Lake, Data.Passengers[..Data.Lake.Length], 1, trend, Options))
            );
        }

        double[] benchmark = Data.Ftse[300..600];
        var losses = Series.FromColumns(Data.Ftse[..300], Data.Dax[..300], Data.Dax[600..900]);
        foreach ((string name, Scheme scheme) in Blocks.Where(way => way.Name is "Iid" or "CircularBlock" or "Stationary"))
        {
            yield return new($"reality check, {name}", () =>
                OfTest(ModelComparison.RealityCheck(benchmark, losses, null, scheme, Options))
            );
            yield return new($"SPA, {name}", () => OfTest(ModelComparison.Spa(benchmark, losses, null, scheme, Options)));
            yield return new($"StepM, {name}", () => OfModels(ModelComparison.StepM(benchmark, losses, null, scheme, Options).Models));
            yield return new($"confidence set, {name}", () =>
                OfModels(ModelComparison.ConfidenceSet(losses, null, scheme, Options).Models)
            );
        }
    }

    /// <summary>Intervals that rest on slopes, for statistics and data where no way of finding those is in doubt.</summary>
    private static IEnumerable<PinnedRun> SmoothIntervals()
    {
        (string Name, Statistic Statistic, Series Series)[] cases =
        [
            ("mean", BuiltIn.Mean, Data.Sunspots),
            ("variance", BuiltIn.Variance, Data.Sunspots),
            ("autocorrelation", BuiltIn.Autocorrelation(1), Data.Sunspots),
            ("Sharpe ratio", BuiltIn.SharpeRatio(), Data.Ftse),
            ("correlation", BuiltIn.Correlation, Series.FromColumns(Data.Dax[500..], Data.Ftse[500..])),
        ];
        IntervalMethod[] methods = [IntervalMethod.Studentized, IntervalMethod.SymmetricStudentized];
        return from each in cases
            from way in Blocks
            where way.Name is "Iid" or "CircularBlock" or "Stationary"
            from method in methods
            select new PinnedRun($"interval {method}, {way.Name}, {each.Name}", () =>
                Ends(each.Statistic.Bootstrap(each.Series, way.Scheme, Options), method)
            );
    }

    private static PinnedRun Pins(string name, Func<IEnumerable<ResamplingResult>> run, bool iterates = false) =>
        new(name, () => Digest(run()), iterates);
}
