namespace StatGen.Reports;

/// <summary>What a forecast says.</summary>
internal static class ForecastFindings
{
    /// <summary>The first column of the subject is the past that the forecast continues.</summary>
    public static Findings Of(ForecastResult forecast, Subject subject)
    {
        Observed? past = subject.Columns is [var first, ..] ? first : null;
        string name = forecast.Source.Quantity switch
        {
            ForecastQuantity.Sums => $"the running sum of {past?.Name ?? "the next values"}",
            ForecastQuantity.Volatility => $"the volatility of {past?.Name ?? "the next values"}",
            _ => past?.Name ?? "the next values",
        };
        string title = subject.Title ?? $"Forecast of {name}";

        // A sum or a volatility does not continue the series.
        Observed? continued = forecast.Source.Quantity == ForecastQuantity.Values ? past : null;
        Estimated[] steps = [.. forecast.Select(step => new Estimated(step.Name, step, subject.Level))];
        string[]? dates = past?.Time is { } time ? time.Following(forecast.Count)?.Select(time.Label).ToArray() : null;
        double[] errors = [.. steps.Select(step => step.StandardError)];
        TableColumn[] columns =
        [
            TableColumn.Counts("step", Enumerable.Range(1, forecast.Count)),
            TableColumn.Numbers("estimate", [.. steps.Select(step => step.Value)], errors) with
            {
                Heading = "forecast",
            },
            TableColumn.Numbers("standardError", errors),
            .. TableColumn.Ends([.. steps.Select(step => step.Interval)], subject.Level),
            .. dates is null ? [] : (TableColumn[])[TableColumn.Dates(dates)],
        ];
        return new(title)
        {
            Meaning = Meaning(steps, past?.Time is { IsDates: true } ? dates : null),
            Table = new Table("steps", columns),
            Settings = [new("method", forecast[0].Method.ToString())],
            Charts = () => SeriesChart.OfEach(subject.Columns).Prepend(FanChart.Of(title, forecast, subject.Level, continued)),
            Warnings = Estimated.WarningsOf(steps),
        };
    }

    private static string Meaning(Estimated[] steps, string[]? dates)
    {
        string next =
            $"The forecast for {dates?[0] ?? "the next step"} is {Value(steps[0])}, and with a chance of {Words.Percent(steps[0].Level)} "
            + $"the value will lie between {Rounded.Range(steps[0].Interval, "and")}.";
        string last = dates?[^1] ?? $"step {steps.Length}";
        return steps.Length == 1
            ? next
            : $"{next} For {last} it is {Value(steps[^1])}, between {Rounded.Range(steps[^1].Interval, "and")}.";

        static string Value(Estimated step) => Rounded.Of(step.Value, step.StandardError);
    }
}
