namespace StatGen.Tests;

public class LeastSquaresTests
{
    private static readonly double[] Regressors = [.. Enumerable.Range(0, 3).SelectMany(j => TestData.Column("stackloss.csv", j))];
    private static readonly double[] Loss = TestData.Column("stackloss.csv", 3);

    [Fact]
    public void AgreesWithR()
    {
        LeastSquares fit = LeastSquares.Fit(Regressors, Loss);
        Close.To(TestData.Values("leastSquares.coefficients", "robust.json"), fit.Coefficients, 1e-10);
        Close.To(TestData.Values("leastSquares.se", "robust.json"), fit.StandardErrors(), 1e-10);
        Close.To(
            TestData.Values("leastSquares.throughOrigin", "robust.json"),
            LeastSquares.Fit(Regressors, Loss, intercept: false).Coefficients,
            1e-10
        );
    }

    [Theory]
    [InlineData(1, 1e12)]
    [InlineData(1e-200, 0)]
    [InlineData(1e200, 0)]
    public void UnitsAndOffsetsCostNoAccuracy(double unit, double offset)
    {
        LeastSquares plain = LeastSquares.Fit(Regressors, Loss);
        LeastSquares moved = LeastSquares.Fit([.. Regressors.Select(x => (x * unit) + offset)], Loss);
        Close.To(plain.Coefficients.AsSpan(1), [.. moved.Coefficients.Skip(1).Select(slope => slope * unit)], 1e-12);
        Close.To(plain.Residuals, moved.Residuals, 0, 1e-12);
    }

    [Fact]
    public void NamesTheCollinearColumn()
    {
        Assert.Null(LeastSquares.Fit(Regressors, Loss).CollinearColumn);
        Assert.Equal(3, LeastSquares.Fit([.. Regressors, .. Regressors[..21].Select(x => (0.1 * x) + 1e9)], Loss).CollinearColumn);
        Assert.Equal(0, LeastSquares.Fit([0.1, 0.1, 0.1], [1, 2, 4]).CollinearColumn);
    }

    [Fact]
    public void CholeskySolvesAndSeesSingularityInAnyUnits()
    {
        double[] solution = [14, 21, 26];
        Assert.True(Cholesky.TrySolve([4, 2, 2, 2, 5, 3, 2, 3, 6], solution));
        Close.To([1, 2, 3], solution, 1e-14);
        Assert.Equal(-1, Cholesky.Factor([1e-30, 0.5, 0.5, 1e30], 2));
        Assert.Equal(1, Cholesky.Factor([3, 0.1 * 3, 0.1 * 3, 0.1 * 0.1 * 3], 2));
    }
}
