using System.CommandLine;
using StatGen.Models;

namespace StatGen.Cli;

internal enum ModelKind
{
    Ar,
    Arima,
    Garch,
}

/// <summary>A model that was fitted: what a report says of it, and its forecast for a horizon.</summary>
internal sealed record FittedModel(Setting[] Settings, Func<int, ResamplingOptions, ForecastResult> Forecast);

/// <summary>A way to fit a model, which a backtest uses many times and on several threads.</summary>
internal sealed record ModelChoice(Func<Series, CancellationToken, FittedModel> Fit, bool TakesGaps = false, bool IsOfVolatility = false);

/// <summary>The flags that choose the model of a forecast. What is left out, the library chooses from the data.</summary>
internal static class ModelFlags
{
    private static readonly Option<ModelKind?> Kind = Flag.Choice<ModelKind>("--model", "The model (ar; arima if --period is given)");
    private static readonly Option<int?> Differences = Flag.Whole(
        "--differences",
        "Fit the model to differences, for a series with a trend; forecasts are still of the series (0 under ar, chosen under arima).",
        0,
        2
    );
    private static readonly Option<int[]> Seasonal = Flag.Parsed(
        "--seasonal",
        "Under arima: the seasonal AR order, differences and MA order, such as 0,1,1.",
        "p,d,q",
        "three whole numbers such as 0,1,1",
        text =>
            Array.ConvertAll(text.Split(','), part => int.TryParse(part, out int order) ? order : -1) is [>= 0, >= 0, >= 0] orders
                ? orders
                : null
    );
    private static readonly Option<bool> Logarithms = Flag.Switch(
        "--logarithms",
        "Under arima: model the logarithms, where swings grow with the level; forecasts are still of the series."
    );

    private static readonly Option<bool> Backward = Flag.Switch(
        "--backward",
        "Under ar: refit on series that are simulated back in time from the last values."
    );

    private static readonly Option<bool> Volatility = Flag.Switch(
        "--volatility",
        "Under garch: forecast the standard deviation of the returns."
    );

    public static Option[] All { get; } =
    [
        Kind,
        SchemeFlags.Order,
        Differences,
        SchemeFlags.Fit,
        SchemeFlags.Criterion,
        Backward,
        SchemeFlags.MaOrder,
        SchemeFlags.Period,
        Seasonal,
        Logarithms,
        SchemeFlags.Asymmetric,
        Volatility,
    ];

    public static ModelChoice Read(Arguments arguments)
    {
        ModelKind kind = arguments.Get(Kind) ?? (arguments.Get(SchemeFlags.Period) is null ? ModelKind.Ar : ModelKind.Arima);
        ModelChoice choice = kind switch
        {
            ModelKind.Ar => Autoregression(arguments),
            ModelKind.Arima => Arima(arguments),
            _ => Garch(arguments),
        };
        arguments.RefuseUnread(All, $"--model {Words.Flag(kind)}");
        return choice;
    }

    private static ModelChoice Autoregression(Arguments arguments)
    {
        int? order = arguments.Get(SchemeFlags.Order);
        ArMethod method = arguments.Get(SchemeFlags.Fit) ?? ArMethod.YuleWalker;
        OrderCriterion criterion = arguments.Get(SchemeFlags.Criterion) ?? OrderCriterion.Aic;
        int differences = arguments.Get(Differences) ?? 0;
        bool isBackward = arguments.Get(Backward);
        return new(
            (series, token) =>
            {
                var model = ArModel.Fit(series, order, method, criterion, maxOrder: null, differences, token);
                Setting[] settings =
                [
                    new("model", $"AR({model.Order})") { Text = $"an autoregression of order {model.Order}" },
                    new("order", model.Order, IsShown: false),
                    new("intercept", model.Intercept, IsShown: false),
                    new("coefficients", model.Coefficients, IsShown: false),
                    new("fit", model.Method) { Text = ModelChecks.Describe(model.Method, null) },
                    new("differences", model.Differences, IsShown: model.Differences > 0),
                    new("backward", isBackward, IsShown: isBackward) { Text = "yes" },
                ];
                return new(settings, isBackward ? model.ForecastByBackwardResampling : model.Forecast);
            }
        );
    }

    private static ModelChoice Garch(Arguments arguments)
    {
        bool isAsymmetric = arguments.Get(SchemeFlags.Asymmetric);
        bool isOfVolatility = arguments.Get(Volatility);
        return new((series, token) => Describe(GarchModel.Fit(series, isAsymmetric, token)), IsOfVolatility: isOfVolatility);

        FittedModel Describe(GarchModel model)
        {
            var errors = model.StandardErrors;
            Setting[] settings =
            [
                new("model", isAsymmetric ? "asymmetric GARCH(1, 1)" : "GARCH(1, 1)"),
                .. WithError("mean", model.Mean, errors.Mean),
                .. WithError("omega", model.Omega, errors.Omega),
                .. WithError("alpha", model.Alpha, errors.Alpha),
                .. WithError("gamma", model.Gamma, errors.Gamma, isShown: isAsymmetric),
                .. WithError("beta", model.Beta, errors.Beta),
                new("recentScale", model.RecentScale, IsShown: model.RecentScale != 1),
                new("logLikelihood", model.LogLikelihood),
            ];
            return new(settings, isOfVolatility ? model.ForecastVolatility : model.Forecast);
        }
    }

    private static Setting[] WithError(string key, double value, double error, bool isShown = true)
    {
        string ofError = double.IsNaN(error) ? "" : $" (standard error {Rounded.Of(error)})";
        return [new(key, value, isShown) { Text = Rounded.Of(value) + ofError }, new(key + "Error", error, IsShown: false)];
    }

    private static ModelChoice Arima(Arguments arguments)
    {
        (int?, int?, int?) order = (arguments.Get(SchemeFlags.Order), arguments.Get(Differences), arguments.Get(SchemeFlags.MaOrder));
        (int?, int?, int?)? seasonal = arguments.Get(Seasonal) is [var p, var d, var q] ? (p, d, q) : null;
        int period = seasonal is null ? arguments.Get(SchemeFlags.Period) ?? 1 : arguments.Require(SchemeFlags.Period, "--seasonal");
        bool logarithms = arguments.Get(Logarithms);
        OrderCriterion criterion = arguments.Get(SchemeFlags.Criterion) ?? OrderCriterion.Aicc;
        return new(
            (series, token) =>
                Describe(
                    ArimaModel.Fit(series, order, seasonal, period, logarithms: logarithms, criterion: criterion, cancellationToken: token)
                ),
            TakesGaps: true
        );

        static FittedModel Describe(ArimaModel model)
        {
            Setting[] settings =
            [
                new("model", model.Name),
                new("order", model.Order.P, IsShown: false),
                new("differences", model.Order.D, IsShown: false),
                new("maOrder", model.Order.Q, IsShown: false),
                new("seasonal", (int[])[model.Seasonal.P, model.Seasonal.D, model.Seasonal.Q], IsShown: false),
                new("period", model.Period, IsShown: false),
                new("coefficients", model.ArCoefficients, IsShown: false),
                new("maCoefficients", model.MaCoefficients, IsShown: false),
                new("seasonalCoefficients", model.SeasonalArCoefficients, IsShown: false),
                new("seasonalMaCoefficients", model.SeasonalMaCoefficients, IsShown: false),
                new("logLikelihood", model.LogLikelihood),
            ];
            return new(settings, model.Forecast);
        }
    }
}
