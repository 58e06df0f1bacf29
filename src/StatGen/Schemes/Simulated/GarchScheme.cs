using StatGen.Models;

namespace StatGen;

internal sealed class GarchScheme(bool asymmetric) : SimulatedScheme
{
    internal override ReplicateSource Source => ReplicateSource.ModelWithOwnMean;

    internal override Call Call => new(nameof(Garch), new CallArgument(nameof(asymmetric), asymmetric, false));

    internal override BootstrapPlan Plan(SchemeContext context)
    {
        Series data = context.Windows.Series;
        GarchFit?[] fits = [.. Enumerable.Range(0, data.Columns).Select(column => FitColumn(context, column))];
        return SimulatedPlan.OfSeries(this, context, () =>
            (ref RandomStream stream, Span<double> values) => Write(data, fits, ref stream, values)
        );
    }

    /// <summary>
    /// Each series starts from the fitted variance of a random row. That is a draw from what the variance really took, so it needs no
    /// burn-in, which would be long at the usual persistence.
    /// </summary>
    private static void Write(Series data, GarchFit?[] fits, ref RandomStream stream, Span<double> values)
    {
        int rows = values.Length / fits.Length;
        int source = stream.NextInt(data.Rows);
        for (int column = 0; column < fits.Length; column++)
        {
            Span<double> path = values.Slice(column * rows, rows);
            if (fits[column] is not { } fit)
            {
                path.Fill(data[0, column]);
                continue;
            }

            // Every column repeats the same draws, so it takes whole rows of residuals, and those keep the correlation.
            RandomStream sameRows = stream;
            ResidualPool.Draw(fit.Pool, ref sameRows, path);
            fit.Coefficients.Run(fit.Variances[source], path);
            fit.ToOriginalUnits(path);
        }
    }

    /// <summary>Null for a constant column.</summary>
    private GarchFit? FitColumn(SchemeContext context, int column)
    {
        Series data = context.Windows.Series;
        GarchModel? model = ModelChecks.IsConstant(data.Column(column))
            ? null
            : GarchModel.Fit(data.Column(column), asymmetric, context.Cancellation);
        context.Warnings.AddRange(ModelChecks.OfColumn(model?.FitWarnings() ?? [ModelChecks.Constant], column, data.Columns));
        return model?.Peak;
    }
}
