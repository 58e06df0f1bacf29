using MathNet.Numerics.LinearAlgebra;
using StatGen.Models;
using static StatGen.Tests.ModelData;

namespace StatGen.Tests;

/// <summary>The filters against the plain Gaussian density, with its whole covariance matrix written out.</summary>
public class FilterTests
{
    private static readonly ArimaOrders[] Models =
    [
        new(0, 0, 0),
        new(3, 0, 0),
        new(0, 0, 4),
        new(5, 0, 2),
        new(1, 2, 1),
        new(0, 1, 1, 0, 1, 1, 4),
        new(2, 0, 1, 1, 1, 2, 3),
        new(4, 1, 0, 2, 0, 0, 2),
    ];

    public static IEnumerable<object[]> Cases =>
        from model in Enumerable.Range(0, Models.Length)
        from rows in new[] { 23, 171 }
        from hasGaps in new[] { false, true }
        select new object[] { model, rows, hasGaps };

    [Theory]
    [MemberData(nameof(Cases))]
    public void TheLikelihoodIsTheGaussianDensity(int model, int rows, bool hasGaps)
    {
        ArimaOrders orders = Models[model];
        double[] x = Normals(rows, model);
        int[] gaps = hasGaps ? [orders.LostRows + 1, 12, 13, rows - 1] : [];
        Array.ForEach(gaps, row => x[row] = double.NaN);
        var data = new ArimaData(x, Normals(rows, 99), orders, hasDrift: false);
        var likelihood = new ArimaLikelihood(data, orders, CancellationToken.None);
        double[] point = [.. Normals(orders.Count + 1, 7).Skip(1).Select(value => 0.3 * value)];
        double value = likelihood.Evaluate(point);

        // Given the first rows, the rest less their continuation are the differences, summed.
        int[] kept = [.. Enumerable.Range(0, rows - orders.LostRows).Where(t => !gaps.Contains(t + orders.LostRows))];
        Matrix<double> whole = Covariance(likelihood.Coefficients, orders, rows - orders.LostRows);
        var factored = CreateMatrix.Dense(kept.Length, kept.Length, (i, j) => whole[kept[i], kept[j]]).Cholesky();
        Matrix<double> columns = CreateMatrix.DenseOfColumnArrays(data.Columns.Select(column => BeyondStart(column, orders, kept)));
        Matrix<double> whitened = factored.Factor.Solve(columns);
        Matrix<double> terms = whitened.RemoveColumn(0);
        Vector<double> slopes = terms.QR().Solve(whitened.Column(0));
        Vector<double> residuals = whitened.Column(0) - (terms * slopes);
        Close.To(Math.Log(residuals * residuals / kept.Length) + (factored.DeterminantLn / kept.Length), value, 0, 1e-8);
        Close.To(residuals.ToArray(), likelihood.Residuals, 0, 1e-6);
        Close.To(slopes.ToArray(), likelihood.Slopes, 0, 1e-6);
    }

    [Theory]
    [InlineData(2)]
    [InlineData(4)]
    [InlineData(6)]
    public void BothFiltersContinueACompleteSeriesAlike(int model)
    {
        ArimaOrders orders = Models[model];
        var coefficients = new ArimaCoefficients(orders);
        coefficients.SetPoint(Normals(orders.Count, 3));
        Close.To(Continued(new CompleteContinuation(orders)), Continued(new GapContinuation(orders, CancellationToken.None)), 1e-8, 1e-8);

        double[] Continued(IContinuation filter)
        {
            Assert.True(filter.TryCondition(coefficients, Normals(15, 1)));
            filter.Continue(Normals(5, 4));
            double[] path = Normals(20, 2);
            filter.Continue(path);
            return path;
        }
    }

    /// <summary>The gaps lie among the first rows, a season apart, side by side, and at the end.</summary>
    [Theory]
    [InlineData(0, new[] { 7 })]
    [InlineData(3, new[] { 0, 1, 60, 199 })]
    [InlineData(4, new[] { 1, 100, 101, 102, 198, 199 })]
    [InlineData(5, new[] { 2, 6, 10, 11, 197 })]
    [InlineData(6, new[] { 0, 3, 4, 50, 196, 199 })]
    [InlineData(7, new[] { 5, 150 })]
    public void TheFilterForFewGapsIsThatForAny(int model, int[] gaps)
    {
        ArimaOrders orders = Models[model];
        double[] x = Normals(200, model);
        Array.ForEach(gaps, row => x[row] = double.NaN);
        var data = new ArimaData(x, Normals(200, 99), orders, hasDrift: false);
        var coefficients = new ArimaCoefficients(orders);
        coefficients.SetPoint([.. Normals(orders.Count + 1, 7).Skip(1).Select(value => 0.3 * value)]);

        Close.To(Whitened(new GapWhitener(data, orders, default)), Whitened(new FewGapsWhitener(data, orders, default)), 1e-8, 1e-8);
        Close.To(Continued(new GapContinuation(orders, default)), Continued(new FewGapsContinuation(data, orders)), 1e-8, 1e-8);

        double[] Whitened(IWhitener filter) =>
            [
                filter.Whiten(coefficients),
                .. filter.Whitened.SelectMany(column => column),
                .. Enumerable.Range(0, data.UsedRows).Select(filter.RowOf),
            ];

        double[] Continued(IContinuation filter)
        {
            Assert.True(filter.TryCondition(coefficients, x));
            filter.Continue(Normals(5, 4));
            double[] path = Normals(20, 2);
            filter.Continue(path);
            return path;
        }
    }

    [Fact]
    public void OneGapInALongSeasonTakesTheQuickFilter()
    {
        ArimaOrders airline = new(0, 1, 1, 0, 1, 1, 52);
        var data = new ArimaData([.. Normals(300, 1), double.NaN, .. Normals(323, 2)], null, airline, hasDrift: false);

        Assert.IsType<FewGapsWhitener>(ArimaFilters.Whitener(data, airline, default));
        Assert.IsType<FewGapsContinuation>(ArimaFilters.Continuation(data, airline, default));
    }

    /// <summary>From a long stretch of the impulse response.</summary>
    private static Matrix<double> Covariance(ArimaCoefficients coefficients, ArimaOrders orders, int rows)
    {
        double[] impulse = [1, .. coefficients.Theta, .. new double[3000]];
        LagPolynomial.Recurse(coefficients.Phi, impulse, 1);
        double[] gamma = [.. Enumerable.Range(0, rows).Select(lag => Reductions.Dot(impulse.AsSpan(lag), impulse))];
        double[] weights = [1, .. new double[rows]];
        LagPolynomial.Recurse(orders.Summation(), weights, 1);
        Matrix<double> summing = CreateMatrix.Dense(rows, rows, (i, j) => j <= i ? weights[i - j] : 0);
        return (summing * CreateMatrix.Dense(rows, rows, (i, j) => gamma[Math.Abs(i - j)])).TransposeAndMultiply(summing);
    }

    private static double[] BeyondStart(double[] column, ArimaOrders orders, int[] kept)
    {
        double[] continued = [.. column[..orders.LostRows], .. new double[column.Length - orders.LostRows]];
        LagPolynomial.Recurse(orders.Summation(), continued, orders.LostRows);
        return [.. kept.Select(t => column[t + orders.LostRows] - continued[t + orders.LostRows])];
    }
}
