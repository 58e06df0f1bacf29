using StatGen.Models;

namespace StatGen;

/// <summary>Tries a way of forecasting on the past of a series, to see how often its intervals would have held.</summary>
public static partial class Backtest
{
    /// <summary>The rows whose changes tell a calm spell from a stormy one.</summary>
    private const int RecentRows = 20;

    /// <summary>Each trial is an object of its own.</summary>
    private const int MostTrials = 10_000_000;

    /// <summary>
    /// Cuts the series short at row after row, forecasts from what is left, and compares with what came next. No forecast sees a row that
    /// it is judged on.
    /// </summary>
    /// <param name="series">The whole series. A gap in it is not judged.</param>
    /// <param name="forecast">
    /// Fits a model to the past and forecasts with the options that it is given, always to the same horizon:
    /// <c>(past, options) => ArimaModel.Fit(past).Forecast(12, options)</c>. It is called on several threads at once.
    /// </param>
    /// <param name="options">The level, the rows to start from, and the settings of the run.</param>
    /// <returns>A result for each step, up to the last that some forecast could be judged on.</returns>
    /// <exception cref="ArgumentException">An option is out of range, or a fit is refused, as where its past is too short.</exception>
    /// <exception cref="OperationCanceledException">The run was cancelled.</exception>
    public static BacktestResult Run(
        Series series,
        Func<Series, ResamplingOptions, ForecastResult> forecast,
        BacktestOptions? options = null
    )
    {
        ArgumentNullException.ThrowIfNull(series);
        ArgumentNullException.ThrowIfNull(forecast);
        options ??= new();
        int[] origins = Origins(series, options);
        var run = ResamplingOptions.Resolve(
            new()
            {
                Replicates = options.Replicates,
                Seed = options.Seed,
                MaxDegreeOfParallelism = options.MaxDegreeOfParallelism,
                Progress = options.Progress,
                CancellationToken = options.CancellationToken,
            }
        );

        Outcome[] outcomes = Each(origins.Length, run, (i, stop) => Try(origins[i], stop));
        IReadOnlyList<string> names = outcomes[0].Names;
        if (Array.Find(outcomes, outcome => outcome.Names.Count != names.Count) is { } other)
        {
            throw Guard.Error(
                nameof(forecast),
                $"forecast must keep one horizon, but gave {names.Count} steps and then {other.Names.Count}."
            );
        }

        BacktestStep[] steps =
        [
            .. names.Select(
                (_, step) => new BacktestStep([.. outcomes.Select(outcome => outcome.Trials[step]).OfType<BacktestTrial>()], step + 1)
            ),
        ];
        int judged = Array.FindLastIndex(steps, step => step.Trials.Count > 0) + 1;
        return judged > 0
            ? new BacktestResult([.. names.Take(judged)], steps[..judged], options.Level, run.Seed!.Value, outcomes)
            : throw Guard.Error(
                nameof(series),
                $"Every row that was forecast is a gap, so there is nothing to compare the forecasts with."
            );

        Outcome Try(int origin, CancellationToken cancellation)
        {
            long seed = RandomStream.DeriveSeed(run.Seed!.Value, origin);
            ResamplingOptions inner = run with
            {
                Seed = seed,
                MaxDegreeOfParallelism = 1,
                Progress = null,
                CancellationToken = cancellation,
            };
            int first = options.SlidingWindow ? origin - origins[0] : 0;
            Series past = series.Take([.. Enumerable.Range(first, origin - first)]);
            ForecastResult made = FromRows(first..origin, () => forecast(past, inner));
            long trials = (long)made.Count * origins.Length;
            ModelLimits.Require(trials, MostTrials, nameof(options.Origins), "The number of origins times the horizon");
            int column = options.GivenColumn ?? made.Source.Past.ColumnIn(past);
            Outcome outcome = Judge(made, series.Column(column), origin, options.Level);
            return outcome with { Warnings = [.. outcome.Warnings.Select(warning => warning.FromRow(first))] };
        }
    }

    /// <summary>The first row that each forecast does not see.</summary>
    private static int[] Origins(Series series, BacktestOptions options)
    {
        Guard.Level(options.Level, nameof(options.Level));
        Guard.InRange(options.Column, 0, series.Columns - 1, nameof(options.Column));
        Guard.InRange(options.Origins, 1, MostTrials, nameof(options.Origins));
        int training = TrainingRows(series, options.TrainingRows);
        long rest = series.Rows - training;
        int count = (int)Math.Min(options.Origins, rest);
        return [.. Enumerable.Range(0, count).Select(i => training + (int)(i * rest / count))];
    }

