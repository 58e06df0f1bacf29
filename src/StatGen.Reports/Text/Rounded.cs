namespace StatGen.Reports;

/// <summary>Rounds numbers for people. JSON and CSV keep every digit.</summary>
internal static class Rounded
{
    /// <summary>Four significant digits, or as many more as the uncertainty leaves meaningful.</summary>
    public static string Of(double value, double uncertainty = double.NaN) => Write(value, LastPlace(value, uncertainty));

    /// <summary>The same number of decimals for all where their sizes allow it, so that the points line up.</summary>
    public static string[] Of(IReadOnlyList<double> values, IReadOnlyList<double>? uncertainties)
    {
        int[] places = [.. values.Select((value, row) => LastPlace(value, uncertainties?[row] ?? double.NaN))];
        int[] ordered = [.. places.Where((_, row) => double.IsNormal(values[row])).Order()];
        int shared = ordered.Length == 0 ? 0 : ordered[ordered.Length / 2];
        return [.. values.Select((value, row) => Write(value, Math.Abs(places[row] - shared) <= 2 || value == 0 ? shared : places[row]))];
    }

    /// <summary>The two ends of each interval, rounded alike.</summary>
    public static string[][] Of(IReadOnlyList<Interval> intervals) =>
        [
            .. Of(
                    [.. intervals.SelectMany(ends => new[] { ends.Lower, ends.Upper })],
                    [.. intervals.SelectMany(ends => Enumerable.Repeat(ends.Width / 4, 2))]
                )
                .Chunk(2),
        ];

    /// <summary>An interval in a sentence: "0.76 to 0.87".</summary>
    public static string Range(Interval interval, string between = "to") => string.Join($" {between} ", Of([interval])[0]);

    /// <summary>A p-value, to two significant digits.</summary>
    public static string Chance(double p) => Write(p, Magnitude(p) - 1);

    /// <summary>A number whose last digit stands for 10^place. Very large and very small ones get an exponent.</summary>
    public static string Write(double value, int place)
    {
        if (!double.IsFinite(value))
        {
            return value switch
            {
                > 0 => "inf",
                < 0 => "-inf",
                _ => "NaN",
            };
        }

        int magnitude = Magnitude(value);
        if (value != 0 && (magnitude < -5 || (magnitude >= 9 && place > 0) || magnitude >= 16))
        {
            return value.ToString($"0.{new string('0', Math.Clamp(magnitude - place, 0, 14))}e0", null);
        }

        string text = value.ToString($"F{(value == 0 && place < -9 ? 0 : Math.Clamp(-place, 0, 15 - magnitude))}", null);
        return text.Trim('-', '0', '.') == "" ? text.TrimStart('-') : text;
    }

    public static int Magnitude(double value) => value != 0 && double.IsFinite(value) ? (int)Math.Floor(Math.Log10(Math.Abs(value))) : 0;

    private static int LastPlace(double value, double uncertainty) =>
        uncertainty > 0 && double.IsFinite(uncertainty) ? Math.Min(Magnitude(value) - 3, Magnitude(uncertainty) - 1) : Magnitude(value) - 3;
}
