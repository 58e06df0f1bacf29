using System.Globalization;

namespace StatGen.Orleans;

/// <summary>
/// What can be seen of a statistic or a study without running it all. It shows up two catalogs that mean different things by one name.
/// </summary>
[GenerateSerializer, Immutable, Alias("StatGen.Fingerprint")]
internal sealed record Fingerprint(string Shape, double[] Values)
{
    /// <summary>Logarithms and the like may differ in their last bits from one operating system to another.</summary>
    private const double Rounding = 1e-9;

    public bool Matches(Fingerprint other) =>
        Shape == other.Shape && Values.Length == other.Values.Length && Values.Zip(other.Values, Agree).All(agrees => agrees);

    public override string ToString() =>
        $"{Shape} {string.Join(", ", Values.Select(value => value.ToString(CultureInfo.InvariantCulture)))}".TrimEnd();

    private static bool Agree(double a, double b) => a.Equals(b) || Math.Abs(a - b) <= Rounding * Math.Min(Math.Abs(a), Math.Abs(b));
}