    private static int TrainingRows(Series series, int? given)
    {
        const string Name = nameof(BacktestOptions.TrainingRows);
        int training = Guard.AtLeast(given ?? ((series.Rows + 1) / 2), 1, Name);
        return training < series.Rows
            ? training
            : throw Guard.Error(Name, $"{Name} is {training}, which leaves none of the series' {series.Rows} rows to forecast.");
    }

    /// <summary>
    /// Tries each origin, on threads. The shortest past goes first and alone, so that a refusal names the same row on any.
    /// </summary>
    private static T[] Each<T>(int origins, ResamplingOptions run, Func<int, CancellationToken, T> tryOne)
        where T : class
    {
        var outcomes = new T[origins];
        run.CancellationToken.ThrowIfCancellationRequested();
        outcomes[0] = tryOne(0, run.CancellationToken);
        ParallelRanges.Run(origins, run, stop => (first, count) =>
            {
                for (int i = first; i < first + count; i++)
                {
                    stop.ThrowIfCancellationRequested();
                    outcomes[i] ??= tryOne(i, stop);
                }
            });
        return outcomes;
    }

    /// <summary>Makes a forecast, and says of a refusal which rows it was given.</summary>
    private static T FromRows<T>(Range rows, Func<T> forecast)
    {
        try
        {
            return forecast() ?? throw new InvalidOperationException("The backtest's forecast returned null.");
        }
        catch (ArgumentException refusal)
        {
            string place = Invariant.Text($"rows {rows.Start.Value} to {rows.End.Value - 1} (counted from 0)");
            throw new ArgumentException(
                $"The backtest stopped at the forecast from {place}, whose number TrainingRows sets. {refusal.Message}",
                refusal
            );
        }
    }

    private static Outcome Judge(ForecastResult forecast, ReadOnlySpan<double> values, int origin, double level)
    {
        if (forecast.Source.Quantity == ForecastQuantity.Volatility)
        {
            throw Guard.Error(
                nameof(forecast),
                $"forecast is of volatility, which is never observed. Backtest the forecast of the returns."
            );
        }

        double[] actual = values[origin..Math.Min(values.Length, origin + forecast.Count)].ToArray();
        for (int step = 1; step < actual.Length && forecast.Source.Quantity == ForecastQuantity.Sums; step++)
        {
            actual[step] += actual[step - 1];
        }

        double swing = MeanChange(ModelledSeries.Observed(values[Math.Max(0, origin - RecentRows - 1)..origin].ToArray()));
        BacktestTrial?[] trials = [.. forecast.Select(Trial)];

        // Asking for the band may add warnings that are not about the intervals.
        IReadOnlyList<Warning> warnings = forecast.Cautions;
        bool? bandHeld = null;
        if (actual.Length == forecast.Count && actual.Any(double.IsFinite))
        {
            bandHeld = forecast
                .SimultaneousIntervals(level)
                .Zip(actual)
                .All(step => double.IsNaN(step.Second) || step.First.Contains(step.Second));
        }

        return new(forecast.Names, trials, bandHeld, warnings);

        BacktestTrial? Trial(ForecastStep forecastStep, int step) =>
            step < actual.Length && !double.IsNaN(actual[step])
                ? new(origin + step, forecastStep.Estimate, forecastStep.Interval(level), actual[step]) { RecentSwing = swing }
                : null;
    }

    private static double MeanChange(double[] values) =>
        values.Skip(1).Zip(values, (later, earlier) => Math.Abs(later - earlier)).DefaultIfEmpty().Average();

    /// <summary>What came of one forecast.</summary>
    /// <param name="Names">Those of its steps.</param>
    /// <param name="Trials">One for each step, or null where the series has no value.</param>
    /// <param name="BandHeld">Null where the series ends before the path.</param>
    /// <param name="Warnings">Those of the forecast.</param>
    internal sealed record Outcome(IReadOnlyList<string> Names, BacktestTrial?[] Trials, bool? BandHeld, IReadOnlyList<Warning> Warnings);
}
