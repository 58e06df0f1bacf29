using System.Numerics;
using System.Runtime.CompilerServices;

namespace StatGen;

/// <summary>
/// Rows of numbers in time order, in one column or several. They are finite, unless <c>WithGaps</c> made the series. Arrays, lists, spans
/// and
/// collection expressions convert to it. It keeps a copy, so later changes to the source do not reach it.
/// </summary>
[CollectionBuilder(typeof(Series), nameof(Create))]
public sealed partial class Series
{
    private const string IfItIsAGap = " If it marks a missing value, use Series.WithGaps.";

    /// <summary>Wraps storage without copying or checking it. Model schemes rewrite theirs for each replicate.</summary>
    internal Series(double[] values, int rows, int columns)
    {
        Values = values;
        Rows = rows;
        Columns = columns;
    }

    /// <summary>The number of observations.</summary>
    public int Rows { get; }

    /// <summary>The number of variables.</summary>
    public int Columns { get; }

    /// <summary>What messages call it, where it is not the user's own series.</summary>
    internal string? Subject { get; init; }

    /// <summary>Set where each row holds the means of one batch of a stream.</summary>
    internal Batching? Batching { get; init; }

    /// <summary>Column after column, each <see cref="Rows"/> long.</summary>
    internal double[] Values { get; }

    /// <summary>Whether any value is NaN, which marks a gap.</summary>
    internal bool HasGaps { get; init; }

    /// <summary>One value.</summary>
    /// <param name="row">The row, from 0.</param>
    /// <param name="column">The column, from 0.</param>
    public double this[int row, int column = 0] => Column(column)[Guard.InRange(row, 0, Rows - 1)];

    /// <summary>Copies an array into a series of one column.</summary>
    public static implicit operator Series(double[] series) => Create(series ?? throw new ArgumentNullException(nameof(series)));

    /// <summary>Copies whole numbers, such as a timer's ticks, into a series of one column. Those past 2^53 are rounded.</summary>
    public static implicit operator Series(long[] series) => Converted(series);

    /// <summary>Copies whole numbers into a series of one column.</summary>
    public static implicit operator Series(int[] series) => Converted(series);

    /// <summary>Copies an array into a series of one column.</summary>
    public static implicit operator Series(float[] series) => Converted(series);

    /// <summary>Copies a list into a series of one column.</summary>
    public static implicit operator Series(List<double> series) => Create([.. series ?? throw new ArgumentNullException(nameof(series))]);

    /// <summary>Copies a span into a series of one column.</summary>
    public static implicit operator Series(ReadOnlySpan<double> series) => Create(series);

    /// <summary>Copies a span into a series of one column.</summary>
    public static implicit operator Series(Span<double> series) => Create(series);

    /// <summary>Copies values into a series of one column.</summary>
    /// <exception cref="ArgumentException">There are none, more than <see cref="Limits.MaxRows"/>, or one is not finite.</exception>
    public static Series Create(ReadOnlySpan<double> series)
    {
        CheckSize(series.Length, 1, nameof(series));
        Guard.AllFinite(series, advice: IfItIsAGap);
        return new Series(series.ToArray(), series.Length, 1);
    }

    /// <summary>Copies variables that were observed at the same times into one series.</summary>
    /// <exception cref="ArgumentException">The columns are empty, differ in length, or hold a value that is not finite.</exception>
    public static Series FromColumns(params ReadOnlySpan<double[]> columns) => Join(columns, nameof(columns), takesGaps: false);

    /// <summary>One variable, in time order.</summary>
    public ReadOnlySpan<double> Column(int column) => Values.AsSpan(Guard.InRange(column, 0, Columns - 1) * Rows, Rows);

    /// <summary>Enumerates the values, column after column.</summary>
    public ReadOnlySpan<double>.Enumerator GetEnumerator() => new ReadOnlySpan<double>(Values, 0, Rows * Columns).GetEnumerator();

    /// <summary>The mean of a column's values, without its gaps.</summary>
    internal double MeanOfKnown(int column) => Reductions.Mean(Array.FindAll(Column(column).ToArray(), double.IsFinite));

    /// <summary>A new series of these rows, in this order.</summary>
    internal Series Take(ReadOnlySpan<int> rows)
    {
        double[] values = new double[rows.Length * Columns];
        for (int column = 0; column < Columns; column++)
        {
            ReadOnlySpan<double> source = Column(column);
            Span<double> target = values.AsSpan(column * rows.Length, rows.Length);
            for (int i = 0; i < rows.Length; i++)
            {
                target[i] = source[rows[i]];
            }
        }

        return new(values, rows.Length, Columns) { HasGaps = HasGaps && values.Contains(double.NaN), Subject = Subject };
    }

    private static Series Converted<T>(T[] series)
        where T : INumberBase<T>
    {
        ArgumentNullException.ThrowIfNull(series);
        CheckSize(series.Length, 1, nameof(series));
        return Checked(Array.ConvertAll(series, double.CreateTruncating), series.Length, nameof(series), takesGaps: false);
    }

    private static Series Join(ReadOnlySpan<double[]> columns, string name, bool takesGaps)
    {
        int rows = columns.IsEmpty ? 0 : columns[0]?.Length ?? 0;
        for (int column = 0; column < columns.Length; column++)
        {
            ArgumentNullException.ThrowIfNull(columns[column], name);
            if (columns[column].Length != rows)
            {
                throw Guard.Error(
                    name,
                    $"Columns must be equally long, but column 0 has {rows} rows and column {column} has {columns[column].Length}."
                );
            }
        }

        CheckSize(rows, columns.Length, name);
        double[] values = new double[rows * columns.Length];
        for (int column = 0; column < columns.Length; column++)
        {
            columns[column].CopyTo(values, column * rows);
        }

        return Checked(values, rows, name, takesGaps);
    }

    /// <summary>Takes over values that lie column after column.</summary>
    private static Series Checked(double[] values, int rows, string name, bool takesGaps)
    {
        var series = new Series(values, rows, values.Length / rows) { HasGaps = takesGaps && values.Contains(double.NaN) };
        for (int column = 0; column < series.Columns; column++)
        {
            if (takesGaps)
            {
                CheckGaps(series.Column(column), name, column);
            }
            else
            {
                Guard.AllFinite(series.Column(column), name, column, IfItIsAGap);
            }
        }

        return series;
    }

    private static void CheckGaps(ReadOnlySpan<double> values, string name, int column)
    {
        int row = values.IndexOfAny(double.PositiveInfinity, double.NegativeInfinity);
        if (row >= 0)
        {
            throw Guard.Error(
                name,
                $"{name} holds {values[row]} at row {row} of column {column} (counted from 0). "
                    + $"Only NaN marks a gap, and every other value must be finite."
            );
        }

        if (!values.ContainsAnyExcept(double.NaN))
        {
            throw Guard.Error(name, $"Column {column} (counted from 0) holds nothing but gaps.");
        }
    }

    private static void CheckSize(int rows, int columns, string name)
    {
        if (rows == 0)
        {
            throw Guard.Error(name, $"{name} is empty: it has 0 rows.");
        }

        if ((long)rows * columns > Limits.MaxRows)
        {
            throw Guard.Error(name, $"{name} holds {(long)rows * columns} values, and the limit is {Limits.MaxRows}.");
        }
    }
}
