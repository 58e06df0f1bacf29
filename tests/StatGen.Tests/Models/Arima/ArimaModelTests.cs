using StatGen.Models;
using static StatGen.Tests.ArimaReferences;
using static StatGen.Tests.ModelData;

namespace StatGen.Tests;

public class ArimaModelTests
{
    [Fact]
    public void TheTextbookFitsHaveTheirPublishedValues()
    {
        ArimaModel airline = ArimaModel.Fit(Passengers, order: (0, 1, 1), seasonal: (0, 1, 1), period: 12, logarithms: true);
        Close.To([-0.4018, -0.5569], [airline.MaCoefficients[0], airline.SeasonalMaCoefficients[0]], 0, 5e-5);
        Close.To(244.7, airline.LogLikelihood, 0, 0.005);
        Assert.Empty(airline.Warnings);

        ArimaModel presidents = Fit("presidents");
        Close.To([0.8242, 56.15], [presidents.ArCoefficients[0], presidents.Mean], 1e-4);
        Assert.Contains("120 rows, 6 of them missing", presidents.ToString(), StringComparison.Ordinal);
    }

    [Theory]
    [MemberData(nameof(Names), MemberType = typeof(ArimaReferences))]
    public void FitsMatchArima(string name)
    {
        ArimaModel model = Fit(name);
        double[] ofLags =
        [
            .. model.ArCoefficients,
            .. model.MaCoefficients,
            .. model.SeasonalArCoefficients,
            .. model.SeasonalMaCoefficients,
        ];
        IEnumerable<double> ofTrend = new[] { model.Mean, model.Drift }.Where(value => value is not (0 or double.NaN));
        double[] errors = TestData.Values($"{name}.errors", ArimaReferences.File);
        double[] expected = TestData.Values($"{name}.coefficients", ArimaReferences.File);
        double[] actual = [.. ofLags, .. ofTrend, .. model.RegressorCoefficients];
        Assert.Equal(expected.Length, actual.Length);
        Assert.All(Enumerable.Range(0, actual.Length), i => Close.To(expected[i], actual[i], 0, 2e-3 * errors[i]));
        Close.To(TestData.Value($"{name}.logLikelihood", ArimaReferences.File), model.LogLikelihood, 0, 1e-4);
        Close.To(TestData.Value($"{name}.variance", ArimaReferences.File), model.InnovationVariance, 1e-4);
        double deviation = Math.Sqrt(model.InnovationVariance);
        Close.To(TestData.Values($"{name}.lastResiduals", ArimaReferences.File), model.Residuals.Span[^7..^3], 0, 1e-3 * deviation);

        // R's come from the curvature in all coefficients at once, which agrees only in a long series.
        Close.To(errors.AsSpan(^model.RegressorErrors.Count..), [.. model.RegressorErrors], 0.1);
        Assert.True(model.Converged);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    [InlineData(2)]
    public void NoPeakIsLowerThanRs(int hundred) =>
        Assert.All(LikelihoodCase.All.Skip(100 * hundred).Take(100), sample =>
            Assert.InRange(sample.Fit().LogLikelihood - sample.LogLikelihoodInR, -0.01, double.PositiveInfinity)
        );

    [Fact]
    public void AResidualIsMissingAtEachGapAndEachRowThatDifferencingUsesUp()
    {
        // Row 1 is a gap, so the first change in the level is over two rows.
        ArimaModel walk = ArimaModel.Fit(WithGaps([1, 0, 3, 2, 0, 0, 8, 7], 1, 4, 5), (0, 1, 0));
        double none = double.NaN;
        Close.To([none, none, 2 / Math.Sqrt(2), -1, none, none, 6 / Math.Sqrt(3), -1], walk.Residuals.Span, 1e-12);
        Close.To((2 + 1 + 12 + 1) / 4.0, walk.InnovationVariance, 1e-12);
    }

    [Theory]
    [InlineData(1e-120, 0)]
    [InlineData(1e120, 0)]
    [InlineData(1, 1e9)]
    public void UnitsAndOffsetsDoNotMatter(double unit, double offset)
    {
        double[] index = Normals(144, 1);
        ArimaModel plain = Fitted(Passengers, index);
        ArimaModel moved = Fitted([.. Passengers.Select(value => (value * unit) + offset)], [.. index.Select(value => (value / 1e6) + 3)]);
        Close.To([.. plain.MaCoefficients, plain.Drift], [.. moved.MaCoefficients, moved.Drift / unit], 1e-6);
        Close.To(plain.RegressorCoefficients[0] * 1e6 * unit, moved.RegressorCoefficients[0], 1e-5);
        Close.To(plain.LogLikelihood - (143 * Math.Log(unit)), moved.LogLikelihood, 1e-9);

        static ArimaModel Fitted(double[] x, double[] regressor) => ArimaModel.Fit(x, (0, 1, 1), drift: true, regressors: regressor);
    }

    [Fact]
    public void ASeriesWithNoNoiseIsFittedExactly()
    {
        double[] line = [.. Enumerable.Range(0, 40).Select(t => 0.1 * t)];
        ArimaModel model = ArimaModel.Fit(line);
        Assert.Equal(((0, 1, 0), 0.0, double.PositiveInfinity), (model.Order, model.InnovationVariance, model.LogLikelihood));
        Close.To([4, 4.1], model.Forecast(2).Path(0), 1e-12);
        Assert.Equal(WarningKind.NoVariation, Assert.Single(model.Cautions).Kind);

        double[] seasons = [.. Enumerable.Range(0, 40).Select(t => 0.3 * (t % 4))];
        Close.To([0, 0.3, 0.6], ArimaModel.Fit(seasons, period: 4).Forecast(3).Path(0), 0, 1e-12);
        Assert.Equal([7, 7], ArimaModel.Fit([7.0, 7, 7, 7]).Forecast(2).Path(0));
    }

    [Fact]
    public void BadArgumentsAreRefusedWithTheirCause()
    {
        double[] x = LogPassengers;
        Refused("too short for ARIMA(0, 1, 1)(0, 1, 1)[12]: it has 24 rows, and that model needs at least 30", () =>
            ArimaModel.Fit(x[..24], (0, 1, 1), (0, 1, 1), 12)
        );
        Refused("it has 3 rows beside its 2 gaps", () => ArimaModel.Fit(WithGaps(x[..5], 1, 2), (1, 0, 0)));
        Refused("needs a period of at least 2", () => ArimaModel.Fit(x, seasonal: (0, 1, 1)));
        Refused("period must be at least 1", () => ArimaModel.Fit(x, period: 0));
        Refused("no order can be below 0", () => ArimaModel.Fit(x, (0, -1, 0)));
        Refused("remove any straight line", () => ArimaModel.Fit(x, (0, 2, 0), drift: true));
        Refused("holds 0 at row 2", () => ArimaModel.Fit([1.0, 2, 0, 3], logarithms: true));
        Refused("must have one column", () => ArimaModel.Fit(Swings));
        Refused("regressors has 100 rows", () => ArimaModel.Fit(x, regressors: Normals(100, 1)));
        Refused("Column 1 of regressors", () => ArimaModel.Fit(x, regressors: Series.FromColumns(Normals(144, 1), Normals(144, 1))));
        Refused("regressors has gaps, the first at row 3", () => ArimaModel.Fit(x, regressors: WithGaps(Normals(144, 1), 3)));
        double[] december = [.. x.Select((_, t) => t % 12 == 11 ? 1.0 : 0)];
        Refused("vanishes when differenced", () => ArimaModel.Fit(x, (0, 1, 1), (0, 1, 1), 12, regressors: december));
        Series noDecember = WithGaps(x, [.. Enumerable.Range(0, 12).Select(year => (12 * year) + 11)]);
        Refused("leave the level there unknown", () => ArimaModel.Fit(noDecember, (0, 1, 1), (0, 1, 1), 12));
        Assert.Equal(0, ArimaModel.Fit(noDecember, (0, 1, 0), (1, null, 0), 12).Seasonal.D);
    }

    [Fact]
    public void SizesAreLimited()
    {
        Refused("orders is 60, and the limit is 26", () => ArimaModel.Fit(Passengers, (30, 0, 30)));
        Refused("orders is 28, and the limit is 26", () => ArimaModel.Fit(Passengers, (7, 0, 7), (7, 0, 7), 2));
        Refused("period is 2147483647, and the limit is 2000", () => ArimaModel.Fit(Passengers, seasonal: (2, 2, 2), period: int.MaxValue));
        Refused("is 3000, and the limit is 2000", () => ArimaModel.Fit(Passengers, seasonal: (1, 1, 0), period: 1500));
        Refused("with gaps is 365, and the limit is 200", () => ArimaModel.Fit(Presidents, seasonal: (0, 1, 0), period: 365));
        Refused("differences is 21", () => ArimaModel.Fit(Passengers, (0, 21, 0)));
        Refused("regressors is 101", () =>
            ArimaModel.Fit(Passengers, regressors: Series.FromColumns([.. Enumerable.Repeat(Passengers, 101)]))
        );
    }

    [Fact]
    public void DoubtfulFitsWarn()
    {
        Warned("trends", ArimaModel.Fit(Passengers, (1, 0, 0)).Warnings);
        Warned("only 11 rows for its 3", ArimaModel.Fit(Normals(11, 1), (1, 0, 1)).Warnings);
        Warned("at row 30", ArimaModel.Fit(Summed([.. Normals(80, 1).Select((value, t) => t == 30 ? 50 : value)]), (0, 1, 0)).Warnings);
        Assert.NotEmpty(ArimaModel.Fit(Explosive).Warnings);

        // An ARMA(2, 2) of noise is all cancelling roots, and differenced noise has its MA root on the circle in two of three series.
        Assert.InRange(Count(x => ArimaModel.Fit(x, (2, 0, 2)), "several peaks"), 10, 20);
        Assert.InRange(Count(x => ArimaModel.Fit(x, (0, 0, 0), (0, 1, 1), 4), "seasonal MA part is not invertible"), 8, 20);

        static int Count(Func<double[], ArimaModel> fit, string words) =>
            Enumerable.Range(0, 20).Count(seed => fit(Normals(100, seed)).ToString().Contains(words, StringComparison.Ordinal));
    }

    [Fact]
    public void AFitStopsWithinItsFilterAndItsChoiceOfDifferences()
    {
        var cancelled = new CancellationToken(canceled: true);
        Assert.Throws<OperationCanceledException>(() => Differences.Seasonal(Passengers, 12, cancelled));
        Assert.Throws<OperationCanceledException>(() => Differences.Plain(Passengers, new(0, 0, 0), 2, cancelled));
        Assert.Throws<OperationCanceledException>(() => ArimaModel.Fit(Passengers, (0, 1, 1), cancellationToken: cancelled));
        Assert.Throws<OperationCanceledException>(() => ArimaModel.Fit(Presidents, (1, 0, 0), cancellationToken: cancelled));
    }
}
