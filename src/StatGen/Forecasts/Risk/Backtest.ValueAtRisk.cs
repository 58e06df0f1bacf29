using StatGen.Models;

namespace StatGen;

public static partial class Backtest
{
    /// <summary>
    /// Tries the value at risk of a <see cref="GarchModel"/> on every row after the first ones, each time from the rows before it. The
    /// model is fitted again every so many rows, and its volatility follows the returns between. Nothing is simulated, so there is no seed.
    /// </summary>
    /// <param name="returns">One column with no gaps, in which a loss is negative. For a short position, change their signs.</param>
    /// <param name="options">The level, how often to fit, and the settings of the run.</param>
    /// <exception cref="ArgumentException">An option is out of range, or a fit is refused, as where its past is too short.</exception>
    /// <exception cref="OperationCanceledException">The run was cancelled.</exception>
    public static ValueAtRiskResult ValueAtRisk(Series returns, ValueAtRiskOptions? options = null)
    {
        Guard.SingleColumn(returns);
        options ??= new();
        if (options.Level is not (>= 0.5 and < 1))
        {
            throw Guard.Error(
                nameof(options.Level),
                $"Level must be from 0.5 to below 1, such as 0.99 for the worst 1% of returns, but is {options.Level}."
            );
        }

        int every = Guard.AtLeast(options.RefitEvery, 1, nameof(options.RefitEvery));
        int training = TrainingRows(returns, options.TrainingRows);
        if (training < GarchModel.LeastRows)
        {
            throw Guard.Error(
                nameof(options.TrainingRows),
                $"TrainingRows is {training} of the series' {returns.Rows}, which is too short for GARCH: "
                    + $"it needs at least {GarchModel.LeastRows} rows, and a few hundred to be of much use."
            );
        }

        var run = ResamplingOptions.Resolve(
            new()
            {
                MaxDegreeOfParallelism = options.MaxDegreeOfParallelism,
                Progress = options.Progress,
                CancellationToken = options.CancellationToken,
            }
        );
        return new(options, training, Each(((returns.Rows - training - 1) / every) + 1, run, Try));

        RiskStretch Try(int fit, CancellationToken cancellation)
        {
            int origin = training + (fit * every);
            Range past = (options.SlidingWindow ? origin - training : 0)..origin;
            GarchModel model = FromRows(past, () => GarchModel.Fit(returns.Column(0)[past], options.Asymmetric, cancellation));
            ReadOnlySpan<double> judged = returns.Column(0).Slice(origin, Math.Min(every, returns.Rows - origin));
            return RiskStretch.Of(model, judged, origin, 1 - options.Level);
        }
    }
}
