using StatGen.Models;

namespace StatGen;

/// <summary>It joins rows, not windows: the filled gaps are what makes a window across a join look like one from the data.</summary>
internal sealed class MissingValueBlockScheme(int? length, int gap, int? order) : SimulatedScheme
{
    /// <summary>Where dependence is weak a filled row adds no variance, so a chosen length is at least this many gaps.</summary>
    private const int GapsInABlock = 10;

    /// <summary>With shorter blocks than this many gaps, over a fifth of a resample is filled in.</summary>
    private const int LeastGapsInABlock = 4;

    internal override Call Call =>
        new(
            nameof(MissingValueBlock),
            new(nameof(length), length),
            new(nameof(gap), gap, length is null ? 1 : null),
            new(nameof(order), order)
        );

    internal override BootstrapPlan Plan(SchemeContext context)
    {
        Series data = context.Windows.Series;
        int stride = context.Windows.Stride,
            rows = SimulatedPlan.RowsFor(context);
        int chosen = length ?? Math.Max(context.DefaultLengthInRows(), Math.Min(GapsInABlock * gap, data.Rows / 4));
        if (chosen > data.Rows)
        {
            throw Guard.Error(nameof(length), $"length is {chosen}, but a block length cannot pass the {data.Rows} rows of the series.");
        }

        if (chosen < LeastGapsInABlock * gap)
        {
            context.Warn(
                WarningKind.UnsuitedMethod,
                $"{gap} of every {chosen + gap} rows of a resample are filled in and carry no noise of their own, "
                    + $"so the standard error may be too small.",
                "Use longer blocks or a shorter gap."
            );
        }

        var models = new GapModels(data, order, context.Warnings, context.Cancellation);
        if (rows < Math.Min(2L * models.Order, data.Rows))
        {
            throw Guard.Error(
                "ResampleSize",
                $"ResampleSize is {context.Size}, but filling gaps under AR({models.Order}) takes at least {2 * models.Order} rows."
            );
        }

        return SimulatedPlan.OfSeries(
            new MissingValueBlockScheme(chosen, gap, models.Order),
            context,
            () => CreateWriter(data, models, rows, chosen),
            blockLength: Math.Max(1, (double)chosen / stride)
        );
    }

    private SeriesWriter CreateWriter(Series data, GapModels models, int rows, int blockRows)
    {
        int period = blockRows + gap;
        int[] missing = [.. Enumerable.Range(0, rows).Where(row => row % period >= blockRows)],
            starts = new int[((rows - 1) / period) + 1];
        GapFiller[] fillers = models.CreateFillers(rows, missing.Length);
        Array.ForEach(fillers, filler => filler.SetMissing(missing));
        var choices = new UniformIndices(data.Rows - blockRows + 1);
        return (ref RandomStream stream, Span<double> values) =>
        {
            choices.Fill(ref stream, starts);
            for (int column = 0; column < fillers.Length; column++)
            {
                Span<double> series = values.Slice(column * rows, rows);
                for (int block = 0, place = 0; block < starts.Length; block++, place += period)
                {
                    data.Column(column).Slice(starts[block], Math.Min(blockRows, rows - place)).CopyTo(series[place..]);
                }

                fillers[column].Fill(series);
            }
        };
    }
}
