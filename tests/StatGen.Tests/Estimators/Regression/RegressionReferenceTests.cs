using StatGen.Robust;

namespace StatGen.Tests;

public class RegressionReferenceTests
{
    [Theory]
    [InlineData("stackloss")]
    [InlineData("stars")]
    [InlineData("skewedErrors")]
    public void AgreesWithLmrob(string name)
    {
        RegressionSample sample = RegressionSample.Named(name);
        for (int seed = 0; seed < 10; seed++)
        {
            MMRegression fit = sample.Fit(new() { Seed = seed });
            Close.To(TestData.Values($"{name}.mm"), fit.Coefficients.ToArray(), 1e-6);
            Close.To(TestData.Values($"{name}.s"), fit.InitialFit.Coefficients.ToArray(), 1e-6);
            Close.To(TestData.Value($"{name}.scale"), fit.Scale, 1e-8);
            Close.To(TestData.Values($"{name}.sandwichSe"), fit.StandardErrors.ToArray(), 1e-6);
            Assert.True(fit.Converged);
            Assert.Empty(fit.Warnings);
        }
    }

    [Fact]
    public void OptionsAgreeWithLmrob()
    {
        Close.To(TestData.Value("tuning85", "robust.json"), Bisquare.WithEfficiency(0.85).Tuning, 1e-9);
        AssertAgrees("stackloss", RegressionSample.Named("stackloss").Fit());
        AssertAgrees("stackloss85", RegressionSample.Named("stackloss").Fit(new() { Efficiency = 0.85 }));
        AssertAgrees("starsThroughOrigin", RegressionSample.Named("stars").Fit(new() { Intercept = false }));
        AssertAgrees("sunspotLocation", MMRegression.Fit(new double[120, 0], TestData.Sunspots));
    }

    [Fact]
    public void EveryFormOfInputGivesTheSameBits()
    {
        RegressionSample stars = RegressionSample.Named("stars");
        double[] y = stars.Y.ToArray(),
            column = stars.X.Column(0).ToArray();
        MMRegression fit = stars.Fit();
        Assert.All(
            [MMRegression.Fit(stars.X.ToArray(), y), MMRegression.Fit(stars.X.ToRowArrays(), y), MMRegression.Fit(column, y)],
            other => Assert.Equal(fit.Coefficients, other.Coefficients)
        );
        Assert.All(
            [
                SRegression.Fit(stars.X, stars.Y),
                SRegression.Fit(stars.X.ToArray(), y),
                SRegression.Fit(stars.X.ToRowArrays(), y),
                SRegression.Fit(column, y),
            ],
            other => Assert.Equal(fit.InitialFit.Coefficients, other.Coefficients)
        );
        Assert.Equal(RegressionSample.Named("stars"), stars);
    }

    [Fact]
    public void PredictsTheFittedValues()
    {
        RegressionSample sample = RegressionSample.Named("stackloss");
        MMRegression fit = sample.Fit();
        Close.To((sample.Y - fit.Residuals).ToArray(), fit.Predict(sample.X).ToArray(), 1e-12);
        Close.To(42 - fit.Residuals[0], fit.Predict(80, 27, 89), 1e-12);
        Assert.Contains("3 columns, but has 2", Assert.Throws<ArgumentException>(() => fit.Predict(80, 27)).Message);
    }

    [Fact]
    public void PrintsAReport() =>
        Assert.Equal(
            """
            MM-regression at 95% efficiency: 47 rows, 4 with no weight, scale 0.471458
                            Estimate    Std. error
            Intercept       -4.96939       3.41003
            x[0]             2.25316      0.769061
            """,
            RegressionSample.Named("stars").Fit().ToString()
        );

    private static void AssertAgrees(string name, RobustRegression fit)
    {
        Close.To(TestData.Values($"{name}.coefficients", "robust.json"), fit.Coefficients.ToArray(), 1e-6);
        Close.To(TestData.Value($"{name}.scale", "robust.json"), fit.Scale, 1e-8);
        Close.To(TestData.Values($"{name}.covariance", "robust.json"), fit.Covariance.ToColumnMajorArray(), 1e-5);
        Close.To(TestData.Values($"{name}.weights", "robust.json"), fit.Weights.ToArray(), 0, 1e-6);
        Close.To(TestData.Values($"{name}.residuals", "robust.json"), fit.Residuals.ToArray(), 0, 1e-6);
    }
}
