using StatGen.Models;
using static StatGen.Tests.ModelData;

namespace StatGen.Tests;

public class GarchModelTests
{
    internal static double[] MarkPound => TestData.Column("mark-pound-returns.csv", 0);

    internal static double[] Returns(string name) => name == "dax" ? [.. TestData.DaxLogReturns.Select(value => 100 * value)] : MarkPound;

    [Fact]
    public void TheBenchmarkFitHasItsPublishedValues()
    {
        GarchModel model = GarchModel.Fit(MarkPound);
        Close.To([-0.00619041, 0.0107614, 0.153134, 0.805974], [model.Mean, model.Omega, model.Alpha, model.Beta], 0, 5e-7);
        Assert.Equal((0, true), (model.Gamma, model.Converged));
        Assert.Contains("Omega: 0.010761, alpha: 0.15313, beta: 0.80597", model.ToString(), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("markPound")]
    [InlineData("dax")]
    public void FitsMatchGarchFit(string name)
    {
        GarchModel model = GarchModel.Fit(Returns(name));
        Close.To(Reference($"garch.{name}.coefficients"), [model.Mean, model.Omega, model.Alpha, model.Beta], 1e-4);
        Close.To(TestData.Value($"garch.{name}.logLikelihood", ArimaReferences.File), model.LogLikelihood, 1e-9);
        Close.To(Reference($"garch.{name}.lastVolatility"), model.Volatility.Span[^3..], 1e-4);
        Close.To((Returns(name)[^1] - model.Mean) / model.Volatility.Span[^1], model.Residuals.Span[^1], 1e-12);
        ForecastResult volatility = model.ForecastVolatility(5, new() { Replicates = 1 });
        Close.To(Reference($"garch.{name}.forecast"), [.. volatility.Select(step => step.Estimate / model.RecentScale)], 1e-4);
    }

    [Theory]
    [InlineData("markPound")]
    [InlineData("dax")]
    public void AsymmetricFitsMatchTheLikelihoodWrittenOutInR(string name)
    {
        GarchModel model = GarchModel.Fit(Returns(name), asymmetric: true);
        Close.To(Reference($"gjr.{name}.coefficients"), [model.Mean, model.Omega, model.Alpha, model.Gamma, model.Beta], 1e-4);
        Close.To(TestData.Value($"gjr.{name}.logLikelihood", ArimaReferences.File), model.LogLikelihood, 1e-9);

        // Turning the returns over swaps the weights of rises and falls.
        GarchModel mirrored = GarchModel.Fit(Array.ConvertAll(Returns(name), value => -value), asymmetric: true);
        Close.To([model.Alpha + model.Gamma, -model.Gamma], [mirrored.Alpha, mirrored.Gamma], 1e-5);
    }

    [Theory]
    [InlineData(1e-2, 0)]
    [InlineData(1e-100, 0)]
    [InlineData(1e100, 1e105)]
    public void UnitsAndOffsetsDoNotMatter(double unit, double offset)
    {
        GarchModel plain = GarchModel.Fit(MarkPound);
        GarchModel moved = GarchModel.Fit(Array.ConvertAll(MarkPound, value => (value * unit) + offset));
        Close.To([plain.Omega, plain.Alpha, plain.Beta], [moved.Omega / unit / unit, moved.Alpha, moved.Beta], 1e-6);
    }

    [Fact]
    public void AwkwardSeriesGetAMessage()
    {
        Refused("too short for GARCH(1, 1): it has 29 rows", () => GarchModel.Fit(MarkPound[..29]));
        Refused("no volatility to model", () => GarchModel.Fit(new double[100]));
        Refused("row 3", () => GarchModel.Fit(ArimaReferences.WithGaps(MarkPound, 3)));
        Refused("must have one column", () => GarchModel.Fit(Swings));
        Warned("needs about 250 rows", GarchModel.Fit(MarkPound[..100]).Warnings);
        Warned("no clear spells", GarchModel.Fit(Normals(1000, 1)).Warnings);
        Warned("not of prices", GarchModel.Fit(TestData.Column("stock-indices.csv", 0)).Warnings);
        Warned("constant mean", GarchModel.Fit(TestData.Ar1(1000, 0.3, seed: 1)).Warnings);
        GarchModel shifted = GarchModel.Fit([.. Normals(500, 1), .. Normals(500, 2).Select(value => 10 * value)]);
        Warned("no level to return to", shifted.Warnings);
        Assert.True(shifted.Cautions.Single(warning => warning.Kind == WarningKind.NotStationary).Remedy?.IsSpecial);
        Warned("From row 300 (counted from 0), 300 returns", GarchModel.Fit([.. MarkPound[..300], .. new double[300]]).Warnings);
        Warned("From row 50 (counted from 0), 10 returns", GarchModel.Fit([.. MarkPound[..50], .. new double[10], .. MarkPound]).Warnings);
        Assert.DoesNotContain(GarchModel.Fit(TestData.DaxLogReturns).Cautions, warning => warning.Kind == WarningKind.DegenerateFit);
        Assert.Throws<OperationCanceledException>(() => GarchModel.Fit(MarkPound, cancellationToken: new(canceled: true)));
    }

    [Fact]
    public void TheSchemeKeepsSpellsAndTheCorrelationOfColumns()
    {
        var options = new ResamplingOptions { Seed = 1, Replicates = 200 };
        var ofSizes = Statistic.FromSeries(x => BuiltIn.Autocorrelation(1).Evaluate(Array.ConvertAll(x.ToArray(), Math.Abs)));
        BootstrapResult spells = ofSizes.Bootstrap(MarkPound, Scheme.Garch(), options);
        Assert.InRange(spells.Estimate, spells.Quantile(0.05), spells.Quantile(0.95));
        Assert.True(spells.Quantile(0.01) > 0.1);

        double[] ftse = TestData.Column("stock-indices.csv", 1);
        Series pair = Series.FromColumns(
            TestData.DaxLogReturns,
            [.. ftse.Skip(1).Zip(ftse, (today, yesterday) => Math.Log(today / yesterday))]
        );
        BootstrapResult correlation = BuiltIn.Correlation.Bootstrap(pair, Scheme.Garch(asymmetric: true), options);
        Close.To(correlation.Estimate, correlation.Quantile(0.5), 0, 0.05);
    }

    private static double[] Reference(string path) => TestData.Values(path, ArimaReferences.File);
}
