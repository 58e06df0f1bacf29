using StatGen.Models;
using StatGen.Robust;
using static StatGen.Tests.ModelData;

namespace StatGen.Tests;

public class ModelledSeriesTests
{
    private static readonly ResamplingOptions Options = new() { Seed = 1, Replicates = 99 };

    /// <summary>The returns of steady growth, which vary by rounding alone.</summary>
    private static readonly double[] Steady =
    [
        .. Enumerable.Range(0, 100).Select(t => (100 * Math.Pow(1.001, t + 1) / (100 * Math.Pow(1.001, t))) - 1),
    ];

    private static double[] AirPassengers => TestData.Column("air-passengers.csv", 0);

    [Theory]
    [MemberData(nameof(ArModelTests.Methods), MemberType = typeof(ArModelTests))]
    public void APolynomialIsContinued(ArMethod method)
    {
        Continues([4.0, 4.1], t => 0.1 * t, differences: 1);
        Continues([4.0, 4.1], t => 0.1 * t, differences: 2);
        Continues([1e9 + 4, 1e9 + 4.1], t => 1e9 + (0.1 * t), differences: 1);
        Continues([160, 168.1], t => 0.1 * t * t, differences: 2);
        Continues([6400, 6892.1], t => 0.1 * t * t * t, differences: 3);

        void Continues(double[] expected, Func<int, double> polynomial, int differences)
        {
            double[] x = [.. Enumerable.Range(0, 40).Select(polynomial)];
            foreach (int? order in (int?[])[null, 2])
            {
                ForecastResult forecast = ArModel.Fit(x, order, method, differences: differences).Forecast(2, Options);
                Close.To(expected, [.. forecast.Select(step => step.Estimate)], 1e-12);
                Close.To(expected, forecast.Path(0), 1e-12);
                Warned("differenced series is constant", forecast.Warnings);
            }
        }
    }

    [Theory]
    [MemberData(nameof(ArModelTests.Methods), MemberType = typeof(ArModelTests))]
    public void RoundingIsNoSignalToAnAutoregression(ArMethod method)
    {
        Assert.True(Steady.Distinct().Count() > 1);
        ArModel model = ArModel.Fit(Steady, 1, method);
        Assert.Equal((0, 0), (model.Coefficients[0], model.InnovationVariance));
        Warned("rounding alone", model.Warnings);
        Refused("Column 1 of series is constant", () => VarModel.Fit(Series.FromColumns(Normals(100, 1), Steady), 1, method));
    }

    [Fact]
    public void RoundingIsNoSignalToOtherFits()
    {
        ArmaModel arma = ArmaModel.Fit(Steady, 1, 1);
        Assert.Equal((0, 0, 0), (arma.ArCoefficients[0], arma.MaCoefficients[0], arma.InnovationVariance));
        Warned("rounding alone", arma.Warnings);

        var flat = MMRegression.Fit(Normals(100, 1), Steady);
        Assert.Equal((0, true), (flat.Coefficients[1], flat.IsExactFit));
        Refused("Column 0 of x (counted from 0) is constant", () => MMRegression.Fit(Steady, Normals(100, 1)));
        Assert.All(
            [
                AutocorrelationEstimator.Sample,
                AutocorrelationEstimator.Trimmed(),
                AutocorrelationEstimator.MaGenton,
                AutocorrelationEstimator.FastRobust(),
            ],
            estimator => Assert.Equal(double.NaN, Autocorrelation.Of(Steady, 1, estimator)[1])
        );
    }

    [Fact]
    public void AFewOutliersDoNotMakeRoundingASignal()
    {
        double[] rounded = [.. Steady],
            exact = [.. Enumerable.Repeat(0.001, Steady.Length)];
        (rounded[20], rounded[70]) = (exact[20], exact[70]) = (0.05, -0.03);
        ArModel expected = ArModel.Fit(exact, 1, ArMethod.Robust),
            actual = ArModel.Fit(rounded, 1, ArMethod.Robust);
        Close.To(expected.Coefficients[0], actual.Coefficients[0], 0, 1e-9);
        Assert.Equal(0, actual.InnovationVariance);
        Assert.Equal(expected.Warnings, actual.Warnings);
    }

    [Fact]
    public void EveryFitAndForecastWarnsOfATrend()
    {
        Warned("trends", BuiltIn.Mean.Bootstrap(AirPassengers, Options).Warnings);
        ForecastResult forecast = ArModel.Fit(AirPassengers).Forecast(12, Options);
        Assert.Contains(forecast[11].Cautions, warning => warning.Kind == WarningKind.NotStationary);
        Warned("The series trends", forecast.Warnings);
        Warned("The series trends", ArmaModel.Fit(AirPassengers, 1, 1).Warnings);
        Warned("Column 1 of the series trends", VarModel.Fit(Series.FromColumns(Normals(144, 1), AirPassengers), 1).Warnings);
        Warned("residuals trends", MMRegression.Fit(Normals(144, 1), AirPassengers).Warnings);
        Assert.Empty(ArModel.Fit(AirPassengers.Select(value => Math.Log(value)).ToArray(), differences: 1).Warnings);
    }

    [Fact]
    public void AForecastWarnsOfAShiftInTheSpread()
    {
        double[] x = [.. Normals(400, 1).Select((value, t) => t < 200 ? value : 4 * value)];
        Assert.Contains(BuiltIn.Mean.Bootstrap(x, Options).Notes, note => note.Kind == WarningKind.Shift);
        Assert.Contains(ArModel.Fit(x).Forecast(1, Options).Cautions, warning => warning.Kind == WarningKind.Shift);
        Assert.Empty(ArModel.Fit(Normals(400, 1)).Forecast(1, Options).Cautions);
    }

    [Fact]
    public void AModelSchemeSaysSoOnce() =>
        Assert.Single(BuiltIn.Mean.Bootstrap(AirPassengers, Scheme.Sieve(), Options).Warnings, text => text.Contains("The series trends"));

    [Fact]
    public void OneValueThatDecidesAFitIsNamed()
    {
        double[] x = Normals(100, 1);
        x[30] = 50;
        Warned("at row 30", ArModel.Fit(x, 1).Forecast(1, Options).Warnings);
        Warned("at row 30", ArmaModel.Fit(x, 1, 0).Warnings);
        Assert.Empty(ArModel.Fit(x, 1, ArMethod.Robust).Warnings);
    }
}
