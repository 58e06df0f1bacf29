using StatGen.Models;

namespace StatGen;

/// <summary>Bootstrap forecasts and impulse responses from a vector autoregression.</summary>
public static class VarForecasts
{
    /// <summary>
    /// Simulates the next rows of the series, and returns a forecast for each column. Path i of each is part of the same joint future.
    /// The paths run on coefficients that were estimated on series simulated from the model and corrected for bias, and on drawn rows of
    /// residuals.
    /// </summary>
    /// <param name="model">The model.</param>
    /// <param name="horizon">The number of steps ahead. Step 0 of each result is the next value.</param>
    /// <param name="options">The number of paths, seed, threads, progress and cancellation.</param>
    /// <exception cref="ArgumentException">The model is explosive, or its size, the horizon or an option is out of range.</exception>
    /// <exception cref="OperationCanceledException">The run was cancelled.</exception>
    public static IReadOnlyList<ForecastResult> Forecast(this VarModel model, int horizon, ResamplingOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(model);
        options = PathRunner.Resolve(horizon, options, model.Modelled.Columns);
        var system = new VarSystem(model);
        double[] estimates = VarPaths.Predict(system, horizon);
        double[][] bias = CorrectedVarRefit.EstimateBias(system, options);
        double[][] steps = PathRunner.Run(estimates.Length, PathRunner.SharedRefits, options, stop => new VarPaths(
            system,
            horizon,
            new CorrectedVarRefit(system, bias, stop)
        ));
        return
        [
            .. estimates.Chunk(horizon).Zip(steps.Chunk(horizon)).Select((parts, column) => OfColumn(column, parts.First, parts.Second)),
        ];

        ForecastResult OfColumn(int column, double[] expected, double[][] values)
        {
            int residuals = model.Residuals.Rows;
            Warning[] warnings = ForecastWarnings.Of(model.Cautions, model.Modelled.Column(column).ToArray(), residuals, row => row);
            var source = new ForecastSource(Invariant.Text($"column {column} of {model.Name}"), options.Seed!.Value, warnings, residuals)
            {
                Past = new(model.Modelled, column),
            };
            return new(source, expected, values);
        }
    }

    /// <summary>
    /// How every column responds to a shock in each, with intervals that are corrected for bias (Kilian, 1998). For a fit by least
    /// squares the estimates are those of <c>irf</c> in statsmodels.
    /// </summary>
    /// <param name="model">The model.</param>
    /// <param name="horizon">The last step after the shock. The result has the steps from 0 to this.</param>
    /// <param name="options">The number of refits, seed, threads, progress and cancellation.</param>
    /// <param name="orthogonal">
    /// True for uncorrelated shocks of one standard deviation, each of which moves its own column and the later ones at once, so the order
    /// of the columns matters. False for a shock of one unit to one column alone.
    /// </param>
    /// <param name="cumulative">Whether to sum the responses up to each step: the effect on the level, where a column holds
    /// changes.</param>
    /// <exception cref="ArgumentException">
    /// The model is explosive, a column has no shock of its own, or the model's size, the horizon or an option is out of range.
    /// </exception>
    /// <exception cref="OperationCanceledException">The run was cancelled.</exception>
    public static ImpulseResponseResult ImpulseResponses(
        this VarModel model,
        int horizon,
        ResamplingOptions? options = null,
        bool orthogonal = true,
        bool cumulative = false
    )
    {
        ArgumentNullException.ThrowIfNull(model);
        int columns = model.Modelled.Columns;
        int length = Guard.InRange(horizon, 0, ForecastResult.MaxHorizon - 1) + 1;
        options = PathRunner.Resolve(length, options, columns * columns);
        var system = new VarSystem(model);
        double[] estimates = new double[length * columns * columns];
        OrthogonalShocks? shocks = orthogonal ? Split(system) : null;
        NewResponses().Write(system.Slopes, shocks, estimates);

        double[][] bias = CorrectedVarRefit.EstimateBias(system, options);
        double[][] steps = PathRunner.Run(estimates.Length, options.Replicates, options, stop => new RefittedResponses(
            system,
            shocks,
            NewResponses(),
            new CorrectedVarRefit(system, bias, stop)
        ));
        long seed = options.Seed!.Value;
        Warning[] warnings = [.. model.Cautions, .. ForecastWarnings.OfPool(model.Residuals.Rows)];
        return new(columns, seed, [.. estimates.Chunk(length).Zip(steps.Chunk(length)).Select(Describe)]);

        VarResponses NewResponses() => new(system, horizon, cumulative);

        VectorResult<ResponseStep> Describe((double[] Estimates, double[][] Steps) curve, int place)
        {
            (int shock, int column) = Math.DivRem(place, columns);
            string method = Invariant.Text(
                $"{(cumulative ? "cumulative " : "")}response of column {column} to {(orthogonal ? "an orthogonal" : "a unit")} shock "
                    + $"in column {shock}, {model.Name}, {options.Replicates} replicates, seed {seed}"
            );
            IEnumerable<RunOutput> outputs = PathPlan.Outputs(curve.Estimates, curve.Steps, warnings, firstStep: 0, mayBeFixed: true);
            return new([.. outputs.Select(step => new ResponseStep(step, method))]);
        }
    }

    private static OrthogonalShocks Split(VarSystem model)
    {
        var shocks = new OrthogonalShocks(model);
        int dependent = shocks.Split();
        if (dependent >= 0)
        {
            throw Guard.Error(
                nameof(model),
                $"The residuals of column {dependent} are 0, or a combination of those before it, so it has no shock of its own. "
                    + $"Leave it out, lower the order, or pass orthogonal: false."
            );
        }

        return shocks;
    }

    private sealed class RefittedResponses(VarSystem system, OrthogonalShocks? fitted, VarResponses responses, CorrectedVarRefit refit)
        : IPathSimulator
    {
        private readonly OrthogonalShocks? _shocks = fitted is null ? null : new(system);

        public bool TryRefit(ref RandomStream stream) => refit.TryRun(ref stream) && (_shocks is null || TrySplit(_shocks));

        public void Simulate(ref RandomStream stream, Span<double> path) => responses.Write(refit.Slopes, _shocks, path);

        private bool TrySplit(OrthogonalShocks shocks)
        {
            for (int column = 0; column < system.Columns; column++)
            {
                refit.Uncorrected.Residuals(column, shocks.Residuals[column]);
            }

            int dependent = shocks.Split();
            shocks.Studentize(fitted!);
            return dependent < 0;
        }
    }
}
