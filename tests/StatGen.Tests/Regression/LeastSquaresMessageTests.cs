using StatGen.Models;
using static StatGen.Tests.RegressionCase;

namespace StatGen.Tests;

public class LeastSquaresMessageTests
{
    private static readonly double[] X = TestData.Ar1(40, 0, 1);
    private static readonly double[] Y = TestData.Ar1(40, 0, 2);

    [Fact]
    public void AColumnThatAddsNothingIsNamed()
    {
        double[][] collinear = FromColumns(Y, X, [.. X.Select(x => (3 * x) + 7)]).X;

        Refusal.Says("Column 1 of x (counted from 0), tax, is collinear", () =>
            OlsRegression.Fit(collinear, Y, new() { Names = ["price", "tax"] })
        );
        Refusal.Says("x[1], is constant", () => FromColumns(Y, X, [.. X.Select(_ => 0.1)]).Fit());
        Refusal.Says("x[0], is 0 in every row", () => OlsRegression.Fit(new double[40], Y, new() { Intercept = false }));
        Refusal.Says("Column 1 of instruments (counted from 0) is collinear", () =>
            (FromColumns(Y, X) with { Instruments = collinear }).Fit()
        );
    }

    [Fact]
    public void DataThatDoesNotFitIsRefused()
    {
        Refusal.Says("3 row(s) for 6 coefficient(s)", () => OlsRegression.Fit(new double[3, 5], [1, 2, 3]));
        Refusal.Says("2 row(s) for 2 coefficient(s)", () => OlsRegression.Fit([1.0, 2], [1, 3]));
        Refusal.Says("0 row(s)", () => OlsRegression.Fit(Array.Empty<double>(), []));
        Refusal.Says("x has 40 rows, but y has 39", () => OlsRegression.Fit(X, Y.AsSpan(1)));
        Refusal.Says("y holds NaN at row 1", () => OlsRegression.Fit([1.0, 2, 3], [1, double.NaN, 3]));
        Refusal.Says("nothing to fit", () => OlsRegression.Fit(new double[40, 0], Y, new() { Intercept = false }));
        Refusal.Says("instruments has 39 rows", () => TwoStageRegression.Fit(X, Y, X.AsSpan(1)));
        Refusal.Says("fewer than the 2 of x", () => (Investment with { Instruments = FromColumns(Investment.Y, Investment.Y).X }).Fit());
        Refusal.Says("do not identify", () => TwoStageRegression.Fit([1.0, 1, -1, -1], [1, 2, 3, 5], [1.0, -1, 1, -1]));
    }

    [Fact]
    public void BadSettingsAreRefused()
    {
        var fit = OlsRegression.Fit(X, Y);

        Refusal.Says("Names holds 2 name(s)", () => OlsRegression.Fit(X, Y, new() { Names = ["a", "b"] }));
        Refusal.Says("two coefficients are called", () => OlsRegression.Fit(X, Y, new() { Names = ["Intercept"] }));
        Refusal.Says("empty", () => OlsRegression.Fit(X, Y, new() { Names = [" "] }));
        Refusal.Says("Weights holds 1 value(s)", () => OlsRegression.Fit(X, Y, new() { Weights = [1] }));
        Refusal.Says("Weights holds 0 at row 0", () => OlsRegression.Fit(X, Y, new() { Weights = new double[40] }));
        Refusal.Says("lags must be from 0 to 39", () => fit.NeweyWestErrors(40));
        Refusal.Says("ids has 2 labels", () => fit.ClusteredErrors([1, 2]));
        Refusal.Says("one cluster", () => fit.ClusteredErrors(new int[40]));
        Assert.Throws<OperationCanceledException>(() => OlsRegression.Fit(X, Y, new() { CancellationToken = new(canceled: true) }));
    }

    [Fact]
    public void ARowOfLeverageOneIsNamed()
    {
        LeastSquaresRegression fit = FromColumns(Y, X, [.. X.Select((_, row) => row == 17 ? 1 : 0)]).Fit();

        Assert.Contains("Row 17 (counted from 0) has leverage 1.", Assert.Single(fit.Warnings));
        fit.Bootstrap(Runs.Seeded(99))[2].AssertWarns("Row 17");
        Refusal.Says("cannot be prewhitened", () => fit.NeweyWestErrors(prewhiten: true));
    }

    [Theory]
    [InlineData(0.3)]
    [InlineData(0)]
    public void AnExactFitHasNoErrorAndSaysSo(double slope)
    {
        var fit = OlsRegression.Fit(X, [.. X.Select(x => 100.1 + (slope * x))]);

        Assert.Equal(WarningKind.DegenerateFit, Assert.Single(fit.Cautions).Kind);
        Assert.Equal([0, 0, 0], [fit.StandardErrors[1], fit.NeweyWestErrors()[1], fit.NeweyWestErrors(prewhiten: true)[1]]);
        Assert.Contains("The fit is exact", fit.ToString());
        Assert.All([null, Scheme.Sieve(), Scheme.DependentWild(), Scheme.WildClusters(X.Select((_, row) => row / 4))], scheme =>
        {
            BootstrapResult result = fit.Bootstrap(scheme, Runs.Seeded(99))[1];
            Close.To([slope, slope], [result.Interval().Lower, result.Interval().Upper], 0, 1e-13);
            result.AssertWarns(WarningKind.DegenerateFit);
        });
    }

    [Fact]
    public void RandomWalksAreCalledSpuriousUnlessTheyAreCointegrated()
    {
        int[] seeds = [.. Enumerable.Range(0, 100)];

        Assert.InRange(seeds.Count(seed => IsSpurious(Walk(seed), Walk(100 + seed))), 92, 100);
        Assert.DoesNotContain(seeds, seed => IsSpurious(Walk(seed), [.. Walk(seed).Zip(Noise(100 + seed), (x, error) => x + error)]));
        Assert.DoesNotContain(seeds, seed => IsSpurious(Noise(seed), Noise(100 + seed)));
        OlsRegression
            .Fit(TestData.Column("stock-indices.csv", 1), TestData.Column("stock-indices.csv", 0))
            .Bootstrap(Runs.Seeded(99))[1]
            .AssertWarns("spurious");

        static bool IsSpurious(double[] x, double[] y) =>
            OlsRegression.Fit(x, y).Cautions.Any(doubt => doubt.Kind == WarningKind.NotStationary);

        static double[] Noise(int seed) => TestData.Ar1(200, 0.5, seed);

        static double[] Walk(int seed)
        {
            double level = 0;
            return Array.ConvertAll(TestData.Ar1(200, 0, seed), step => level += step);
        }
    }

    [Fact]
    public void DependentResidualsCastDoubtOnlyOnMethodsThatIgnoreThem()
    {
        LeastSquaresRegression fit = Simulated(400).Fit();

        Assert.Equal(WarningKind.DependenceIgnored, Assert.Single(fit.Cautions).Kind);
        Assert.Empty(fit.Bootstrap(Runs.Seeded(199)).Cautions);
        fit.Bootstrap(Scheme.Iid(), Runs.Seeded(199))[0].AssertWarns(WarningKind.DependenceIgnored);
    }

    [Fact]
    public void WeakInstrumentsAreWarnedOf()
    {
        TwoStageRegression.Fit(X, Y, TestData.SineNoise(40)).Bootstrap(Runs.Seeded(99))[1].AssertWarns(WarningKind.WeakInstruments);
        Assert.Empty(Named("twoStage").Fit().Cautions);
    }
}
