using StatGen.Models;

namespace StatGen;

/// <summary>Bootstrap forecasts from ARIMA and ARMA models.</summary>
public static class ArimaForecasts
{
    /// <summary>
    /// Simulates the next values of the series that the model was fitted to. The paths run on coefficients that were estimated on series
    /// simulated from the model, and on drawn residuals. So the intervals carry the uncertainty of the fit and the shape of the errors
    /// (Pascual, Romo and Ruiz, 2004). They are in the data's units, also where the model is of its differences or its logarithms.
    /// Where the series was found to need no difference but may wander, some of the paths come from a model that has one.
    /// </summary>
    /// <param name="model">A model with no regressors.</param>
    /// <param name="horizon">The number of steps ahead. Step 0 of the result is the row after the last, even if that is a gap.</param>
    /// <param name="options">The number of paths, seed, threads, progress and cancellation.</param>
    /// <exception cref="ArgumentException">The model has regressors, or the horizon or an option is out of range.</exception>
    /// <exception cref="OperationCanceledException">The run was cancelled.</exception>
    public static ForecastResult Forecast(this ArimaModel model, int horizon, ResamplingOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(model);
        if (model.Peak.Data.Regressors > 0)
        {
            throw Guard.Error(
                nameof(horizon),
                $"The model has {model.Peak.Data.Regressors} regressor(s), so a forecast needs their future values. "
                    + $"Pass those in place of the horizon, with a row for each step."
            );
        }

        return Simulate(model.Peak, Describe(model), horizon, regressors: null, options);
    }

    /// <summary>The forecast of a model with regressors, given their future values, which it takes to be certain.</summary>
    /// <param name="model">The model.</param>
    /// <param name="regressors">The columns that the model was fitted with, and a row for each step ahead.</param>
    /// <param name="options">The number of paths, seed, threads, progress and cancellation.</param>
    /// <exception cref="ArgumentException">The columns are not the model's, or the rows or an option are out of range.</exception>
    /// <exception cref="OperationCanceledException">The run was cancelled.</exception>
    public static ForecastResult Forecast(this ArimaModel model, Series regressors, ResamplingOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(model);
        Guard.NoGaps(regressors, method: "a regressor");
        if (regressors.Columns != model.Peak.Data.Regressors)
        {
            throw Guard.Error(
                nameof(regressors),
                $"regressors has {regressors.Columns} column(s), but the model was fitted with {model.Peak.Data.Regressors}."
            );
        }

        return Simulate(model.Peak, Describe(model), regressors.Rows, regressors, options);
    }

    /// <summary>Simulates the next values of the series, as the forecast of an <see cref="ArimaModel"/> with no differences does.</summary>
    /// <param name="model">The model.</param>
    /// <param name="horizon">The number of steps ahead. Step 0 of the result is the next value.</param>
    /// <param name="options">The number of paths, seed, threads, progress and cancellation.</param>
    /// <exception cref="ArgumentException">The horizon or an option is out of range.</exception>
    /// <exception cref="OperationCanceledException">The run was cancelled.</exception>
    public static ForecastResult Forecast(this ArmaModel model, int horizon, ResamplingOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(model);
        return Simulate(
            model.Peak,
            new(model.Name, model.Cautions, Logarithms: false, FindRival: _ => null),
            horizon,
            regressors: null,
            options
        );
    }

    private static ForecastResult Simulate(ArimaFit fit, Description model, int horizon, Series? regressors, ResamplingOptions? options)
    {
        options = PathRunner.Resolve(horizon, options);
        double[] estimates = new double[horizon];
        ArimaFuture expected = new(fit, fit.Data.FutureTerms(horizon, regressors), model.Logarithms, options.CancellationToken);
        expected.TryStart(fit.Coefficients, fit.Slopes);
        expected.Continue(estimates);

        string name = $"{model.Name} by exact likelihood";
        Func<CancellationToken, IPathSimulator> createPaths = fit.IsExact ? _ => new CertainPath(estimates) : PathsOf(fit);
        WanderingRival? rival = model.FindRival(options.CancellationToken);
        if (rival is not null)
        {
            var (ofFit, ofRival) = (createPaths, PathsOf(rival.Fit));
            createPaths = stop => new MixedPaths(ofFit(stop), ofRival(stop), rival.Share);
            name += Invariant.Text($", with {100 * rival.Share:0}% of the paths from {rival.Fit.Name}");
        }

        double[][] steps = PathRunner.Run(horizon, PathRunner.SharedRefits, options, createPaths);
        Warning[] warnings =
        [
            .. ForecastWarnings.Of(model.Cautions, fit.Noise, fit.Shocks.Length, place => fit.RowsOfShocks[place]),
            .. ForecastWarnings.OfRival(rival),
        ];
        var source = new ForecastSource(name, options.Seed!.Value, warnings, fit.Shocks.Length)
        {
            Past = new(new Series(fit.Data.Values, fit.Data.Rows, 1), IsOfLogarithms: model.Logarithms),
            GivesMedians = model.Logarithms,
            Rival = rival,
        };
        return new ForecastResult(source, estimates, steps);

        Func<CancellationToken, IPathSimulator> PathsOf(ArimaFit fit)
        {
            double[][] terms = fit.Data.FutureTerms(horizon, regressors);
            double[] pool = ResidualPool.Of(fit.Shocks, fit.Orders.Count + fit.Data.TermCount);
            var bias = new ArimaBias(fit, pool, options);
            return stop => new ArimaPaths(fit, pool, bias, new(fit, terms, model.Logarithms, stop), stop);
        }
    }

    private static Description Describe(ArimaModel model) => new(model.Name, model.Cautions, model.Logarithms, model.FindRival);

    private sealed record Description(
        string Name,
        IReadOnlyList<Warning> Cautions,
        bool Logarithms,
        Func<CancellationToken, WanderingRival?> FindRival
    );

    /// <summary>The one future of a model with no noise.</summary>
    private sealed class CertainPath(double[] values) : IPathSimulator
    {
        public bool TryRefit(ref RandomStream stream) => true;

        public void Simulate(ref RandomStream stream, Span<double> path) => values.CopyTo(path);
    }
}
