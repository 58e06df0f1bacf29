using StatGen.Models;

namespace StatGen;

/// <summary>
/// Like <see cref="Scheme.Iid"/> it draws whole windows, and the noise has their covariance, so that what a window holds survives.
/// </summary>
internal sealed class SmoothedScheme(double? bandwidth) : SimulatedScheme
{
    internal override Call Call => new(nameof(Smoothed), new CallArgument(nameof(bandwidth), bandwidth));

    internal override BootstrapPlan Plan(SchemeContext context)
    {
        double[][] coordinates = SimulatedPlan.Coordinates(context);
        var noise = new KernelNoise(coordinates, bandwidth, context.Cancellation);
        return SimulatedPlan.OfWindows(
            new SmoothedScheme(noise.Bandwidth),
            context,
            () => CreateWriter(coordinates, noise, context.Size, context.Windows.Dimension),
            ignoresDependence: true
        );
    }

    private static SeriesWriter CreateWriter(double[][] coordinates, KernelNoise noise, int size, int dimension)
    {
        double[] point = new double[coordinates.Length],
            scratch = new double[coordinates.Length];
        return (ref RandomStream stream, Span<double> values) =>
        {
            for (int window = 0; window < size; window++)
            {
                int drawn = stream.NextInt(coordinates[0].Length);
                for (int i = 0; i < point.Length; i++)
                {
                    point[i] = coordinates[i][drawn];
                }

                noise.Smooth(ref stream, point, scratch);
                for (int first = 0; first < point.Length; first += dimension)
                {
                    point.AsSpan(first, dimension).CopyTo(values[((first * size) + (window * dimension))..]);
                }
            }
        };
    }
}
