using MathNet.Numerics.LinearAlgebra;
using StatGen.Robust;

namespace StatGen.Tests;

public class RegressionRobustnessTests
{
    [Theory]
    [InlineData(1e-9, 1e-9)]
    [InlineData(1e9, -1e9)]
    [InlineData(1e-9, 1e9)]
    [InlineData(1, 1e200)]
    [InlineData(1e-200, 1e-200)]
    public void ResultsFollowTheUnits(double unitOfX, double unitOfY)
    {
        RegressionSample sample = RegressionSample.Named("stackloss");
        MMRegression plain = sample.Fit(),
            scaled = MMRegression.Fit(sample.X * unitOfX, sample.Y * unitOfY);
        Vector<double> units = CreateVector.Dense(4, j => j == 0 ? unitOfY : unitOfY / unitOfX);
        Close.To(plain.Coefficients.PointwiseMultiply(units).ToArray(), scaled.Coefficients.ToArray(), 1e-9);
        Close.To(plain.StandardErrors.PointwiseMultiply(units.PointwiseAbs()).ToArray(), scaled.StandardErrors.ToArray(), 1e-9);
        Close.To(plain.Scale * Math.Abs(unitOfY), scaled.Scale, 1e-9);
    }

    [Fact]
    public void ShiftsMoveOnlyTheIntercept()
    {
        RegressionSample sample = RegressionSample.Named("stackloss");
        MMRegression plain = sample.Fit(),
            shifted = MMRegression.Fit(sample.X + 1e9, sample.Y + 1e9);
        Close.To(plain.Coefficients.ToArray().AsSpan(1), shifted.Coefficients.ToArray().AsSpan(1), 1e-9);
        Close.To(plain.StandardErrors.ToArray().AsSpan(1), shifted.StandardErrors.ToArray().AsSpan(1), 1e-9);
        Close.To(plain.Coefficients[0] + (1e9 * (1 - plain.Coefficients.Skip(1).Sum())), shifted.Coefficients[0], 1e-9);
    }

    [Fact]
    public void AHugeOffsetRegressorIsAsGoodAsASmallOne()
    {
        double[] steps = [.. Enumerable.Range(0, 50).Select(i => (double)i)],
            y = [.. steps.Zip(TestData.Ar1(50, 0, seed: 1), (i, error) => i + error)];
        MMRegression small = MMRegression.Fit(steps, y),
            huge = MMRegression.Fit([.. steps.Select(i => 1e14 + (1e12 * i))], y);
        Close.To(small.Coefficients[1] / 1e12, huge.Coefficients[1], 1e-10);
        Close.To(small.StandardErrors[1] / 1e12, huge.StandardErrors[1], 1e-9);
    }

    [Theory]
    [InlineData(200, 1, 0, 1e3)]
    [InlineData(200, 3, 10, 1e3)]
    [InlineData(200, 3, 1e12, 1e15)]
    [InlineData(5000, 10, 10, 1e3)]
    public void FortyPercentOfOutliersLeaveTheCleanFit(int rows, int columns, double leverage, double distance)
    {
        RegressionSample sample = RegressionSample.Simulated(rows, columns, seed: 2);
        int bad = rows * 2 / 5;
        for (int row = 0; row < bad; row++)
        {
            sample.X[row, 0] += leverage;
            sample.Y[row] -= distance;
        }

        MMRegression fit = sample.Fit(),
            clean = sample.Rows(Enumerable.Range(bad, rows - bad)).Fit();
        Assert.Empty(fit.Warnings);
        Assert.All(fit.Weights.Take(bad), weight => Assert.Equal(0, weight));
        Assert.InRange((fit.Coefficients - clean.Coefficients).PointwiseDivide(clean.StandardErrors).AbsoluteMaximum(), 0, 1);
        Close.To(clean.StandardErrors.ToArray(), fit.StandardErrors.ToArray(), 0.25);
    }

