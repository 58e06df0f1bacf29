using System.Numerics.Tensors;
using MathNet.Numerics;

namespace StatGen.Models;

/// <summary>
/// Tests on the autocorrelations of residuals. Each is divided by its own standard error, the root of the sum of its squared
/// products (Lobato, Nankervis and Savin, 2001). The usual 1 / sqrt(n) would take spells of volatility for dependence, and miscount gaps.
/// </summary>
internal sealed class ResidualCorrelations
{
    private const int UsualLags = 10;
    private const int LeastDegreesOfFreedom = 3;
    private const int LeastSeasons = 3;

    /// <summary>
    /// A multiple of the period shows as well as the period itself, so a divisor with this share of its autocorrelation is preferred.
    /// </summary>
    private const double ShareOfAMultiple = 0.7;

    /// <summary>
    /// The least variance of a product, as a share of that under independence. Where no two rare events lie a lag apart, all its products
    /// are small and their sum is negative, which would pass for strong evidence.
    /// </summary>
    private const double LeastShareOfVariance = 0.5;

    /// <summary>The longer ones are a day in quarters of an hour, a week in hours, a day in five minutes and a year in days.</summary>
    private static readonly int[] Periods = [.. Enumerable.Range(2, 59), 96, 168, 288, 365];

    private readonly double[] _centred;
    private readonly double[] _squares;

    /// <summary>The mean of the squares, or 0 at a gap.</summary>
    private readonly double[] _usualSquares;

    /// <param name="residuals">With NaN at gaps.</param>
    public ResidualCorrelations(double[] residuals)
    {
        double mean = Reductions.Mean(ModelledSeries.Observed(residuals));
        _centred = Array.ConvertAll(residuals, residual => double.IsNaN(residual) ? mean : residual);
        Magnitude.Standardize(_centred, mean, _centred);
        _squares = new double[residuals.Length];
        TensorPrimitives.Multiply<double>(_centred, _centred, _squares);
        double usual = _squares.Sum() / residuals.Count(residual => !double.IsNaN(residual));
        _usualSquares = Array.ConvertAll(residuals, residual => double.IsNaN(residual) ? 0 : usual);
    }

    /// <summary>
    /// The p-value of the sum of squared scores, with a degree of freedom lost for each fitted coefficient (Box and Pierce, 1970).
    /// </summary>
    public double Portmanteau(int fitted)
    {
        int usual = Math.Min(UsualLags, _centred.Length / 5);
        int lags = Math.Max(usual, fitted + Math.Max(LeastDegreesOfFreedom, fitted / 2));
        double sum = Enumerable.Range(1, lags).Sum(lag => Math.Pow(Score(lag), 2));
        return SpecialFunctions.GammaUpperRegularized((lags - fitted) / 2.0, sum / 2);
    }

    /// <summary>The period whose first two multiples score highest, and its one-sided p-value times the number of periods tried.</summary>
    public (double PValue, int Period) StrongestSeason(int givenPeriod)
    {
        int[] tried = [.. Periods.Append(givenPeriod).Distinct().Where(period => period > 1 && period <= _centred.Length / LeastSeasons)];
        (double highest, int strongest) = tried.Max(period => (SeasonScore(period), period));
        if (!(highest > 0))
        {
            return (1, 1);
        }

        // The scores level off where a pattern is strong, so the autocorrelations themselves tell the period from its harmonics.
        int[] related = [.. tried.Where(period => strongest % period == 0 || period % strongest == 0)];
        double least = ShareOfAMultiple * related.Max(Product);
        int shortest = related.Where(period => Product(period) >= least).DefaultIfEmpty(strongest).Min();
        return (Math.Min(1, tried.Length * SpecialFunctions.Erfc(highest / Constants.Sqrt2) / 2), shortest);
    }

    private static double Lagged(double[] values, int lag) => Reductions.Dot(values.AsSpan(lag), values);

    /// <summary>A season stands out from the lag before it. Dependence that merely fades does not.</summary>
    private double SeasonScore(int period)
    {
        double score = Score(period);
        return score > Score(period - 1) ? (score + Score(2 * period)) / Constants.Sqrt2 : 0;
    }

    /// <summary>An autocorrelation over its standard error: about standard normal where there is none.</summary>
    private double Score(int lag)
    {
        double variance = lag < _centred.Length ? Math.Max(Lagged(_squares, lag), LeastShareOfVariance * Lagged(_usualSquares, lag)) : 0;
        return variance > 0 ? Product(lag) / Math.Sqrt(variance) : 0;
    }

    private double Product(int lag) => Lagged(_centred, lag);
}
