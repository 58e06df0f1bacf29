using StatGen.Models;

namespace StatGen;

/// <summary>The residual bootstrap of the user's own model.</summary>
internal sealed class RecursiveScheme(RecursiveModel model, SeriesStart start) : SimulatedScheme
{
    /// <summary>How soon the model forgets is unknown, but it starts from values that the process really took.</summary>
    private const int BurnIn = 100;

    internal override ReplicateSource Source => ReplicateSource.ModelWithOwnMean;

    internal override Call Call =>
        new(nameof(Recursive), new(nameof(model), new CodeValue(model, model.Name)), new(nameof(start), start, SeriesStart.BurnIn));

    internal override BootstrapPlan Plan(SchemeContext context)
    {
        if (context.Windows.Series.Columns != 1)
        {
            throw Guard.Error("scheme", $"{this} writes one column, but the series has {context.Windows.Series.Columns}.");
        }

        context.Warnings.AddRange(model.Cautions);
        int rows = SimulatedPlan.RowsFor(context);
        return SimulatedPlan.OfSeries(this, context, () => CreateWriter(rows), ignoresDependence: model.Order == 0);
    }

    private SeriesWriter CreateWriter(int rows)
    {
        int skipped = start == SeriesStart.BurnIn ? model.Order + BurnIn : 0;
        var path = new RecursivePath(model, Math.Max(0, skipped + rows - model.Order));
        return (ref RandomStream stream, Span<double> values) =>
        {
            int source = start == SeriesStart.Observed ? 0 : stream.NextInt(model.Observed.Length - model.Order + 1);
            path.DrawShocks(ref stream);

            // A statistic such as a share or a quantile could make a plausible number of NaNs.
            if (!path.RunFrom(source))
            {
                throw Guard.Error(
                    "scheme",
                    $"The recursion gave a value that is not finite, at step {path.Values.IndexOf(double.NaN) - model.Order + 1} of a "
                        + $"simulated series. The model is explosive, or its past has left the values that it is written for."
                );
            }

            path.Values.Slice(skipped, rows).CopyTo(values);
        };
    }
}
