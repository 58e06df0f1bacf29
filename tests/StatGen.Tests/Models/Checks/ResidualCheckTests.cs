using MathNet.Numerics.Distributions;
using StatGen.Models;
using static StatGen.Tests.ArimaReferences;
using static StatGen.Tests.ModelData;

namespace StatGen.Tests;

public class ResidualCheckTests
{
    [Fact]
    public void ThePortmanteauTestIsItsFormula()
    {
        double[] x = Arma(200, [0.1], [], seed: 1);
        double[] e = [.. x.Select(value => value - x.Average())];
        double statistic = Enumerable
            .Range(1, 10)
            .Select(lag => e.Skip(lag).Zip(e, (later, earlier) => later * earlier))
            .Sum(products => Math.Pow(products.Sum(), 2) / products.Sum(product => product * product));
        Close.To(1 - ChiSquared.CDF(8, statistic), new ResidualCheck(x, fitted: 2).DependencePValue, 1e-9);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(3)]
    public void NoiseOfAnyTailsIsRejectedAtMostAsOftenAsTheLevelSays(int power)
    {
        ResidualCheck[] checks =
        [
            .. Enumerable
                .Range(0, 1000)
                .Select(seed => new ResidualCheck([.. Normals(150, seed).Select(value => Math.Pow(value, power))], 0)),
        ];

        // Of 1,000 tests at 5%, 73 is over three standard deviations too many.
        Assert.InRange(checks.Count(check => check.DependencePValue < 0.05), 0, 73);
        Assert.InRange(checks.Count(check => check.SeasonPValue < 0.05), 0, 73);
        Assert.InRange(checks.Count(check => check.VariancePValue < 0.05), 20, 73);
    }

    /// <summary>About 3% or 12% of the rows have an event.</summary>
    [Theory]
    [InlineData(400, 1.9)]
    [InlineData(96, 1.2)]
    public void IndependentRareEventsAreNotTakenForDependence(int rows, double threshold)
    {
        IEnumerable<ResidualCheck> checks = Enumerable
            .Range(0, 1000)
            .Select(seed => new ResidualCheck([.. Normals(rows, seed).Select(value => Math.Max(0, value - threshold))], 0));

        Assert.InRange(checks.Count(check => check.DependencePValue < 0.05), 0, 73);
    }

    [Fact]
    public void RareEventsThatComeInRunsAreDependent()
    {
        double[] runs = [.. Normals(200, 1).SelectMany(value => Enumerable.Repeat(value > 1.5 ? 1.0 : 0, 3))];

        Assert.InRange(new ResidualCheck(runs, 0).DependencePValue, 0, 0.005);
    }

    [Fact]
    public void WhatAModelMissesIsNamed()
    {
        Assert.Contains(WarningKind.RemainingDependence, Kinds(ArimaModel.Fit(TestData.Sunspots, (1, 0, 0)).Cautions));
        Warned("Fit an ArimaModel with period: 12", ArimaModel.Fit(LogPassengers).Warnings);
        Warned("Raise the seasonal orders", ArimaModel.Fit(LogPassengers, (0, 1, 1), (0, 0, 0), 12).Warnings);
        Assert.Equal([WarningKind.ChangingVariance], Kinds(ArmaModel.Fit(TestData.DaxLogReturns, 0, 0).Cautions));
        double[] growing = [.. Normals(200, 1).Select((value, t) => value * (50 + t))];
        Assert.Contains(WarningKind.ChangingVariance, Kinds(ArimaModel.Fit(growing).Forecast(1, new() { Replicates = 99 }).Cautions));
    }

    [Fact]
    public void AutoregressionsAreCheckedToo()
    {
        Assert.Contains(WarningKind.RemainingDependence, Kinds(ArModel.Fit(TestData.Sunspots, 1).Cautions));
        Assert.Equal(12, ArModel.Fit(LogPassengers, 1, differences: 1).ResidualCheck.SeasonPeriod);
        VarModel model = VarModel.Fit(Series.FromColumns(Normals(1800, 1), TestData.DaxLogReturns), 1);
        Assert.StartsWith("Column 1: The variance of the residuals changes", Assert.Single(model.Warnings), StringComparison.Ordinal);
    }

    [Fact]
    public void TooFewOrEqualResidualsHaveNoPValues()
    {
        Assert.All([new ResidualCheck(Normals(19, 1), 0), new ResidualCheck(new double[50], 0)], check =>
            Assert.Equal([double.NaN, double.NaN, double.NaN], [check.DependencePValue, check.SeasonPValue, check.VariancePValue])
        );
    }

    private static WarningKind[] Kinds(IEnumerable<Warning> warnings) => [.. warnings.Select(warning => warning.Kind)];
}
