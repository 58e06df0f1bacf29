using System.Numerics.Tensors;
using MathNet.Numerics.LinearAlgebra;

namespace StatGen.Models;

/// <summary>
/// Turns a drawn point into a draw from a Gaussian kernel density estimate: mean + (point - mean + h z) / sqrt(1 + h^2),
/// where z has the points' own covariance. The division keeps that covariance as it was (Silverman, 1986).
/// </summary>
internal sealed class KernelNoise
{
    private readonly double[] _means;
    private readonly double[][] _root;

    /// <param name="variables">Each coordinate's values at all points.</param>
    /// <param name="bandwidth">h, in standard deviations; left out, Silverman's rule.</param>
    /// <param name="cancellation">Is checked for each pair of coordinates.</param>
    public KernelNoise(double[][] variables, double? bandwidth, CancellationToken cancellation)
    {
        int size = variables.Length,
            points = variables[0].Length;
        ModelLimits.Require(size, ModelLimits.MostVariables, "series", "The number of values that are smoothed together");
        _means = [.. variables.Select(values => Reductions.Mean(values))];
        (double[] Scores, double Deviation)[] standard = [.. variables.Select(Standardize)];
        Bandwidth = bandwidth
            ?? ToThreeDigits(0.9 * standard.Min(variable => RobustShare(variable.Scores)) * Math.Pow(points, -1.0 / (size + 4)));

        Matrix<double> root = DenseMatrices.SquareRoot(CreateMatrix.Dense(size, size, Correlation), cancellation);
        _root = [.. standard.Select((variable, i) => (Bandwidth * variable.Deviation * root.Row(i)).ToArray())];

        double Correlation(int i, int j)
        {
            cancellation.ThrowIfCancellationRequested();
            return Reductions.Dot(standard[i].Scores, standard[j].Scores) / points;
        }
    }

    public double Bandwidth { get; }

    /// <summary>The values in standard deviations from their mean, which are 0 for a constant, and that deviation.</summary>
    public static (double[] Scores, double Deviation) Standardize(double[] values)
    {
        double[] scores = new double[values.Length];
        double unit = Magnitude.Standardize(values, Reductions.Mean(values), scores),
            deviation = Math.Sqrt(Reductions.Dot(scores, scores) / scores.Length);
        TensorPrimitives.Divide(scores, deviation > 0 ? deviation : 1, scores);
        return (scores, unit * deviation);
    }

    /// <summary>A chosen bandwidth is reported, so it is kept short enough to type back in.</summary>
    public static double ToThreeDigits(double bandwidth) =>
        Math.Round(bandwidth, Math.Clamp(2 - (int)Math.Floor(Math.Log10(bandwidth)), 0, 15));

    /// <summary>Moves a point in place. The scratch is as long as the point.</summary>
    public void Smooth(ref RandomStream stream, Span<double> point, Span<double> scratch)
    {
        foreach (ref double normal in scratch)
        {
            normal = stream.NextNormal();
        }

        double shrink = 1 / Math.Sqrt(1 + (Bandwidth * Bandwidth));
        for (int i = 0; i < point.Length; i++)
        {
            point[i] = _means[i] + (shrink * (point[i] - _means[i] + Reductions.Dot(_root[i], scratch)));
        }
    }

    /// <summary>IQR / 1.34 where that is the smaller, as in R's <c>bw.nrd0</c>, so that outliers do not blur the bulk.</summary>
    private static double RobustShare(double[] scores)
    {
        double[] copy = [.. scores];
        double range = Selection.Quantile(copy, 0.75) - Selection.Quantile(copy, 0.25);
        return range > 0 ? Math.Min(1, range / 1.34) : 1;
    }
}
