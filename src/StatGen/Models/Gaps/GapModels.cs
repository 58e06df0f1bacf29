namespace StatGen.Models;

/// <summary>
/// A Yule-Walker autoregression for each column, to fill its gaps. An order that is left out becomes the highest that any column chooses.
/// </summary>
internal sealed class GapModels
{
    private readonly ArModel[] _models;

    public GapModels(Series series, int? order, List<Warning> warnings, CancellationToken cancellation)
    {
        Series[] columns = [.. Enumerable.Range(0, series.Columns).Select(column => Series.Create(series.Column(column)))];
        Order = order ?? columns.Max(column => Fit(column, lags: null).Order);
        _models = [.. columns.Select(column => Fit(column, ModelChecks.IsConstant(column.Column(0)) ? 0 : Order))];
        warnings.AddRange(_models.SelectMany((model, column) => ModelChecks.OfColumn(model.FitWarnings, column, columns.Length)));

        ArModel Fit(Series column, int? lags) => ArModel.Fit(column, lags, cancellationToken: cancellation);
    }

    public int Order { get; }

    /// <summary>One for each column, for one worker.</summary>
    public GapFiller[] CreateFillers(int rows, int mostMissing)
    {
        ModelLimits.RequireRoom((long)mostMissing * _models.Length, Order + 1);
        return [.. _models.Select(model => new GapFiller(model.Phi, model.Centre, rows, mostMissing))];
    }
}
