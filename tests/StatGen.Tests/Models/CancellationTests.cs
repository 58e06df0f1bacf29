using StatGen.Models;
using StatGen.Robust;
using StatGen.Studies;
using static StatGen.Tests.ModelData;

namespace StatGen.Tests;

/// <summary>No fit looks at its token on entry, so one that is cancelled beforehand is seen by the loops that do the work.</summary>
public class CancellationTests
{
    private static readonly CancellationToken Cancelled = new(canceled: true);
    private static readonly double[] X = Arma(300, [0.5], [], seed: 1);
    private static readonly Series Pair = Series.FromColumns(X, Normals(300, 2));

    public static TheoryData<string> SchemeNames => [.. Schemes.Keys];

    private static Dictionary<string, Scheme> Schemes =>
        new Scheme[]
        {
            Scheme.Arma(),
            Scheme.Arma(1, 0),
            Scheme.Garch(),
            Scheme.Sieve(),
            Scheme.Autoregressive(),
            Scheme.Autoregressive(2, ArMethod.Robust),
            Scheme.Wild(),
            Scheme.Nonparametric(),
            Scheme.Smoothed(),
            Scheme.MissingValueBlock(10),
        }.ToDictionary(scheme => scheme.ToString());

    [Theory]
    [MemberData(nameof(SchemeNames))]
    public void AModelSchemeStopsWithinItsFit(string name)
    {
        Stops(() => Schemes[name].Plan(ContextOf(X)));
        Stops(() => Schemes[name].Plan(ContextOf(Pair)));
    }

    [Fact]
    public void TheMissingValueJackknifeStopsWithinItsFit() => Stops(() => Deletion.MissingValueBlock(10).Plan(ContextOf(X)));

    [Fact]
    public void ATokenThatIsCancelledOnceTheRunHasBegunReachesTheArmaSearch()
    {
        using var stop = new CancellationTokenSource();
        var options = ResamplingOptions.Resolve(new() { CancellationToken = stop.Token });
        BoundStatistic mean = BuiltIn.Mean.Definition.Bind(Normals(100_000, 1));
        stop.Cancel();

        var stopped = Assert.Throws<OperationCanceledException>(() => new BootstrapRun(mean, Scheme.Arma(), options));
        Assert.Equal(stop.Token, stopped.CancellationToken);
        Assert.Contains(nameof(ArimaLikelihood), stopped.StackTrace, StringComparison.Ordinal);
    }

    [Theory]
    [MemberData(nameof(ArModelTests.Methods), MemberType = typeof(ArModelTests))]
    public void AutoregressionsStop(ArMethod method)
    {
        Stops(() => ArModel.Fit(X, method: method, cancellationToken: Cancelled));
        Stops(() => ArModel.Fit(X, 2, method, cancellationToken: Cancelled));
        Stops(() => VarModel.Fit(Pair, 1, method, cancellationToken: Cancelled));
        Stops(() => new ArRefit(ArModel.Fit(X, 2, method), unit: 1, Cancelled).Fit(X, new double[2]));
    }

    [Fact]
    public void RegressionsStopInTheirSetUpAndInTheirSearch()
    {
        var options = new RobustRegressionOptions { CancellationToken = Cancelled };
        Stops(() => MMRegression.Fit(X, Normals(300, 2), options));
        Stops(() => SRegression.Fit(X, Normals(300, 2), options));
        Stops(() => FastS.Fit(new RegressionProblem(RegressionData.From(X, Normals(300, 2)), new()).Design(), options));
    }

    [Fact]
    public void CorrelogramsStop() =>
        Assert.All(
            [
                AutocorrelationEstimator.Sample,
                AutocorrelationEstimator.Trimmed(),
                AutocorrelationEstimator.MaGenton,
                AutocorrelationEstimator.FastRobust(),
            ],
            estimator =>
            {
                Stops(() => Autocorrelation.Of(X, 3, estimator, Cancelled));
                Stops(() => Autocovariance.Of(X, 3, estimator, Cancelled));
                Stops(() => PartialAutocorrelation.Of(X, 3, estimator, Cancelled));
                Stops(() => Autocorrelation.Jackknifed(X, 3, 20, estimator, cancellationToken: Cancelled));
            }
        );

    [Fact]
    public void BlockLengthsAndSimulationsStop()
    {
        Stops(() => BlockLength.PolitisWhite(X, Cancelled));
        Stops(() => BlockLength.PlugIn(BuiltIn.Mean, X, Cancelled));
        Stops(() => RandomProcess.Ar([0.5]).Simulate(10, 1, cancellationToken: Cancelled));
        Stops(() => RandomProcess.Garch(1, 0.1, 0.8).Simulate(10, 1, cancellationToken: Cancelled));
    }

    [Fact]
    public void ATokenChangesNeitherTheDefaultsNorTheResult()
    {
        using var stop = new CancellationTokenSource();
        Series wide = Series.FromColumns([.. Enumerable.Range(0, 10).Select(seed => Normals(300, seed))]);
        Assert.Equal(ArModel.Fit(X).ToString(), ArModel.Fit(X, cancellationToken: stop.Token).ToString());
        Assert.Equal(ArmaModel.Fit(X, 1).ToString(), ArmaModel.Fit(X, 1, cancellationToken: stop.Token).ToString());
        Assert.Equal(VarModel.Fit(wide, 10).Radius, VarModel.Fit(wide, 10, cancellationToken: stop.Token).Radius);
    }

    [Fact]
    public void AFinishedFitOutlivesItsToken()
    {
        using var stop = new CancellationTokenSource();
        var fit = MMRegression.Fit(X, Normals(300, 2), new() { CancellationToken = stop.Token });
        stop.Cancel();
        Assert.Equal(MMRegression.Fit(X, Normals(300, 2)).ToString(), fit.ToString());
    }

    private static RunContext ContextOf(Series series)
    {
        Statistic statistic = series.Columns == 1 ? BuiltIn.Autocorrelation(1) : BuiltIn.Correlation.WithDimension(2);
        return new(statistic.Definition.Bind(series), new() { Seed = 1, CancellationToken = Cancelled });
    }

    private static void Stops(Func<object> call) => Assert.Throws<OperationCanceledException>(call);
}
