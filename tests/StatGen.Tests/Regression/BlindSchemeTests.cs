using StatGen.Models;
using static StatGen.Tests.ModelData;

namespace StatGen.Tests;

/// <summary>What a bootstrap must not take from the textbook, or from rounding.</summary>
public class BlindSchemeTests
{
    private static readonly ResamplingOptions Options = new() { Seed = 1, Replicates = 199 };

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void TwoClustersWithTheirOwnDummiesGiveNoVerdict(bool isWild)
    {
        int[] ids = [1, 1, 1, 1, 2, 2, 2, 2];
        double[][] x =
        [
            .. ids.Select(
                (id, row) => (double[])[row == 6 ? 1 : 0, id - 1, .. Enumerable.Range(1, 3).Select(month => row % 4 == month ? 1.0 : 0)]
            ),
        ];
        OlsRegression fit = OlsRegression.Fit(x, [1, 3, 2, 4, 2, 3, 5, 4]);

        RegressionBootstrapResult result = fit.Bootstrap(isWild ? Scheme.WildClusters(ids) : Scheme.Clusters(ids), Options);

        BootstrapResult effect = result[1];
        Assert.All([effect.PValue(), effect.Interval().Lower, effect.Interval().Upper, effect.StandardError], value =>
            Assert.Equal(double.NaN, value)
        );
        Assert.Equal(double.NaN, result.Combination(0, 1, 1, 0, 0, 0).PValue());
        Warned("cannot show the error", effect.Warnings);
        Assert.Equal([false, true, true, false, false, false], fit.ClusteredErrors(ids).Select(double.IsNaN));
        Assert.True(result[3].StandardError > 0);
    }

    [Fact]
    public void ManyClustersCannotJudgeTheirOwnMeans()
    {
        int[] ids = [.. Enumerable.Range(0, 60).Select(row => row % 6)];
        double[][] dummies = [.. ids.Select(id => Enumerable.Range(1, 5).Select(group => id == group ? 1.0 : 0).ToArray())];
        OlsRegression fit = OlsRegression.Fit(dummies, Normals(60, 1));

        Assert.All(fit.Bootstrap(Scheme.WildClusters(ids), Options), coefficient => Assert.Equal(double.NaN, coefficient.PValue()));
        Assert.All(fit.Bootstrap(Scheme.Iid(), Options), coefficient => Assert.InRange(coefficient.PValue(), 0, 1));
    }

    [Fact]
    public void InstrumentsAreJudgedByTheSchemesDependence()
    {
        double[][] data = [.. Enumerable.Range(0, 4).Select(column => TestData.Column("idle-instrument.csv", column))];
        TwoStageRegression fit = TwoStageRegression.Fit(data[1], data[0], data[2]);

        Assert.True(fit.FirstStageF > 30);
        Warned(
            FormattableString.Invariant($"F = {TestData.Value("clusteredF", "risk.json"):0.00} by clustered"),
            Weak(fit, Scheme.Clusters(data[3]))
        );
        Assert.All([Scheme.CircularBlock(), Scheme.MovingBlock(2), Scheme.Stationary()], scheme => Assert.Single(Weak(fit, scheme)));
        Assert.Empty(Weak(fit, Scheme.Iid()));
    }

    [Fact]
    public void StrongInstrumentsBesideARegressorOfItsOwnHaveNoWarning()
    {
        (double[] own, double[] first, double[] second) = (Normals(400, 1), TestData.Ar1(400, 0.6, 2), Normals(400, 3));
        double[] price = [.. TestData.Ar1(400, 0.6, 4).Select((noise, t) => own[t] + first[t] + second[t] + noise)];
        TwoStageRegression fit = TwoStageRegression.Fit(
            [.. own.Zip(price, (a, b) => new[] { a, b })],
            Normals(400, 5),
            [.. own.Select((value, t) => new[] { first[t], value, second[t] })]
        );

        Assert.Empty(Weak(fit, Scheme.CircularBlock()));

        // With every row at the textbook's variance, the effective F is the textbook's.
        FitRows rows = fit.Solution.Rows;
        double squares = rows.Regressors[^1].Zip(rows.Basis[^1], (value, fitted) => Math.Pow(value - fitted, 2)).Sum();
        Close.To(fit.FirstStageF, fit.Solution.FirstStage!.EffectiveF(rows, _ => squares / 399), 1e-9);
    }

    private static string[] Weak(TwoStageRegression fit, Scheme scheme) =>
        [
            .. fit.Bootstrap(scheme, Options)
                .Cautions.Where(warning => warning.Kind == WarningKind.WeakInstruments)
                .Select(warning => warning.Finding),
        ];
}