    [Theory]
    [InlineData(1e5)]
    [InlineData(1e7)]
    [InlineData(1e9)]
    public void AFarRowOnThePlaneIsUsed(double distance)
    {
        RegressionSample sample = RegressionSample.Simulated(100, 3, seed: 3);
        SRegression others = sample.Rows(Enumerable.Range(1, 99)).Fit().InitialFit;
        sample.X[0, 0] = distance;
        sample.Y[0] = others.Predict(sample.X)[0];
        MMRegression fit = sample.Fit();
        Assert.True(fit.Converged);
        Close.To(1, fit.Weights[0], 1e-6);

        // That row pins the first slope, and the other rows give the rest.
        Close.To(others.Coefficients[1], fit.Coefficients[1], 10 / distance);
        Close.To([1, 1, 1, 1], fit.Coefficients.ToArray(), 0.4);
        Assert.InRange(fit.StandardErrors[2], 0.05, 0.2);
    }

    [Theory]
    [InlineData(9, 1, 1)]
    [InlineData(10, 4, 0.1)]
    [InlineData(9, 0, 1e-9)]
    [InlineData(3000, 1200, 0.1)]
    public void AnExactFitIsMarked(int rows, int outliers, double unit)
    {
        double[] x = [.. Enumerable.Range(1, rows).Select(i => i * unit)];
        MMRegression fit = MMRegression.Fit(
            x,
            [.. x.Select((value, i) => i < rows - outliers ? (3 * unit) + (2 * value) : 500 * unit * (i - 7.5))]
        );
        Close.To([3 * unit, 2], fit.Coefficients.ToArray(), 1e-12);
        Assert.True(fit.IsExactFit && fit.Converged && fit.InitialFit.IsExactFit);
        Assert.Equal(0, fit.Scale);
        Assert.Equal([.. Enumerable.Repeat(1.0, rows - outliers), .. new double[outliers]], fit.Weights.ToArray());
        Assert.Equal([0, 0], fit.StandardErrors.ToArray());
        Assert.Contains("exact", Assert.Single(fit.Warnings));
    }

    [Fact]
    public void SmallErrorsAreNotTakenForAnExactFit()
    {
        RegressionSample sample = RegressionSample.Named("skewedErrors");
        MMRegression fit = MMRegression.Fit(sample.X, sample.Y + (1e9 * sample.X.Column(0)));
        Close.To(TestData.Value("skewedErrors.scale"), fit.Scale, 1e-5);
        Assert.Empty(fit.Warnings);
    }

    [Theory]
    [InlineData(20)]
    [InlineData(5000)]
    public void ADummyOfTwoRowsIsFittedTheSameEachTime(int rows)
    {
        RegressionSample sample = RegressionSample.Simulated(rows, 1, seed: 4);
        Vector<double> dummy = CreateVector.Dense(rows, row => row is 3 or 11 ? 1.0 : 0);
        sample = new(sample.X.InsertColumn(1, dummy), sample.Y + (50 * dummy));
        MMRegression fit = sample.Fit();
        Assert.True(fit.Converged);
        Close.To(50, fit.Coefficients[2], 0, 3);
        Assert.Equal(fit.Coefficients, sample.Fit().Coefficients);
    }

    [Fact]
    public void ADummyOfOneRowIsWarnedOf()
    {
        RegressionSample sample = RegressionSample.Simulated(30, 1, seed: 5);
        MMRegression fit = MMRegression.Fit(sample.X.InsertColumn(1, CreateVector.Dense(30, row => row == 3 ? 1.0 : 0)), sample.Y);
        Assert.Contains(fit.Warnings, warning => warning.Contains("too small", StringComparison.Ordinal));
    }

