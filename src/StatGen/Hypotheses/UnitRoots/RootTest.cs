using System.Numerics.Tensors;

namespace StatGen.Hypotheses;

/// <summary>A finished test for a unit root, with the statistic's distribution under the null hypothesis.</summary>
internal sealed record RootTest(Verdict Verdict, Trend Trend, int Lags, ReplicateSet Replicates)
{
    /// <summary>The fewest degrees of freedom that a regression is left with.</summary>
    private const int LeastFreedom = 5;

    /// <summary>Variation below this share of the values' size is rounding.</summary>
    private const double Rounding = 1e-14;

    /// <summary>AIC stops short of a moving average's long tail, so the sieve goes this many lags further.</summary>
    private const int ExtraOrder = 3;

    /// <summary>
    /// The extra lags stop at this share of the bound on lags. A longer fit has taken in that tail already, and what is left beyond it is
    /// noise, or the mark of having differenced a stationary series.
    /// </summary>
    private const double ExtraReach = 2.0 / 3;

    /// <summary>The options of a test, checked, and with a seed.</summary>
    public static ResamplingOptions Resolve(ResamplingOptions? options) =>
        ResamplingOptions.Resolve(options, mayStopEarly: true).WithoutBootstrapSettings("a test for a unit root");

    /// <summary>
    /// Tests one column, or the residuals of the first of several on the rest. Errors name the data as <paramref name="argument"/>.
    /// </summary>
    public static RootTest Run(string name, Series series, string argument, Trend trend, int? lags, ResamplingOptions options)
    {
        CancellationToken cancellation = options.CancellationToken;
        int rows = series.Rows,
            columns = series.Columns,
            room = RoomForLags(series, argument, trend, lags);

        // Schwert's (1989) bound, lowered where the sieve would use up too many of the rows.
        double bound = 12 * Math.Pow(rows / 100.0, 0.25);
        int mostLags = Math.Min((int)bound, room / 3);
        RootStatistic CreateStatistic(int rows, int? lags) => new(rows, columns, trend, lags, mostLags, cancellation);

        double StatisticOf(Series other) => CreateStatistic(other.Rows, lags).Evaluate(other.Values.ToArray());

        RootStatistic observed = CreateStatistic(rows, lags);
        Series data = Standardize(series, observed, argument);
        double statistic = observed.Evaluate(data.Values);
        if (double.IsNaN(statistic))
        {
            throw Guard.Error(
                argument,
                $"{argument} follows an exact recursion, so there is nothing to test: "
                    + $"with {observed.Lags} lags the Dickey-Fuller regression is singular or leaves no residual."
            );
        }

        int lagsByAic = observed.ChooseLags();
        int order = Math.Max(observed.Lags, lags is null ? Math.Min(lagsByAic + ExtraOrder, (int)(ExtraReach * bound)) : lagsByAic + 1);
        var walks = new NullWalks(data, trend, lags is null ? lagsByAic : null, Math.Min(room, order), cancellation);

        // A replicate that chose its own lags would often choose too few for a sieve that the data's lags suit, and look stationary.
        NullReplicate NewWorker() => CreateWorker(walks, CreateStatistic(rows, observed.Lags), data.Values.Length);
        double PValue(ReplicateSet drawn) => drawn.PValue(statistic, Alternative.Less, Verdict.Rounding);
        ReplicateSet replicates = NullReplicates.DrawUntilDecided(1, options, NewWorker, sets => PValue(sets[0]))[0];

        Warning? doubtOfLags = lags is null
            ? RootWarnings.BoundOfLags(lagsByAic, mostLags)
            : RootWarnings.GivenLags(lags.Value, lagsByAic, TablePoint(trend, columns), replicates);
        Warning?[] doubts =
        [
            RootWarnings.FewValues(data.Column(0), columns == 1 ? "the series" : "the residuals")
                ?? RootWarnings.TurnedByASpike(data, StatisticOf, statistic, replicates),
            doubtOfLags,
            RootWarnings.WanderingChanges(walks),
            RootWarnings.FailedReplicates(replicates),
            RootWarnings.FewReplicates(replicates),
        ];
        Phrase method = $"wild sieve bootstrap of order {walks.Order}, {replicates.Count + replicates.Failed} replicates";
        var verdict = new Verdict($"{name}", method, statistic, PValue(replicates), options.Seed!.Value, [.. doubts.OfType<Warning>()]);
        return new(verdict, trend, observed.Lags, replicates);
    }

    /// <summary>The most lags that the rows allow, after checking that those asked for are among them.</summary>
    public static int RoomForLags(Series series, string argument, Trend trend, int? lags)
    {
        int asked = Guard.AtLeast(lags ?? 0, 0, nameof(lags));
        long fixedRows = 1 + (int)Guard.Defined(trend) + series.Columns + LeastFreedom;
        long needed = fixedRows + ((series.Columns + 1L) * asked);
        if (series.Rows < needed)
        {
            throw Guard.Error(argument, $"{argument} has {series.Rows} rows, but the test needs at least {needed} when lags is {asked}.");
        }

        Guard.InRange(asked, 0, Limits.MaxUnitRootLags, nameof(lags));
        return (int)(series.Rows - fixedRows) / (series.Columns + 1);
    }

    /// <summary>Roughly the tables' 5% point. It falls by about 0.5 with each fixed term and 0.4 with each further column.</summary>
    private static double TablePoint(Trend trend, int columns) => -2.4 - (0.5 * (int)trend) - (0.4 * (columns - 1));

    private static NullReplicate CreateWorker(NullWalks walks, RootStatistic statistic, int length)
    {
        double[] series = new double[length];
        return (int replicate, ref RandomStream stream, Span<double> values) =>
        {
            walks.Draw(ref stream, series);
            values[0] = statistic.Evaluate(series);
        };
    }

    /// <summary>Takes out each column's unit and trend, on which the statistic does not depend.</summary>
    private static Series Standardize(Series series, RootStatistic statistic, string argument)
    {
        double[] values = new double[series.Values.Length];
        for (int column = 0; column < series.Columns; column++)
        {
            Span<double> x = values.AsSpan(column * series.Rows, series.Rows);
            Magnitude.Standardize(series.Column(column), 0, x);
            statistic.RemoveTrend(x);
            if (TensorPrimitives.Max<double>(x) - TensorPrimitives.Min<double>(x) <= Rounding)
            {
                throw Guard.Error(
                    argument,
                    $"{argument} is constant or lies exactly on its trend, starting from {series[0, column]}, so there is nothing to test."
                );
            }
        }

        return new Series(values, series.Rows, series.Columns);
    }
}
