using StatGen.Models;

namespace StatGen;

/// <summary>Forecasts from your own model.</summary>
public static class RecursiveForecastExtensions
{
    /// <summary>
    /// Runs the model on from the last observations, on draws of its residuals. The model is not refitted, so the intervals leave out the
    /// uncertainty of its coefficients. A step's estimate has every shock at the residuals' mean. Where the model is not linear, the mean
    /// of the paths, which is the corrected estimate, is the better forecast.
    /// </summary>
    /// <param name="model">The model.</param>
    /// <param name="horizon">The number of steps ahead. Step 0 of the result is the next value.</param>
    /// <param name="options">The number of paths, seed, threads, progress and cancellation.</param>
    /// <exception cref="ArgumentException">The horizon or an option is out of range.</exception>
    /// <exception cref="OperationCanceledException">The run was cancelled.</exception>
    public static ForecastResult Forecast(this RecursiveModel model, int horizon, ResamplingOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(model);
        options = PathRunner.Resolve(horizon, options);
        using var watch = Cancellation.Watch(options.CancellationToken);
        double[] estimates = new Futures(model, horizon).WithoutShocks();
        double[][] steps = PathRunner.Run(horizon, mostRefits: int.MaxValue, options, _ => new Futures(model, horizon));
        Warning[] warnings = ForecastWarnings.Of(model.Cautions, model.Pool, model.Pool.Length, index => model.FirstResidualRow + index);
        return new(new(model.Name, options.Seed!.Value, warnings, model.Pool.Length) { Past = new(model.Observed) }, estimates, steps);
    }

    private sealed class Futures(RecursiveModel model, int horizon) : IPathSimulator
    {
        private readonly RecursivePath _path = new(model, horizon);

        public double[] WithoutShocks()
        {
            _path.Shocks.Fill(model.MeanShock);
            return Run().ToArray();
        }

        public bool TryRefit(ref RandomStream stream) => true;

        public void Simulate(ref RandomStream stream, Span<double> path)
        {
            _path.DrawShocks(ref stream);
            Run().CopyTo(path);
        }

        private ReadOnlySpan<double> Run()
        {
            _path.RunFrom(model.Observed.Length - model.Order);
            return _path.Values[model.Order..];
        }
    }
}
