using StatGen.Models;
using static StatGen.Tests.ModelData;

namespace StatGen.Tests;

public class VarModelTests
{
    [Fact]
    public void YuleWalkerMatchesR()
    {
        VarModel model = VarModel.Fit(Swings);
        Assert.Equal(Value("vectorYuleWalker.order"), model.Order);
        Close.To(Values("vectorYuleWalker.coefficients"), ByRow(model), 1e-8);
        Assert.True(model.IsStationary);
        Assert.Empty(model.FitWarnings);
    }

    [Fact]
    public void LeastSquaresMatchesR()
    {
        VarModel model = VarModel.Fit(Swings, 2, ArMethod.LeastSquares);
        Close.To(Values("vectorLeastSquares.coefficients"), ByRow(model), 1e-8);
        Close.To(Values("vectorLeastSquares.intercepts"), [.. model.Intercepts], 1e-8);
        Close.To(Values("vectorLeastSquares.covariance"), model.InnovationCovariance.ToRowMajorArray(), 1e-8);
        Assert.StartsWith("VAR(2) by least squares, 1800 rows of 2 columns", model.ToString(), StringComparison.Ordinal);
    }

    [Theory]
    [MemberData(nameof(ArModelTests.Methods), MemberType = typeof(ArModelTests))]
    public void OneColumnGivesTheAutoregression(ArMethod method)
    {
        ArModel scalar = ArModel.Fit(TestData.Sunspots, 3, method);
        VarModel vector = VarModel.Fit(TestData.Sunspots, 3, method);
        Close.To([.. scalar.Coefficients, scalar.Intercept, scalar.Radius], [.. ByRow(vector), vector.Intercepts[0], vector.Radius], 1e-9);
        Close.To(scalar.Residuals.Span, vector.Residuals.Column(0), 0, 1e-9);
    }

    [Fact]
    public void ColumnsMayHaveVeryDifferentUnits()
    {
        double[] small = [.. Swings.Column(0).ToArray().Select(value => value * 1e-12)];
        VarModel plain = VarModel.Fit(Swings),
            scaled = VarModel.Fit(Series.FromColumns(small, Swings.Column(1).ToArray()));
        Close.To(plain.Radius, scaled.Radius, 1e-9);
        Close.To(plain.Coefficients[0][1, 0] * 1e12, scaled.Coefficients[0][1, 0], 1e-9);
    }

    [Fact]
    public void BadInputIsNamed()
    {
        double[] noise = Normals(100, 1);
        Refused("Column 1 of series is constant", () => VarModel.Fit(Series.FromColumns(noise, new double[100])));
        Refused("Column 2 of series", () => VarModel.Fit(Series.FromColumns(noise, Normals(100, 2), noise)));
        Refused("too short for VAR(40) of 2 columns", () => VarModel.Fit(Series.FromColumns(noise, Normals(100, 2)), 40));
        Warned("Column 1 looks explosive", VarModel.Fit(Series.FromColumns(noise, Explosive)).Warnings);
        Assert.False(VarModel.Fit(Series.FromColumns(noise, Explosive), 1, ArMethod.LeastSquares).IsStationary);
    }

    private static double[] ByRow(VarModel model) => [.. model.Coefficients.SelectMany(matrix => matrix.ToRowMajorArray())];
}
