using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.Statistics;
using StatGen.Robust;

namespace StatGen.Tests;

/// <summary>Builds replicates of the fast and robust bootstrap from a fit's pieces, by the formula written out.</summary>
public class RegressionLinearizationTests
{
    [Theory]
    [InlineData("stars")]
    [InlineData("skewedErrors")]
    public void ReplicatesSpreadAsInR(string name)
    {
        // The Monte Carlo error is about 1%.
        Close.To(TestData.Values($"{name}.frbSe"), Spreads(RegressionSample.Named(name).Fit(), 10_000), 0.04);
    }

    [Fact]
    public void ReplicatesFollowRefits()
    {
        RegressionSample sample = RegressionSample.Named("skewedErrors");
        MMRegression fit = sample.Fit();
        var pairs = Enumerable.Range(0, 300).Select(i => Resample(fit, i)).Select(rows => (Fast: Replicate(fit, rows), Refit: sample.Rows(rows).Fit())).ToArray();
        Assert.All([0, 1], j => Assert.InRange(Correlation.Pearson(pairs.Select(p => p.Fast[j]), pairs.Select(p => p.Refit.Coefficients[j])), 0.95, 1));
    }

    [Fact]
    public void OneRowMovesAnSFitAsItsLinearizationSays()
    {
        RegressionSample sample = RegressionSample.Simulated(2000, 1, seed: 1);
        SRegression fit = SRegression.Fit(sample.X, sample.Y);
        int[] rows = [.. Enumerable.Range(0, 2000)];
        rows[fit.Weights.MinimumIndex()] = (fit.Residuals - 0.7).AbsoluteMinimumIndex();
        Vector<double> moved = sample.Rows(rows).Fit().InitialFit.Coefficients - fit.Coefficients;
        Close.To(moved.ToArray(), Replicate(fit, rows), 0, 0.05 * moved.L2Norm());
    }

    [Fact]
    public void TheSandwichOfAnSFitMatchesItsReplicates()
    {
        RegressionSample sample = RegressionSample.Simulated(1000, 1, seed: 2);
        SRegression fit = SRegression.Fit(sample.X, sample.Y.PointwiseExp());
        Close.To(Spreads(fit, 2000), fit.StandardErrors.ToArray(), 0.06);
    }

    [Fact]
    public void FortyPercentOfOutliersLeaveTheSpreadOfReplicates()
    {
        RegressionSample sample = RegressionSample.Simulated(200, 1, seed: 3);
        sample.Y.MapIndexedInplace((row, y) => row < 80 ? y + 1e6 : y);
        Close.To(Spreads(sample.Rows(Enumerable.Range(80, 120)).Fit(), 2000), Spreads(sample.Fit(), 2000), 0.2);
    }

    private static double[] Spreads(RobustRegression fit, int count)
    {
        double[][] replicates = [.. Enumerable.Range(0, count).Select(i => Replicate(fit, Resample(fit, i)))];
        return [.. fit.Coefficients.Select((_, j) => replicates.Select(replicate => replicate[j]).StandardDeviation())];
    }

    private static int[] Resample(RobustRegression fit, int number)
    {
        var stream = new RandomStream(seed: 1, number);
        int[] rows = new int[fit.Weights.Count];
        new UniformIndices(rows.Length).Fill(ref stream, rows);
        return rows;
    }

    /// <summary>The replicate minus the estimate: M (beta* - beta) + d (s* - s).</summary>
    private static double[] Replicate(RobustRegression fit, int[] rows)
    {
        RegressionLinearization pieces = fit.Linearization!;
        double[] weights = new double[rows.Length];
        Array.ForEach(rows, row => weights[row] += pieces.W[row]);
        Vector<double> step = pieces.Gram(weights).Solve(pieces.Score(weights, pieces.U));
        double scaleChange = (rows.Sum(row => pieces.Rho0[row]) / pieces.Design.ScaleTarget) - 1;
        double[] change = (pieces.Scale * ((pieces.M * step) + (pieces.D * scaleChange))).ToArray();
        pieces.Design.ChangeToOriginal(change);
        return change;
    }
}