    [Theory]
    [InlineData(0, 1e30)]
    [InlineData(1e9, 1e8)]
    public void ASteepPlaneThroughAnOutlierIsNotTakenForAnExactFit(double offset, double outlier)
    {
        double[] x = [.. Enumerable.Range(0, 100).Select(row => row < 30 ? offset + 1 : offset)],
            errors = TestData.Ar1(100, 0, seed: 6);
        MMRegression Fit(double far) => MMRegression.Fit(x, [.. errors.Select((error, row) => row < 8 ? far : error)]);
        Close.To(Fit(100).Scale, Fit(outlier).Scale, 1e-9);
        Close.To(Fit(100).Coefficients[1], Fit(outlier).Coefficients[1], 1e-7);
    }

    [Fact]
    public void FewRowsNeverGiveANegativeVariance()
    {
        MMRegression[] fits = [.. Enumerable.Range(0, 300).Select(seed => RegressionSample.Simulated(8, 2, seed).Fit())];
        Assert.All(fits, fit => Assert.True(fit.StandardErrors.ForAll(error => error > 0)));
        Assert.Contains(fits.SelectMany(fit => fit.Warnings), warning => warning.Contains("negative variance", StringComparison.Ordinal));
    }

    [Fact]
    public void StoppingEarlyIsWarnedOf()
    {
        MMRegression fit = RegressionSample.Named("stars").Fit(new() { MaxIterations = 1 });
        Assert.False(fit.Converged);
        Assert.Contains("Warning: The fit did not converge", fit.ToString());
    }

    [Fact]
    public void RowsLeftOutGetAResidualButNoWeight()
    {
        RegressionSample sample = RegressionSample.Named("stackloss");
        int[] kept = [.. Enumerable.Range(0, 21).Except([5, 9])];
        MMRegression fit = MMRegression.Fit(RegressionData.From(sample.X, sample.Y), null, kept),
            alone = sample.Rows(kept).Fit();
        Assert.Equal(alone.Coefficients, fit.Coefficients);
        Assert.Equal(alone.Weights.ToArray(), kept.Select(fit.Weights.At));
        Assert.Equal((0, 0), (fit.Weights[5], fit.Weights[9]));
        Close.To((sample.Y - fit.Predict(sample.X)).ToArray(), fit.Residuals.ToArray(), 0, 1e-12);
    }

    [Fact]
    public void BadInputIsNamed()
    {
        var (x, y) = RegressionSample.Named("stackloss");
        AssertRefused("Column 3 of x", () => MMRegression.Fit(x.InsertColumn(3, x.Column(1)), y));
        AssertRefused("Column 3 of x", () => MMRegression.Fit(x.InsertColumn(3, (0.1 * x.RowSums()) + 1e9), y));
        AssertRefused("Column 0 of x (counted from 0) is constant", () => MMRegression.Fit([1, 1, 1], [1, 2, 4]));
        AssertRefused("2 rows for 2 coefficients", () => MMRegression.Fit([1, 2], [1, 2]));
        AssertRefused("x has 3 rows, but y has 2", () => MMRegression.Fit([1, 2, 3], [1, 2]));
        AssertRefused("x holds NaN at row 1 of column 0", () => MMRegression.Fit([1, double.NaN, 3], [1, 2, 4]));
        AssertRefused("y holds Infinity at row 2", () => MMRegression.Fit([1, 2, 3], [1, 2, double.PositiveInfinity]));
        AssertRefused("y holds 1E+300 at row 3", () => MMRegression.Fit([1, 2, 3, 4], [1, 2, 4, 1e300]));
        AssertRefused("row 1 has 2", () => MMRegression.Fit(
                [
                    [1],
                    [2, 3],
                    [4],
                ],
                [1, 2, 4]
            ));
        AssertRefused("is 95", () => new RobustRegressionOptions { Efficiency = 95 });
        AssertRefused("Subsets must be from 1", () => new RobustRegressionOptions { Subsets = 0 });
    }

    private static void AssertRefused(string reason, Func<object> call) =>
        Assert.Contains(reason, Assert.Throws<ArgumentException>(call).Message);
}
