namespace StatGen.Hypotheses;

/// <summary>
/// The null model of a test for a unit root or for cointegration: a walk for each column, which must keep nothing that the
/// alternative put into the data. The columns come with no trend, and each without what those after it explain, so the
/// first is the series under test. They are drawn independently. A joint model would learn that one series follows another,
/// and make replicates that are cointegrated too.
/// </summary>
internal sealed class NullWalks
{
    /// <summary>At this many times the pull that chance gives, the level joins the fit in full.</summary>
    private const double PlainPull = 3;

    private readonly IntegratedSieve[] _sieves;
    private readonly int _rows;

    /// <param name="columns">The columns as <see cref="RootStatistic.Evaluate"/> leaves them.</param>
    /// <param name="trend">The fixed terms of their regressions.</param>
    /// <param name="chosenLags">The lags that AIC chose; null where the user gave them.</param>
    /// <param name="order">The order of each sieve.</param>
    /// <param name="cancellation">Stops the fits, and later the draws.</param>
    public NullWalks(Series columns, Trend trend, int? chosenLags, int order, CancellationToken cancellation)
    {
        _rows = columns.Rows;
        _sieves = new IntegratedSieve[columns.Columns];
        for (int column = 0; column < _sieves.Length; column++)
        {
            _sieves[column] = new(columns.Column(column), trend, order, LevelShare(columns.Column(column)), cancellation);
        }

        double LevelShare(ReadOnlySpan<double> x)
        {
            // Given lags may be too few to undo a model that mimics stationarity, so none of that may be left in.
            if (chosenLags is not { } lags)
            {
                return 1;
            }

            var regression = new DickeyFuller(x.Length, trend, lags, cancellation);
            regression.Load(x);
            return ShareFor(regression.Fit(lags, levelShare: 1).Pull / MostPullByChance(trend, columns.Columns));
        }
    }

    public int Order => _sieves[0].Order;

    /// <inheritdoc cref="IntegratedSieve.ChangesWander"/>
    public bool ChangesWander => _sieves.Any(sieve => sieve.ChangesWander);

    /// <summary>Writes the columns one after the other.</summary>
    public void Draw(ref RandomStream stream, Span<double> values)
    {
        for (int column = 0; column < _sieves.Length; column++)
        {
            _sieves[column].Draw(ref stream, values.Slice(column * _rows, _rows));
        }
    }

    /// <summary>Roughly the 5% point of <see cref="ChangesFit.Pull"/>. It grows with each fixed term and each further column.</summary>
    private static double MostPullByChance(Trend trend, int columns) => 8 + (6 * ((int)trend + columns - 1));

    /// <summary>
    /// A fit to the changes alone holds the size best where there is a unit root. But on a stationary series it learns that changes
    /// are undone, and its replicates look stationary too. So the level joins the fit as far as its pull exceeds what chance gives.
    /// </summary>
    private static double ShareFor(double timesChance) => Math.Clamp((timesChance - 1) / (PlainPull - 1), 0, 1);
}
