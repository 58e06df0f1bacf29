using MathNet.Numerics.LinearAlgebra;

namespace StatGen;

/// <summary>
/// Wald's test of q restrictions. Its statistic is the largest squared t ratio among their combinations. The replicates find that
/// combination, its own default p-value gives t on the blocks' v degrees of freedom, and t^2 has Hotelling's distribution:
/// v q / (v - q + 1) times F on q and v - q + 1.
/// </summary>
internal static class WaldTest
{
    public static double PValue(RegressionRun run, BootstrapResult first, Contrast[] restrictions, double[] values)
    {
        int count = restrictions.Length;
        BootstrapResult[] results = run.Repeat(restrictions, first);
        if (count == 1)
        {
            return results[0].PValue(values[0]);
        }

        if (results.Any(result => result.Set.Count < 2 || result.Set.AreAllEqual))
        {
            return double.NaN;
        }

        double freedom = FreedomOf(results[0].Calibration);
        if (!(freedom >= count))
        {
            throw Guard.Error(
                nameof(restrictions),
                $"The blocks or clusters of this bootstrap have only {freedom:0.#} degrees of freedom, too few to test {count} "
                    + $"restrictions together. Test fewer, or use shorter blocks."
            );
        }

        double[] weights = MostTelling(results, values);
        if (!weights.AsSpan().ContainsAnyExcept(0))
        {
            return 1;
        }

        BootstrapResult combined = run.Repeat([Contrast.Sum("the restrictions", restrictions, weights)], first)[0];
        double t = RatioOf(combined, Reductions.Dot(weights, values), freedom);
        return Math.Max(HotellingTail(t, count, freedom), 1.0 / (first.Replicates.Length + 1));
    }

    /// <summary>The chance that the largest t ratio among the combinations of so many estimates is further from 0.</summary>
    public static double HotellingTail(double t, int count, double freedom)
    {
        double left = freedom - count + 1;
        return Fisher.Tail(t * t * left / (freedom * count), count, left);
    }

    public static double FreedomOf(Calibration calibration)
    {
        BoundStatistic statistic = calibration.Diagnosis.Statistic;
        BootstrapPlan blocks = statistic is FixedRegressorStatistic held ? held.BlocksOf(calibration, output: null) : calibration.Plan;
        return statistic.Influence.Min(influence => blocks.SumBlocks(new SeriesProfile(influence).Values).Freedom);
    }

    /// <summary>Many restrictions need a t past the least p-value of a result. There a coefficient's ends grow in proportion.</summary>
    private static double RatioOf(BootstrapResult combined, double value, double freedom)
    {
        const double LeastTail = 1e-9;
        (double tail, double distance) = (combined.TwoSidedTail(value) / 2, value - combined.Estimate);
        if (tail > LeastTail)
        {
            return Student.Quantile(freedom, tail);
        }

        double reach = combined.Bounds.DefaultBound(distance < 0 ? LeastTail : 1 - LeastTail) - combined.Estimate;
        return Student.Quantile(freedom, LeastTail) * double.MaxNumber(1, distance / reach);
    }

    /// <summary>The inverse of the replicates' covariance, times the estimates' distances from their values.</summary>
    private static double[] MostTelling(BootstrapResult[] results, double[] values)
    {
        Vector<double> errors = CreateVector.DenseOfEnumerable(results.Select(result => result.StandardError));
        Matrix<double> correlation = new VectorBootstrapResult(results).Covariance.PointwiseDivide(errors.OuterProduct(errors));
        Vector<double> ratios = CreateVector.Dense(results.Length, i => (results[i].Estimate - values[i]) / errors[i]);
        return DenseMatrices.IsDefinite(correlation)
            ? (DenseMatrices.InvertDefinite(correlation) * ratios).PointwiseDivide(errors).ToArray()
            : throw Guard.Error(
                "restrictions",
                $"One of the restrictions follows from the others, or there are too few replicates to tell them apart."
            );
    }
}
