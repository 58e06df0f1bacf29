using System.Numerics.Tensors;

namespace StatGen.Models;

/// <summary>
/// The Nadaraya-Watson estimate of a conditional mean at each point, under a Gaussian product kernel. A point is
/// left out of its own estimate, or in sparse regions it would explain itself and leave no residual.
/// </summary>
internal static class KernelRegression
{
    /// <summary>In longer data, evenly spaced points stand for all, so that the work grows with n and not with n^2.</summary>
    private const int MostNeighbours = 4096;

    /// <summary>Scott's rule, in standard deviations.</summary>
    public static double DefaultBandwidth(int points, int regressors) =>
        KernelNoise.ToThreeDigits(Math.Pow(Math.Min(points, MostNeighbours), -1.0 / (regressors + 4)));

    /// <summary>The points that stand for all, in order.</summary>
    public static int[] Neighbours(int points)
    {
        int count = Math.Min(points, MostNeighbours);
        return [.. Enumerable.Range(0, count).Select(i => (int)((long)i * points / count))];
    }

    /// <summary>The fitted values of each response, at two points or more.</summary>
    public static double[][] Fit(double[][] regressors, double[][] responses, double bandwidth, CancellationToken cancellation = default)
    {
        int points = responses[0].Length;
        int[] neighbours = Neighbours(points);
        int count = neighbours.Length;
        double[][] scores = [.. regressors.Select(values => KernelNoise.Standardize(values).Scores)];
        double[][] knownScores = [.. scores.Select(values => Array.ConvertAll(neighbours, i => values[i]))];
        double[][] knownResponses = [.. responses.Select(values => Array.ConvertAll(neighbours, i => values[i] - values[0]))];
        double[][] fitted = [.. responses.Select(_ => new double[points])];
        double[] weights = new double[count],
            offsets = new double[count];
        for (int point = 0; point < points; point++)
        {
            cancellation.ThrowIfCancellationRequested();
            Array.Clear(weights);
            for (int j = 0; j < scores.Length; j++)
            {
                TensorPrimitives.Subtract(knownScores[j], scores[j][point], offsets);
                TensorPrimitives.MultiplyAdd<double>(offsets, offsets, weights, weights);
            }

            double total = Weigh(weights, Array.BinarySearch(neighbours, point), bandwidth);
            for (int j = 0; j < responses.Length; j++)
            {
                fitted[j][point] = responses[j][0] + (Reductions.Dot(weights, knownResponses[j]) / total);
            }
        }

        return fitted;
    }

    /// <summary>Turns squared distances into weights and returns their sum. The nearest gets 1, so that they cannot all vanish.</summary>
    public static double Weigh(Span<double> distances, int self, double bandwidth)
    {
        if (self >= 0)
        {
            distances[self] = double.PositiveInfinity;
        }

        TensorPrimitives.Subtract(distances, TensorPrimitives.Min<double>(distances), distances);
        TensorPrimitives.Multiply(distances, Math.Clamp(-0.5 / (bandwidth * bandwidth), -1e300, -1e-300), distances);

        // Weights of exp(-700) count for nothing, and smaller ones are slow to compute.
        TensorPrimitives.Max(distances, -700, distances);
        TensorPrimitives.Exp(distances, distances);
        return Reductions.Sum(distances);
    }
}
