using System.Numerics.Tensors;

namespace StatGen;

/// <summary>Keeps a test from taking squares that are too small for a double for a true 0.</summary>
internal static class Underflow
{
    /// <summary>The variance of a covariance holds fourth powers, which leave the range of a double a little past this.</summary>
    private const double MostSize = 1e60;

    /// <summary>For a test that does not depend on the units, one column in such as suit its powers. Most data stays as it is.</summary>
    public static Series InUsualUnits(Series series)
    {
        double unit = Magnitude.Unit(TensorPrimitives.MaxMagnitude(series.Column(0)));
        return unit is > 1 / MostSize and < MostSize ? series : Array.ConvertAll(series.Column(0).ToArray(), value => value / unit);
    }

    /// <summary>Whether the replicates are equal on data whose squares vanish.</summary>
    public static bool Hides(BootstrapResult result) =>
        result.Set.AreAllEqual && result.Cautions.Any(warning => warning.Kind == WarningKind.ExtremeUnits);
}
