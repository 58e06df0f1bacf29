using System.Numerics.Tensors;
using StatGen.Models;
using StatGen.Robust;

namespace StatGen;

/// <summary>
/// The MM slope of each window's last row on its first. Resamples of the windows get it by the fast and robust bootstrap.
/// </summary>
/// <param name="guard">Whether a window gets no weight where its first row is an outlier.</param>
/// <param name="cancellation">Stops a fit.</param>
internal sealed class LaggedSlopeForm(bool guard, CancellationToken cancellation = default) : IStatisticForm
{
    /// <summary>A line needs two pairs, and its scale a third.</summary>
    public const int LeastPairs = 3;

    /// <summary>A value has long lost all weight at this many spreads, and a regression refuses those much further out.</summary>
    private const double Farthest = 1e50;

    public BoundStatistic Bind(WindowSet windows, IReadOnlyList<string> names)
    {
        if (windows.Count < LeastPairs)
        {
            throw Guard.Error(
                "series",
                $"series gives {windows.Count} pair(s) at lag {windows.Dimension - 1}, and an MM fit needs at least {LeastPairs}."
            );
        }

        // A resample has lost the order that tells a peak from an outlier.
        double[] earlier = [.. Enumerable.Range(0, windows.Count).Select(window => windows[window][0])];
        double peaks = guard ? OwnPeaks.Height(earlier, LagGuard.UsualLimit(earlier)) : 0;
        TermStatistic statistic = Fit(Resample.Whole(windows), peaks) is { } fit
            ? RegressionStatistic.Of(fit, windows, names)
            : LinearStatistic.Flat(windows, names, [double.NaN], double.NaN);
        statistic.Refit = resample => new Refitting(this, resample, peaks);
        return statistic;
    }

    /// <summary>Null where the first rows are all equal.</summary>
    private MMRegression? Fit(Resample resample, double peaks)
    {
        double[] before = new double[resample.Size],
            after = new double[resample.Size];
        ReadOnlySpan<int> order = resample.Order;
        for (int i = 0; i < order.Length; i++)
        {
            Window window = resample.Windows[order[i]];
            (before[i], after[i]) = (window[0], window[^1]);
        }

        Rounding.Settle(before).CopyTo(before);
        if (ModelChecks.IsConstant(before))
        {
            return null;
        }

        double median = Selection.Median([.. before]),
            reach = Farthest * Selection.TypicalMagnitude(before, median);
        TensorPrimitives.Clamp<double>(before, median - reach, median + reach, before);
        TensorPrimitives.Clamp<double>(after, median - reach, median + reach, after);
        return MMRegression.Fit(
            new RegressionData(before, before.Length, 1, after),
            new() { CancellationToken = cancellation.CanBeCanceled ? cancellation : Cancellation.Current },
            guard ? KeptRows(before, median, peaks) : null
        );
    }

    /// <summary>Null where the guard would leave nothing to fit a line to.</summary>
    private static int[]? KeptRows(double[] before, double median, double peaks)
    {
        double limit = Math.Max(LagGuard.UsualLimit(before), peaks);
        int[] kept = [.. Enumerable.Range(0, before.Length).Where(row => Math.Abs(before[row] - median) <= limit)];
        return kept.Length >= LeastPairs && !Rounding.IsConstant(Array.ConvertAll(kept, row => before[row])) ? kept : null;
    }

    private sealed class Refitting(LaggedSlopeForm form, Resample resample, double peaks) : Evaluator(resample)
    {
        public override void Evaluate(Span<double> result) => result[0] = form.Fit(Resample, peaks)?.Coefficients[1] ?? double.NaN;
    }
}
