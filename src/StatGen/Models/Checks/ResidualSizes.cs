using MathNet.Numerics;
using MathNet.Numerics.Statistics;

namespace StatGen.Models;

/// <summary>Tests a constant variance on the ranks of the residuals' sizes, whose distribution is the same under any tails.</summary>
internal static class ResidualSizes
{
    private const int MostLags = 10;

    /// <summary>
    /// Twice the smaller of two p-values: that of spells, in which large follows large, and that of a steady rise or fall.
    /// </summary>
    public static double PValue(double[] residuals)
    {
        double median = Selection.Median(residuals.ToArray());
        double[] ranks = ArrayStatistics.RanksInplace(Array.ConvertAll(residuals, residual => Math.Abs(residual - median)));
        Magnitude.Standardize(ranks, (ranks.Length + 1) / 2.0, ranks);
        double squares = Reductions.Dot(ranks, ranks);
        if (squares == 0)
        {
            return 1;
        }

        double ofSpells = SpecialFunctions.Erfc(SpellScore(ranks, squares) / Constants.Sqrt2) / 2;
        double ofTrend = SpecialFunctions.Erfc(Math.Abs(TrendScore(ranks, squares)) / Constants.Sqrt2);
        return Math.Min(1, 2 * Math.Min(ofSpells, ofTrend));
    }

    /// <summary>The first autocorrelations, summed with weights that fall in a line, over the standard error of that sum.</summary>
    private static double SpellScore(double[] ranks, double squares)
    {
        int lags = Math.Clamp(ranks.Length / 20, 1, MostLags);
        (double sum, double variance) = (0, 0);
        for (int lag = 1; lag <= lags; lag++)
        {
            double weight = lags + 1 - lag;
            sum += weight * Reductions.Dot(ranks.AsSpan(lag), ranks) / squares;
            variance += weight * weight / ranks.Length;
        }

        return sum / Math.Sqrt(variance);
    }

    /// <summary>Spearman's correlation with time, over its standard error.</summary>
    private static double TrendScore(double[] ranks, double squares)
    {
        double[] times = [.. ranks.Select((_, t) => t - ((ranks.Length - 1) / 2.0))];
        return Reductions.Dot(ranks, times) * Math.Sqrt((ranks.Length - 1) / (squares * Reductions.Dot(times, times)));
    }
}
