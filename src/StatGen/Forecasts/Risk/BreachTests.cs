using MathNet.Numerics;

namespace StatGen;

/// <summary>Likelihood ratio tests of the rows at which a bound was breached. Each ratio is twice the gain in log likelihood.</summary>
internal static class BreachTests
{
    /// <summary>Kupiec (1995): the observed rate of breaches against the one that was claimed.</summary>
    public static double OfRate(bool[] breaches, double rate)
    {
        int count = breaches.Count(breach => breach);
        double claimed = (count * Math.Log(rate)) + ((breaches.Length - count) * Math.Log(1 - rate));
        return 2 * (Peak(breaches) - claimed);
    }

    /// <summary>Christoffersen (1998): one rate after a breach and another after none, against one rate for both.</summary>
    public static double OfIndependence(bool[] breaches)
    {
        ILookup<bool, bool> after = breaches.Zip(breaches.Skip(1)).ToLookup(pair => pair.First, pair => pair.Second);
        return 2 * (Peak([.. after[true]]) + Peak([.. after[false]]) - Peak(breaches[1..]));
    }

    /// <summary>A ratio, with its p-value from the chi-squared distribution.</summary>
    public static (double Statistic, double PValue) Conclude(double ratio, int degreesOfFreedom) =>
        ratio > 0 ? (ratio, SpecialFunctions.GammaUpperRegularized(degreesOfFreedom / 2.0, ratio / 2)) : (0, 1);

    /// <summary>The log likelihood of independent rows at their own rate.</summary>
    private static double Peak(bool[] breaches) =>
        breaches.CountBy(breach => breach).Sum(outcome => outcome.Value * Math.Log((double)outcome.Value / breaches.Length));
}
