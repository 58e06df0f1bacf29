namespace StatGen.Models;

/// <summary>
/// An ARMA(p, q) model for each column. The first max(p, q) rows start it, together with the residuals that they had in the data.
/// </summary>
internal sealed class ArmaDynamics : Dynamics
{
    private readonly ArmaModel[] _models;
    private readonly ArRecursion[] _recursions;

    private ArmaDynamics(ArmaModel[] models, int p, int q)
        : base(
            [.. models.Select(model => ResidualPool.Of(model.Shocks.AsSpan(Math.Max(p, q)), p + q))],
            Math.Max(p, q),
            models.Max(model => model.Radius)
        ) => (_models, _recursions, P, Q) = (models, [.. models.Select(model => new ArRecursion(model.Phi))], p, q);

    public int P { get; }

    public int Q { get; }

    /// <summary>An order that is left out becomes the highest that any column chooses.</summary>
    public static ArmaDynamics Fit(Series series, int? p, int? q, List<Warning> warnings, CancellationToken cancellation)
    {
        (p, q) = series.Columns == 1 && ModelChecks.IsConstant(series.Column(0)) ? (0, 0) : (p, q);
        ArmaModel[] own = [.. Enumerable.Range(0, series.Columns).Select(column => FitColumn(column, p, q))];
        int ar = own.Max(model => model.Phi.Length),
            ma = own.Max(model => model.Theta.Length);
        ArmaModel[] models =
        [
            .. own.Select((model, column) => model.Phi.Length == ar && model.Theta.Length == ma ? model : FitColumn(column, ar, ma)),
        ];
        warnings.AddRange(models.SelectMany((model, column) => ModelChecks.OfColumn(model.FitWarnings, column, series.Columns)));
        return new ArmaDynamics(models, ar, ma);

        ArmaModel FitColumn(int column, int? arOrder, int? maOrder) =>
            ArmaModel.Fit(series.Column(column), arOrder, maOrder, cancellationToken: cancellation);
    }

    public override void Run(double[][] paths, int source)
    {
        for (int column = 0; column < paths.Length; column++)
        {
            AddMovingAverage(_models[column].Theta, paths[column], _models[column].Shocks.AsSpan(source, StartRows));
            _recursions[column].Run(paths[column].AsSpan(StartRows - P));
        }
    }

    /// <summary>Goes backwards, so that each shock is still there when later rows need it.</summary>
    private static void AddMovingAverage(double[] theta, double[] path, ReadOnlySpan<double> earlierShocks)
    {
        for (int t = path.Length - 1; t >= earlierShocks.Length; t--)
        {
            double sum = path[t];
            for (int lag = 1; lag <= theta.Length; lag++)
            {
                sum += theta[lag - 1] * (t - lag < earlierShocks.Length ? earlierShocks[t - lag] : path[t - lag]);
            }

            path[t] = sum;
        }
    }
}
