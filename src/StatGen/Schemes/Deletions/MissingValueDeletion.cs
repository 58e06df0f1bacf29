using StatGen.Models;

namespace StatGen;

public abstract partial class Deletion
{
    /// <summary>
    /// Treats the block of rows at each start in turn as missing, and fills it with its expectation given all other rows
    /// (Alonso, Peña and Romo, 2000), under an autoregression fitted once to each column by Yule-Walker. The statistic
    /// always sees a whole series. The variance is N / length times the replicates', for N rows.
    /// </summary>
    /// <remarks>
    /// Filling shifts a statistic in a way that says nothing of its bias, so the bias is that of <see cref="MovingBlock"/>.
    /// Under strong dependence the variance falls well short of that jackknife's, and a warning says so.
    /// </remarks>
    /// <param name="length">The rows in a block.</param>
    /// <param name="order">The autoregression's; left out, it is chosen by AIC. With 0, blocks are filled with the mean.</param>
    public static Deletion MissingValueBlock(int? length = null, int? order = null) =>
        new MissingValueDeletion(Scheme.CheckLength(length), Scheme.CheckOrder(order, nameof(order)));
}

internal sealed class MissingValueDeletion(int? length, int? order) : NamedDeletion
{
    /// <summary>Below this share of the plain jackknife's variance, the standard error is short by over 5%.</summary>
    private const double LeastShare = 0.9;

    /// <summary>
    /// The rows round a block foretell part of it, and filling leaves that part in. How much that hides depends on the statistic, so no
    /// one factor mends it, but the jackknife that deletes the same blocks outright shows it.
    /// </summary>
    public static Warning? Shortfall(OutputMention name, double variance, double whenDeleted) =>
        variance < LeastShare * whenDeleted
            ? new(
                WarningKind.UnsuitedMethod,
                $"Filled blocks stay close to the rows that they replace, "
                    + $"so the variance of {name} is only {100 * variance / whenDeleted:0}% of what deleting those blocks gives. "
                    + $"The standard error is too small.",
                Remedy.InCode("Use Deletion.MovingBlock or the bootstrap.")
            )
            : null;

    internal override Call Call => new(nameof(MissingValueBlock), new(nameof(length), length), new(nameof(order), order));

    internal override JackknifePlan Plan(SchemeContext context)
    {
        Guard.NoGaps(context.Windows.Series, "series", $"Deletion.{this}, which fits a model,");
        int stride = context.Windows.Stride,
            rows = length ?? context.DefaultLengthInRows();
        int windows = Leaving(((rows - 1) / stride) + 1, context, nameof(length));
        var models = new GapModels(context.Windows.Series, order, context.Warnings, context.Cancellation);
        DeletedGroups? sample = context.Count > DeletedGroups.MostWindows ? DeletedGroups.Spaced(context.Windows.Series.Rows, rows) : null;
        return new FilledPlan(new MissingValueDeletion(rows, models.Order), context.Windows, models, rows, windows, sample)
        {
            SpreadFactor = Math.Sqrt((double)context.Windows.Series.Rows / rows),
            BiasPlan = new DeleteBlock(windows).Plan(context),
        };
    }

    private sealed class FilledPlan(
        Deletion resolved,
        WindowSet windows,
        GapModels models,
        int length,
        int blockLength,
        DeletedGroups? sample
    ) : JackknifePlan(resolved, windows, layout: null, sample?.Count ?? windows.Series.Rows - length + 1, blockLength)
    {
        public override Sampler CreateSampler()
        {
            Series data = Windows.Series,
                filled = new([.. data.Values], data.Rows, data.Columns);
            GapFiller[] fillers = models.CreateFillers(data.Rows, length);
            int previous = 0;
            return new(Resample.Whole(new WindowSet(filled, Windows.Dimension, Windows.Stride)), (int replicate, ref RandomStream _) =>
            {
                int start = sample is null ? replicate : sample.Of(replicate)[0];
                for (int column = 0; column < fillers.Length; column++)
                {
                    Span<double> values = filled.Values.AsSpan(column * data.Rows, data.Rows);
                    data.Column(column).Slice(previous, length).CopyTo(values[previous..]);
                    fillers[column].SetMissing(start, length);
                    fillers[column].Fill(values);
                }

                previous = start;
            });
        }
    }
}
