using StatGen;
using StatGen.Models;

namespace Released;

/// <summary>Each family of models with its forecasts, and backtests. The series are short, since a default run has many paths.</summary>
internal static class ForecastCalls
{
    private static readonly double[] Short = Data.Sunspots[..40];

    public static void Run()
    {
        Arima();
        Garch();
        Var();
        Recursive();
        Backtests();
    }

    private static void Arima()
    {
        Expect.Are<ArimaModel>(
            ArimaModel.Fit([.. Short]),
            ArimaModel.Fit(Short, null, null, 1, null, null, false, default, default),
            ArimaModel.Fit(Short, order: (null, 1, null), drift: true, criterion: OrderCriterion.Bic)
        );
        ArimaModel airline = ArimaModel.Fit(series: Data.Passengers, order: (0, 1, 1), seasonal: (0, 1, 1), period: 12, logarithms: true);
        Expect.That(airline is { Order: (P: 0, D: 1, Q: 1), Seasonal: (P: 0, D: 1, Q: 1), Period: 12, Logarithms: true, Converged: true });
        Expect.That(airline is { ArCoefficients: [], MaCoefficients: [< 0], SeasonalArCoefficients: [], SeasonalMaCoefficients: [< 0] });
        Expect.Finite(airline.Drift, airline.InnovationVariance, airline.LogLikelihood, airline.Residuals.Span[^1]);
        Expect.Agree(airline.Cautions, airline.Warnings);

        ResidualCheck check = airline.ResidualCheck;
        Expect.Finite(check.DependencePValue, check.SeasonPValue, check.SeasonPeriod, check.VariancePValue);
        Expect.Texts(airline.ToString(), check.ToString());

        ArimaModel plain = ArimaModel.Fit(Short, (1, 0, 0));
        Expect.Finite(plain.Mean);
        Expect.Are<ForecastResult>(plain.Forecast(1), plain.Forecast(1, null), plain.Forecast(horizon: 1, options: new()));

        ArimaModel explained = ArimaModel.Fit(Data.Dax[..40], (0, 0, 0), regressors: [.. Data.Ftse[..40]]);
        Expect.That(explained is { RegressorCoefficients: [> 0], RegressorErrors: [> 0] });
        Expect.Are<ForecastResult>(explained.Forecast([0.01]), explained.Forecast([0], null), explained.Forecast(regressors: [0], new()));

        ArmaModel arma = ArmaModel.Fit(Short, 1, 0);
        Expect.Are<ForecastResult>(arma.Forecast(1), arma.Forecast(1, null), ArimaForecasts.Forecast(arma, 1, new()));
        Expect.Agree(arma.Cautions, arma.Warnings);

        ArModel ar = ArModel.Fit(Short, 2);
        Expect.Agree(ar.Cautions, ar.Warnings);
        Expect.Are<ResidualCheck>(ar.ResidualCheck, arma.ResidualCheck);
    }

    private static void Garch()
    {
        double[] returns = Data.Ftse[..300];
        GarchModel model = GarchModel.Fit([.. returns]);
        Expect.That(model is { IsAsymmetric: false, Gamma: 0, Converged: true });
        Expect.That(GarchModel.Fit(returns: returns, asymmetric: true, cancellationToken: default).IsAsymmetric);
        Expect.Same(model.Persistence, model.Alpha + model.Beta);
        Expect.Finite(model.Mean, model.Omega, model.LogLikelihood, model.RecentScale, model.Residuals.Span[0], model.Volatility.Span[0]);
        Expect.Agree(model.Cautions, model.Warnings);
        Expect.Texts(model.ToString(), model.ResidualCheck.ToString());
        Expect.Are<ForecastResult>(model.Forecast(1), model.Forecast(1, null), GarchForecasts.Forecast(model, 1, new()));
        Expect.Are<ForecastResult>(model.ForecastVolatility(1, null), model.ForecastVolatility(horizon: 1, options: new()));

        ForecastResult days = model.Forecast(2, Expect.Few);
        Expect.Same(days.Path(0).Sum(), days.Sums().Path(0)[1]);
        Expect.That(days[0].ExpectedShortfall(p: 0.1) < days[0].ValueAtRisk(p: 0.1));
        Expect.Finite(BuiltIn.Mean.Bootstrap(returns, Scheme.Garch(), Expect.Few).StandardError);
        Expect.That(!Scheme.Garch(asymmetric: true).Equals(Scheme.Garch()));
    }

