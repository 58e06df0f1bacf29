using System.Runtime.CompilerServices;

namespace StatGen;

/// <summary>Argument checks. Each throws a plain <see cref="ArgumentException"/> that names the argument and its value.</summary>
internal static class Guard
{
    /// <summary>An error whose numbers read the same in every culture.</summary>
    public static ArgumentException Error(string? name, Invariant message) => new(Invariant.Text(message), name);

    public static int AtLeast(int value, int least, [CallerArgumentExpression(nameof(value))] string? name = null) =>
        value >= least ? value : throw Error(name, $"{name} must be at least {least}, but is {value}.");

    public static int InRange(int value, int least, int most, [CallerArgumentExpression(nameof(value))] string? name = null) =>
        value >= least && value <= most ? value : throw Error(name, $"{name} must be from {least} to {most}, but is {value}.");

    public static double Finite(double value, [CallerArgumentExpression(nameof(value))] string? name = null) =>
        double.IsFinite(value) ? value : throw Error(name, $"{name} must be a finite number, but is {value}.");

    public static double NotNaN(double value, [CallerArgumentExpression(nameof(value))] string? name = null) =>
        double.IsNaN(value) ? throw Error(name, $"{name} must be a number, but is NaN.") : value;

    public static double Positive(double value, [CallerArgumentExpression(nameof(value))] string? name = null) =>
        value > 0 && double.IsFinite(value) ? value : throw Error(name, $"{name} must be a finite number above 0, but is {value}.");

    public static double Probability(double value, [CallerArgumentExpression(nameof(value))] string? name = null) =>
        value is >= 0 and <= 1 ? value : throw Error(name, $"{name} must be from 0 to 1, but is {value}.");

    public static double Level(double value, [CallerArgumentExpression(nameof(value))] string? name = null) =>
        value is > 0 and < 1 ? value : throw Error(name, $"{name} must lie between 0 and 1, such as 0.95 for 95%, but is {value}.");

    public static T Defined<T>(T value, [CallerArgumentExpression(nameof(value))] string? name = null)
        where T : struct, Enum =>
        Enum.IsDefined(value)
            ? value
            : throw Error(name, $"{name} must be one of {string.Join(", ", Enum.GetNames<T>())}, but is {value}.");

    /// <summary>Refuses NaN and infinities, naming the first row that holds one.</summary>
    public static void AllFinite(
        ReadOnlySpan<double> values,
        [CallerArgumentExpression(nameof(values))] string? name = null,
        int? column = null,
        string advice = ""
    )
    {
        int row = Reductions.IndexOfNonFinite(values);
        if (row >= 0)
        {
            string place = column is null ? "" : Invariant.Text($" of column {column}");
            throw Error(
                name,
                $"{name} holds {values[row]} at row {row}{place} (counted from 0). Every value must be finite: "
                    + $"remove or fill the gap first.{advice}"
            );
        }
    }

    /// <summary>The length that all rows of a table must share.</summary>
    public static int RowLength(double[][] table, [CallerArgumentExpression(nameof(table))] string? name = null)
    {
        ArgumentNullException.ThrowIfNull(table, name);
        int length = table.FirstOrDefault()?.Length ?? 0;
        int ragged = Array.FindIndex(table, row => row?.Length != length);
        return ragged < 0
            ? length
            : throw Error(
                name,
                $"The rows of {name} must be equally long, but row 0 has {length} values and row {ragged} has {table[ragged]?.Length ?? 0}."
            );
    }

    /// <summary>Refuses a series with gaps, for a method that needs every row.</summary>
    public static Series NoGaps(
        Series series,
        [CallerArgumentExpression(nameof(series))] string? name = null,
        string method = "this method"
    )
    {
        ArgumentNullException.ThrowIfNull(series, name);
        return series.HasGaps
            ? throw Error(
                name,
                $"{name} has gaps, the first at row {series.Values.IndexOf(double.NaN) % series.Rows} (counted from 0), and "
                    + $"{method} needs every row. Fill them in, or use what takes gaps: a statistic's Bootstrap with a scheme that "
                    + $"draws its rows, such as the default, its Jackknife or its Subsample, or an ArimaModel."
            )
            : series;
    }

    /// <summary>The only column of a series that must not have more, nor any gap.</summary>
    public static ReadOnlySpan<double> SingleColumn(Series series, [CallerArgumentExpression(nameof(series))] string? name = null) =>
        SingleColumnWithGaps(NoGaps(series, name), name);

    /// <summary>The same for a method that takes gaps, which are NaN.</summary>
    public static ReadOnlySpan<double> SingleColumnWithGaps(Series series, [CallerArgumentExpression(nameof(series))] string? name = null)
    {
        ArgumentNullException.ThrowIfNull(series, name);
        return series.Columns == 1 ? series.Column(0) : throw Error(name, $"{name} must have one column, but has {series.Columns}.");
    }
}
