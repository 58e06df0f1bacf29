using MathNet.Numerics.Distributions;

namespace StatGen;

/// <summary>Student's t distribution, however far out in its tails.</summary>
internal static class Student
{
    /// <summary>Math.NET looks for a quantile only within 800 of 0. This far out the tail is a power of t, to five digits.</summary>
    private const double Far = 700;

    public static double Cdf(double freedom, double t) => StudentT.CDF(0, 1, freedom, t);

    public static double Quantile(double freedom, double p)
    {
        double tail = Math.Min(p, 1 - p);
        double farTail = Cdf(freedom, -Far);
        double size = tail < farTail ? Far * Math.Pow(farTail / tail, 1 / freedom) : -StudentT.InvCDF(0, 1, freedom, tail);
        return Math.CopySign(size, p - 0.5);
    }
}