    private static void Var()
    {
        VarModel model = VarModel.Fit(Series.FromColumns(Data.Dax[..40], Data.Ftse[..40]), 1);
        Expect.Agree(model.Cautions, model.Warnings);
        Expect.Same(2, model.ResidualChecks.Count, model.Forecast(1).Count, model.Forecast(1, null).Count, model.Forecast(1, new()).Count);
        Expect.Are<ImpulseResponseResult>(model.ImpulseResponses(1), model.ImpulseResponses(1, null), model.ImpulseResponses(1, new()));

        ImpulseResponseResult responses = VarForecasts.ImpulseResponses(model, 2, Expect.Few, orthogonal: false, cumulative: true);
        VectorResult<ResponseStep> curve = responses[response: 1, shock: 1];
        Expect.That(responses is { Columns: 2, Seed: 1 } && curve is [{ Estimate: 1 }, _, _]);
        Expect.Agree(responses.Cautions, responses.Warnings);
        Expect.Texts(responses.ToString());
    }

    private static void Recursive()
    {
        Recursion step = (past, shocks) => (0.5 * past[^1]) + shocks[^1];
        Expect.Same(2, step(past: [2], shocks: [1]));
        RecursiveModel model = RecursiveModel.FromMean(series: Short, order: 1, mean: past => 10 + (0.8 * past[0]));
        Expect.Are<RecursiveModel>(
            RecursiveModel.Create(Short, 1, step, Data.Dax.AsSpan(0, 39)),
            RecursiveModel.Create([.. Short], order: 1, recursion: (past, shocks) => shocks[^1], residuals: [-1, 0, 1]),
            RecursiveModel.Kernel([.. Short]),
            RecursiveModel.Kernel(Short, 1, null, default),
            RecursiveModel.Kernel(Short, order: 2, bandwidth: 20)
        );
        Expect.That(model is { Order: 1, Residuals.Count: 39 });
        Expect.Agree(model.Cautions, model.Warnings);
        Expect.Texts(model.ToString());
        Expect.Are<ForecastResult>(model.Forecast(1), model.Forecast(1, null), RecursiveForecastExtensions.Forecast(model, 1, new()));
        Expect.Finite(BuiltIn.Mean.Bootstrap(Short, Scheme.Recursive(model), Expect.Few).StandardError);
        Expect.That(!Scheme.Recursive(model: model, start: SeriesStart.Observed).Equals(Scheme.Recursive(model)));
    }

    private static void Backtests()
    {
        static ForecastResult Next(Series past, ResamplingOptions options) => ArModel.Fit(past, 1).Forecast(1, options);
        Expect.Are<BacktestResult>(Backtest.Run([.. Short], Next), Backtest.Run(Short, Next, null), Backtest.Run(Short, Next, new()));

        var options = new BacktestOptions
        {
            Level = 0.8,
            TrainingRows = 60,
            SlidingWindow = true,
            Origins = 30,
            Column = 0,
            Replicates = 99,
            Seed = 1,
            MaxDegreeOfParallelism = 1,
            Progress = null,
            CancellationToken = default,
        };
        Expect.That(options is { Level: 0.8, TrainingRows: 60, SlidingWindow: true, Origins: 30, Column: 0, Replicates: 99, Seed: 1 });
        Expect.That(options is { MaxDegreeOfParallelism: 1, Progress: null, CancellationToken.CanBeCanceled: false });
        Expect.Alike(options, options with { }, new(), (a, b) => [a == b, !(a != b), a.Equals(b), a.Equals((object)b)]);
        Expect.Same(options.GetHashCode(), (options with { }).GetHashCode());

        BacktestResult result = Backtest.Run(series: Data.Sunspots, forecast: (past, each) => Next(past, each), options: options);
        BacktestStep step = result[0];
        Expect.That(result is { Level: 0.8, Seed: 1 } && step.CoverageInterval.Contains(step.Coverage));
        Expect.Same(1, step.Below + step.Coverage + step.Above);
        Expect.Finite(result.BandCoverage, step.CalmCoverage, step.StormyCoverage, step.MeanAbsoluteError, step.MeanWidth);
        Expect.Agree(result.Cautions, result.Warnings);

        BacktestTrial trial = step.Trials[0];
        Expect.Same(trial.Actual, Data.Sunspots[trial.Row]);
        Expect.That(trial.Held == trial.Interval.Contains(trial.Actual) && trial.Interval.Contains(trial.Estimate));
        Expect.Alike(trial, trial with { }, step.Trials[1], (a, b) => [a == b, !(a != b), a.Equals(b), a.Equals((object)b)]);
        Expect.Same(trial.GetHashCode(), (trial with { }).GetHashCode());
        Expect.Texts(options.ToString(), result.ToString(), trial.ToString());
    }
}
