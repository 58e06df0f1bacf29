namespace StatGen;

/// <summary>Quick looks at one column for what neither a resampling nor a model can cope with.</summary>
internal static class SeriesWarnings
{
    private const double MostSpread = 1e145;

    private const string Detrend = "Use differences, returns or residuals from the trend.";

    public static Remedy ForATrend { get; } = Remedy.InCode($"{Detrend} BootstrapTest.NoTrend tests the trend itself, and measures it.");

    /// <summary>What messages call a column.</summary>
    public static Phrase Subject(Series series, int column) =>
        series.Columns == 1 ? (Phrase)$"{series.Subject ?? "The series"}" : $"{new ColumnMention(column)} of the series";

    /// <summary>Extreme units, variation by rounding alone, or a trend or random walk. Each hides those after it.</summary>
    /// <param name="x">The column.</param>
    /// <param name="subject">Its name, at the start of a sentence.</param>
    /// <param name="harmOfATrend">A sentence on what a trend does to the result.</param>
    public static Warning? Of(ReadOnlySpan<double> x, Phrase subject, string harmOfATrend) =>
        OfUnits(x, subject)
        ?? (
            Stationarity.Sign(x) is { } sign
                ? new(WarningKind.NotStationary, $"{subject} {sign}. {harmOfATrend}", Stationarity.Trends(x) ? ForATrend : Detrend)
                : null
        );

    /// <summary>The first two of those, which hold in any order of the rows.</summary>
    public static Warning? OfUnits(ReadOnlySpan<double> x, Phrase subject)
    {
        double spread = Reductions.SumOfMagnitudes(x, x[0]) / x.Length;
        if (spread is > MostSpread or (> 0 and < 1 / MostSpread))
        {
            return new(
                WarningKind.ExtremeUnits,
                $"{subject} varies by about {spread:G1}, whose square a double cannot hold, so its variance cannot be measured.",
                "Change its units."
            );
        }

        if (spread > 0 && Rounding.IsConstant(x))
        {
            return new(
                WarningKind.NoVariation,
                $"{subject} is constant at {x[0]:G6}: its values vary by rounding alone. "
                    + $"Whatever divides by their spread, such as a Sharpe ratio or a correlation, means nothing."
            );
        }

        return null;
    }
}
