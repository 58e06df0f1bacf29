using System.Runtime.CompilerServices;
using MathNet.Numerics.LinearAlgebra;

namespace StatGen;

// The ways into a series from sequences, records and tables.
public sealed partial class Series
{
    /// <summary>Copies any sequence of numbers, such as a LINQ query, into a series of one column. It is read once.</summary>
    /// <exception cref="ArgumentException">There are none, more than <see cref="Limits.MaxRows"/>, or one is not finite.</exception>
    public static Series From(IEnumerable<double> values) => OfValues(values, value => value);

    /// <inheritdoc cref="From(IEnumerable{double})"/>
    public static Series From(IEnumerable<float> values) => OfValues(values, value => value);

    /// <inheritdoc cref="From(IEnumerable{double})"/>
    public static Series From(IEnumerable<decimal> values) => OfValues(values, decimal.ToDouble);

    /// <inheritdoc cref="From(IEnumerable{double})"/>
    public static Series From(IEnumerable<int> values) => OfValues(values, value => value);

    /// <inheritdoc cref="From(IEnumerable{double})"/>
    public static Series From(IEnumerable<long> values) => OfValues(values, value => value);

    /// <summary>Copies records into a series, with a row for each record and a column for each selector. They are read once.</summary>
    /// <typeparam name="T">The type of a record.</typeparam>
    /// <param name="records">The records, in time order.</param>
    /// <param name="columns">What each column takes from a record, such as <c>trade => trade.Gain</c>.</param>
    /// <exception cref="ArgumentException">There are no records or no selectors, too many values, or one that is not finite.</exception>
    public static Series From<T>(IEnumerable<T> records, params Func<T, double>[] columns) => OfRecords(records, columns, value => value);

    /// <inheritdoc cref="From{T}(IEnumerable{T}, Func{T, double}[])"/>
    [OverloadResolutionPriority(-1)]
    public static Series From<T>(IEnumerable<T> records, params Func<T, decimal>[] columns) =>
        OfRecords(records, columns, decimal.ToDouble);

    /// <summary>Copies a table that has a row for each time and a column for each variable.</summary>
    /// <exception cref="ArgumentException">The table is empty, too large or ragged, or holds a value that is not finite.</exception>
    public static Series FromRows(double[,] table)
    {
        ArgumentNullException.ThrowIfNull(table);
        return OfTable(table.GetLength(0), table.GetLength(1), (row, column) => table[row, column], nameof(table));
    }

    /// <inheritdoc cref="FromRows(double[,])"/>
    public static Series FromRows(double[][] table)
    {
        int columns = Guard.RowLength(table);
        return OfTable(table.Length, columns, (row, column) => table[row][column], nameof(table));
    }

    /// <inheritdoc cref="FromRows(double[,])"/>
    public static Series FromRows(Matrix<double> table)
    {
        ArgumentNullException.ThrowIfNull(table);
        return OfTable(table.RowCount, table.ColumnCount, table.At, nameof(table));
    }

    /// <summary>
    /// Copies values of which some are missing. Each keeps its row, so that a lag is always a true lag, and a window is left out where
    /// the statistic would read a gap in it.
    /// </summary>
    /// <param name="columns">One sequence for each variable. NaN marks a gap.</param>
    /// <exception cref="ArgumentException">The columns are empty, differ in length, hold an infinity, or one is all gaps.</exception>
    public static Series WithGaps(params IEnumerable<double>[] columns) => OfGaps(columns, value => value);

    /// <inheritdoc cref="WithGaps(IEnumerable{double}[])"/>
    /// <param name="columns">One sequence for each variable. Null or NaN marks a gap.</param>
    [OverloadResolutionPriority(-1)]
    public static Series WithGaps(params IEnumerable<double?>[] columns) => OfGaps(columns, value => value ?? double.NaN);

    /// <summary>Reads a sequence once, and stops as soon as it is too long for a series of so many columns.</summary>
    internal static T[] Read<T>(IEnumerable<T> items, int columns, string name)
    {
        ArgumentNullException.ThrowIfNull(items, name);
        int most = Limits.MaxRows / columns;
        bool isKnownToPass = items.TryGetNonEnumeratedCount(out int count) && count > most;
        T[] read = isKnownToPass ? [] : [.. items.Take(most + 1)];
        CheckSize(isKnownToPass ? count : read.Length, columns, name);
        return read;
    }

    private static Series OfValues<T>(IEnumerable<T> values, Converter<T, double> convert)
    {
        double[] read = Array.ConvertAll(Read(values, 1, nameof(values)), convert);
        return Checked(read, read.Length, nameof(values), takesGaps: false);
    }

    private static Series OfRecords<T, TValue>(IEnumerable<T> records, Func<T, TValue>[] columns, Func<TValue, double> convert)
    {
        ArgumentNullException.ThrowIfNull(columns);
        Array.ForEach(columns, selector => ArgumentNullException.ThrowIfNull(selector, nameof(columns)));
        if (columns.Length == 0)
        {
            throw Guard.Error(
                nameof(columns),
                $"The records are of type {typeof(T).Name}, so each column needs a selector, such as record => record.Price."
            );
        }

        T[] read = Read(records, columns.Length, nameof(records));
        return OfTable(read.Length, columns.Length, (row, column) => convert(columns[column](read[row])), nameof(records));
    }

    private static Series OfTable(int rows, int columns, Func<int, int, double> at, string name)
    {
        CheckSize(rows, columns, name);
        if (columns == 0)
        {
            throw Guard.Error(name, $"{name} is empty: it has 0 columns.");
        }

        double[] values = new double[rows * columns];
        for (int row = 0; row < rows; row++)
        {
            for (int column = 0; column < columns; column++)
            {
                values[(column * rows) + row] = at(row, column);
            }
        }

        return Checked(values, rows, name, takesGaps: false);
    }

    private static Series OfGaps<T>(IEnumerable<T>[] columns, Converter<T, double> convert)
    {
        ArgumentNullException.ThrowIfNull(columns);
        double[][] read = [.. columns.Select(column => Array.ConvertAll(Read(column, columns.Length, nameof(columns)), convert))];
        return Join(read, nameof(columns), takesGaps: true);
    }
}
