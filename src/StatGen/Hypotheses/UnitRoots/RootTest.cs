using System.Numerics.Tensors;

namespace StatGen.Hypotheses;

/// <summary>A finished test for a unit root, with the statistic's distribution under the null hypothesis.</summary>
internal sealed record RootTest(Verdict Verdict, Trend Trend, int Lags, ReplicateSet Replicates)
{
    /// <summary>The fewest degrees of freedom that a regression is left with.</summary>
    private const int LeastFreedom = 5;

    /// <summary>Variation below this share of the values' size is rounding.</summary>
    private const double Rounding = 1e-14;

    /// <summary>With fewer replicates, the 1% point is the most extreme of them.</summary>
    private const int LeastReplicates = 100;

    /// <summary>
    /// Tests one column, or the residuals of the first of several on the rest. Errors name the data as <paramref name="argument"/>.
    /// </summary>
    public static RootTest Run(string name, Series series, string argument, Trend trend, int? lags, ResamplingOptions? options)
    {
        options = ResamplingOptions.Resolve(options).WithoutBootstrapSettings("a test for a unit root");
        int rows = series.Rows,
            columns = series.Columns,
            room = RoomForLags(series, argument, trend, lags);

        // Schwert's (1989) bound, lowered where the sieve would use up too many of the rows.
        int mostLags = Math.Min((int)(12 * Math.Pow(rows / 100.0, 0.25)), room / 3);
        RootStatistic CreateStatistic() => new(rows, columns, trend, lags, mostLags);

        RootStatistic observed = CreateStatistic();
        Series data = Standardize(series, observed, argument);
        double statistic = observed.Evaluate([.. data.Values]);
        if (double.IsNaN(statistic))
        {
            throw Guard.Error(
                argument,
                $"{argument} follows an exact recursion, so there is nothing to test: "
                    + $"with {observed.Lags} lags the Dickey-Fuller regression is singular or leaves no residual."
            );
        }

        int lagsByAic = observed.ChooseLags();
        IntegratedSieve sieve = FitSieve(data, trend, lags, lagsByAic, room);
        ReplicateSet replicates = NullReplicates.Draw(1, options, () => CreateWorker(sieve, CreateStatistic(), data.Values.Length))[0];
        string method = Invariant.Text($"wild sieve bootstrap of order {sieve.Order}, {options.Replicates} replicates");
        double p = replicates.PValue(statistic, Alternative.Less, Verdict.Rounding);
        int? boundReached = lags is null && observed.Lags == mostLags ? mostLags : null;
        Warning[] doubts = [.. Doubts(sieve, replicates, boundReached), .. DoubtOfGivenLags(lags, lagsByAic, columns, replicates)];
        var verdict = new Verdict(name, method, statistic, p, options.Seed!.Value, doubts);
        return new(verdict, trend, observed.Lags, replicates);
    }

    /// <summary>The most lags that the rows allow, after checking that those asked for are among them.</summary>
    public static int RoomForLags(Series series, string argument, Trend trend, int? lags)
    {
        long fixedRows = 1 + (int)Guard.Defined(trend) + series.Columns + LeastFreedom;
        long needed = fixedRows + ((series.Columns + 1L) * Guard.AtLeast(lags ?? 0, 0, nameof(lags)));
        return series.Rows >= needed
            ? (int)(series.Rows - fixedRows) / (series.Columns + 1)
            : throw Guard.Error(
                argument,
                $"{argument} has {series.Rows} rows, but the test needs at least {needed} when lags is {lags ?? 0}."
            );
    }

    /// <summary>
    /// AIC stops short of a moving average's long tail, so the sieve goes further. A long fit to the changes alone holds the size
    /// best, but mimics a stationary series unless replicates may choose long lags too. So given lags get a short fit with the levels.
    /// </summary>
    private static IntegratedSieve FitSieve(Series data, Trend trend, int? lags, int lagsByAic, int room)
    {
        int order = lags is { } given ? Math.Max(given, lagsByAic + 1) : lagsByAic + 3;
        return IntegratedSieve.Fit(data, trend, Math.Min(room, order), withLevels: lags is not null);
    }

    private static NullReplicate CreateWorker(IntegratedSieve sieve, RootStatistic statistic, int length)
    {
        double[] changes = sieve.CreateScratch(),
            series = new double[length];
        return (int replicate, ref RandomStream stream, Span<double> values) =>
        {
            sieve.Draw(ref stream, changes, series);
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

    private static IEnumerable<Warning> DoubtOfGivenLags(int? lags, int lagsByAic, int columns, ReplicateSet replicates)
    {
        // The tabulated 5% points lie above -3.5 for one column, and fall by about 0.4 with each further one.
        double farFromTheTables = -4 - (0.4 * (columns - 1));
        double point = replicates.Quantile(0.05);
        if (lags < lagsByAic && point < farFromTheTables)
        {
            yield return new Warning(
                WarningKind.TooFewLags,
                $"lags is {lags}, too few for this series, where AIC takes {lagsByAic}. That moves the 5% point to {point:0.0}, "
                    + $"far from the tables, and weakens the test.",
                "Leave lags out."
            );
        }
    }

    private static IEnumerable<Warning> Doubts(IntegratedSieve sieve, ReplicateSet replicates, int? boundReached)
    {
        if (boundReached is { } lags)
        {
            yield return new Warning(
                WarningKind.TooFewLags,
                $"AIC chose {lags} lags, the most that were tried. "
                    + $"The series may be seasonal, or short for how long its dependence lasts.",
                "Try more lags."
            );
        }

        if (sieve.WasShrunk)
        {
            yield return new Warning(
                WarningKind.NotStationary,
                $"The changes of the series do not look stationary, so their model was shrunk until it was. "
                    + $"The series may explode, or need differencing twice."
            );
        }

        if (replicates.Failed > 0)
        {
            yield return new Warning(
                WarningKind.FailedReplicates,
                $"{replicates.Failed} replicates failed, because their regression was singular. "
                    + $"They stay out of the p-value and the critical values."
            );
        }

        if (replicates.Count < LeastReplicates)
        {
            yield return new Warning(
                WarningKind.TooFewReplicates,
                $"There are only {replicates.Count} replicates, so critical values at 1% or below rest on the most extreme one."
            );
        }
    }
}
