using MathNet.Numerics.LinearAlgebra;
using StatGen.Models;

namespace StatGen.Tests;

public class LeastSquaresReferenceTests
{
    private const string File = "regression.json";

    public static TheoryData<string> Ordinary => ["investment", "weighted", "throughOrigin", "petersen", "lake", "mean"];

    public static TheoryData<string> TwoStage => ["twoStage", "weightedTwoStage"];

    [Theory]
    [MemberData(nameof(Ordinary))]
    [MemberData(nameof(TwoStage))]
    public void TheFitAndItsErrorsAreThoseOfR(string name)
    {
        LeastSquaresRegression fit = RegressionCase.Named(name).Fit();
        int[] ids = name == "petersen" ? RegressionCase.Firms : [.. Enumerable.Range(1, fit.Residuals.Count).Select(row => row % 5)];

        Same("coefficients", fit.Coefficients);
        Same("residuals", fit.Residuals.Take(19));
        Same("errors", fit.StandardErrors);
        Same("errors", fit.Covariance.Diagonal().PointwiseSqrt());
        Same("white", fit.NeweyWestErrors(0));
        Same("lag4", fit.NeweyWestErrors(4));
        Same("lag4Covariance", fit.NeweyWestCovariance(4).Enumerate());
        Assert.Equal(TestData.Value($"{name}.lags", File), fit.NeweyWestLags());
        Same("automatic", fit.NeweyWestErrors());
        Assert.Equal(TestData.Value($"{name}.prewhitenedLags", File), fit.NeweyWestLags(prewhiten: true));
        Same("prewhitened", fit.NeweyWestErrors(prewhiten: true));
        Same("clustered", fit.ClusteredErrors(ids));
        Same("clusteredCovariance", fit.ClusteredCovariance(ids.Select(id => $"group {id}")).Enumerate());

        void Same(string key, IEnumerable<double> actual) => Close.To(TestData.Values($"{name}.{key}", File), [.. actual], 1e-8);
    }

    [Theory]
    [MemberData(nameof(Ordinary))]
    public void TheSummaryIsThatOfR(string name)
    {
        var fit = (OlsRegression)RegressionCase.Named(name).Fit();

        Close.To(TestData.Value($"{name}.sigma", File), fit.ResidualStandardError, 1e-10);
        Close.To(TestData.Value($"{name}.rSquared", File), fit.RSquared, 1e-10, 1e-14);
        Close.To(TestData.Value($"{name}.adjusted", File), fit.AdjustedRSquared, 1e-10, 1e-14);
        Close.To(TestData.Values($"{name}.leverages", File), [.. fit.Leverages.Take(19)], 1e-10);
    }

    [Theory]
    [MemberData(nameof(TwoStage))]
    public void TheFirstStageHasTheFOfR(string name) =>
        Close.To(TestData.Value($"{name}.firstStageF", File), ((TwoStageRegression)RegressionCase.Named(name).Fit()).FirstStageF, 1e-9);

    /// <summary>The certified values of NIST's Statistical Reference Datasets.</summary>
    [Fact]
    public void LongleyHasItsCertifiedValuesToTwelveDigits()
    {
        LeastSquaresRegression fit = RegressionCase.Longley.Fit();
        double[] coefficients =
        [
            -3482258.63459582,
            15.0618722713733,
            -0.0358191792925910,
            -2.02022980381683,
            -1.03322686717359,
            -0.0511041056535807,
            1829.15146461355,
        ];
        double[] errors =
        [
            890420.383607373,
            84.9149257747669,
            0.0334910077722432,
            0.488399681651699,
            0.214274163161675,
            0.226073200069370,
            455.478499142212,
        ];

        Close.To(coefficients, fit.Coefficients.ToArray(), 1e-12);
        Close.To(errors, fit.StandardErrors.ToArray(), 1e-12);
        Close.To(0.995479004577296, fit.RSquared, 1e-12);
    }

    [Fact]
    public void TheReportHasTheFiguresOfSummaryInR()
    {
        RegressionCase data = RegressionCase.Investment;
        string report = OlsRegression.Fit(data.X, data.Y, new() { Names = ["RealGNP", "RealInt"] }).ToString();

        Assert.Matches(@"RealGNP +0\.1691 +0\.02057 +8\.224 +3\.87E-07", report);
        Assert.Matches(@"RealInt +-1\.001 +2\.369 +-0\.4228 +0\.678", report);
        Assert.Matches(@"least -34\.99, lower quartile -6\.638, median 0\.1(79|80)\d, upper quartile 10\.41, greatest 26\.29", report);
        Assert.Contains("17.21 on 16 degrees of freedom", report);
        Assert.Contains("R squared 0.8141, adjusted 0.7908", report);
        Assert.Contains("F 35.03 on 2 and 16 degrees of freedom, p 1.43E-06", report);
    }

    [Fact]
    public void EveryFormOfTheDataGivesTheSameFitAndPredictsItsFittedValues()
    {
        (double[][] rows, double[] y) = (RegressionCase.Lake.X, RegressionCase.Lake.Y);
        Matrix<double> x = CreateMatrix.DenseOfRowArrays(rows);
        double[] years = x.Column(0).ToArray();
        LeastSquaresRegression[] fits =
        [
            OlsRegression.Fit(years, y),
            OlsRegression.Fit(x.ToArray(), y),
            OlsRegression.Fit(x, CreateVector.DenseOfArray(y)),
            TwoStageRegression.Fit(years, y, years),
            TwoStageRegression.Fit(x.ToArray(), y, x.ToArray()),
            TwoStageRegression.Fit(x, CreateVector.DenseOfArray(y), x),
        ];

        Assert.All(fits, fit =>
        {
            Close.To(TestData.Values("lake.coefficients", File), fit.Coefficients.ToArray(), 1e-10);
            Close.To(fit.FittedValues.ToArray(), fit.Predict(x).ToArray(), 1e-13);
            Close.To(fit.FittedValues[0], fit.Predict(1875), 1e-13);
        });
    }

    [Theory]
    [InlineData(1e-180, 1e-160)]
    [InlineData(1e170, 1e200)]
    public void UnitsWhoseSquaresDoNotFitADoubleChangeNothing(double unitOfX, double unitOfY)
    {
        RegressionCase data = RegressionCase.Lake;
        LeastSquaresRegression plain = data.Fit();
        var scaled = OlsRegression.Fit([.. data.X.Select(row => row[0] * unitOfX)], [.. data.Y.Select(y => y * unitOfY)]);

        Close.To(plain.Coefficients[1] * (unitOfY / unitOfX), scaled.Coefficients[1], 1e-11);
        Close.To(plain.NeweyWestErrors()[1] * (unitOfY / unitOfX), scaled.NeweyWestErrors()[1], 1e-11);
        Close.To(plain.RSquared, scaled.RSquared, 1e-11);
    }
}
