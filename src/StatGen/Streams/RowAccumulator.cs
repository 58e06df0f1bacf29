using System.Runtime.CompilerServices;

namespace StatGen;

/// <summary>
/// Takes the rows of a series in time order, and keeps what one statistic needs of them in a fixed amount of memory. The sums do not depend
/// on how the rows were split among calls.
/// </summary>
/// <remarks>
/// One thread at a time may change it. Several may read it at once, by <c>Bootstrap</c> or <see cref="ToBytes"/>, while none changes it.
/// </remarks>
public abstract class RowAccumulator
{
    private const string NothingAdded = "Nothing was added, and the accumulator is as it was.";

    private protected RowAccumulator(StreamState state) => State = state;

    /// <summary>The rows so far.</summary>
    public long Count => State.Rows;

    internal StreamState State { get; }

    private protected StatisticDefinition Definition => State.Plan.Statistic;

    /// <summary>Adds the next row of a statistic of one column.</summary>
    /// <exception cref="ArgumentException">The value is not finite, or the statistic takes several columns.</exception>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(double value)
    {
        if (!State.TryAdd(value))
        {
            AddChecked(value);
        }
    }

    /// <summary>Adds the next rows of a statistic of one column.</summary>
    /// <exception cref="ArgumentException">A value is not finite, so none is added, or the statistic takes several columns.</exception>
    public void Add(ReadOnlySpan<double> values)
    {
        RequireColumns(1, nameof(values));
        AddFinite(values, values.Length, nameof(values));
    }

    /// <summary>Adds the next row, with a value for each of the statistic's columns.</summary>
    /// <exception cref="ArgumentException">A value is not finite, or there are more or fewer than the statistic takes.</exception>
    public void AddRow(params ReadOnlySpan<double> row)
    {
        RequireColumns(row.Length, nameof(row));
        AddFinite(row, 1, nameof(row));
    }

    /// <summary>Adds the next rows, in any number of columns.</summary>
    /// <exception cref="ArgumentException">They have a gap, so none is added, or other columns than the statistic takes.</exception>
    public void AddRows(Series rows)
    {
        ArgumentNullException.ThrowIfNull(rows);
        RequireColumns(rows.Columns, nameof(rows));
        AddFinite(rows.Values, rows.Rows, nameof(rows));
    }

    /// <summary>All that it holds, for the statistic's <c>Accumulate</c> to open in this or any later release.</summary>
    public byte[] ToBytes() => StreamBytes.Of(State);

    /// <summary>The statistic's name and the number of rows.</summary>
    public override string ToString() => Invariant.Text($"{Definition.Name} of {Count} rows");

    internal void AppendRows(RowAccumulator later)
    {
        RequireAlike(later, nameof(later));
        State.Append(later.State);
    }

    private protected BootstrapResult[] Run(ResamplingOptions? options)
    {
        options = ResamplingOptions.Resolve(options, Definition.Outputs);
        using var watch = Cancellation.Watch(options.CancellationToken);
        return FinishedStream.Plan(State, options).Execute();
    }

    private protected ComparisonResult[] RunBeside(RowAccumulator second, ResamplingOptions? options)
    {
        RequireAlike(second, nameof(second));
        return second == this
            ? throw Guard.Error(nameof(second), $"second is this accumulator itself, so the two are not independent.")
            : ComparisonRun.Independent(
                own => FinishedStream.Plan(State, own),
                own => FinishedStream.Plan(second.State, own),
                ResamplingOptions.Resolve(options, Definition.Outputs)
            );
    }

    private void RequireAlike(RowAccumulator other, string name)
    {
        ArgumentNullException.ThrowIfNull(other, name);
        string? mismatch = State.Plan.Mismatch(other.Definition.Name, other.State.Plan.Signature);
        mismatch ??= other.State.Witness(State.Plan).SequenceEqual(other.State.Witness(other.State.Plan)) ? null : StreamPlan.OtherKernels;
        if (mismatch is not null)
        {
            throw Guard.Error(name, $"{name} holds the sums of {other.Definition.Name}, but {mismatch}.");
        }
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void AddChecked(double value)
    {
        RequireColumns(1, nameof(value));
        AddFinite([value], 1, nameof(value));
    }

    private void RequireColumns(int columns, string name)
    {
        if (columns != Definition.Columns)
        {
            string advice = Definition.Columns == 1 ? "Add takes several rows of one column." : "Give AddRow a value for each.";
            throw Guard.Error(name, $"{name} has {columns} column(s), but {Definition.Name} takes {Definition.Columns}. {advice}");
        }
    }

    private void AddFinite(ReadOnlySpan<double> values, int rows, string name)
    {
        if (Reductions.IndexOfNonFinite(values) is >= 0 and var place)
        {
            string column = Definition.Columns == 1 ? "" : Invariant.Text($", column {place / rows},");
            throw Guard.Error(
                name,
                $"{name} holds {values[place]} for row {Count + (place % rows)}{column} of the stream (counted from 0), and every value "
                    + $"must be finite. {NothingAdded}"
            );
        }

        State.Add(values, rows);
    }
}
