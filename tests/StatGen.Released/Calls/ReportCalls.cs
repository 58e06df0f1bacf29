using StatGen;
using StatGen.Hypotheses;
using StatGen.Models;
using StatGen.Reports;

namespace Released;

internal static class ReportCalls
{
    public static void Run()
    {
        double[] x = Data.Sunspots;
        var options = new ReportOptions
        {
            Title = "Sunspots",
            Level = 0.9,
            Series = [.. x],
            Dates = [.. x.Select((_, year) => new DateTime(1770 + year, 1, 1))],
        };
        Expect.That(options is { Title: "Sunspots", Level: 0.9, Series.Rows: 120, Dates.Count: 120 });
        Expect.Alike(options, options with { }, new(), (a, b) => [a == b, !(a != b), a.Equals(b), a.Equals((object)b)]);
        Expect.Same(options.GetHashCode(), (options with { }).GetHashCode());
        Expect.Texts(options.ToString());

        BootstrapResult one = BuiltIn.Mean.Bootstrap(x, Expect.Few);
        ForecastResult several = ArModel.Fit(x, 2).Forecast(2, Expect.Few);
        UnitRootResult test = UnitRoot.Test(x, 1, options: Expect.Few);
        string[] texts =
        [
            .. (string[])[one.ToSvg(), one.ToSvg(null), one.ToSvg(new()), one.ToSvg(options: options)],
            .. (string[])[one.ToHtml(), one.ToHtml(null), one.ToHtml(new()), ReportExtensions.ToHtml(result: one, options)],
            .. (string[])[several.ToSvg(), several.ToSvg(null), several.ToSvg(new()), several.ToSvg(options)],
            .. (string[])[several.ToHtml(), several.ToHtml(null), several.ToHtml(new()), several.ToHtml(options)],
            .. (string[])[test.ToSvg(), test.ToSvg(null), test.ToSvg(new()), test.ToSvg(options)],
            .. (string[])[test.ToHtml(), test.ToHtml(null), test.ToHtml(new()), test.ToHtml(options)],
        ];
        Expect.That(texts.All(text => text.Contains("<svg", StringComparison.Ordinal)));
    }
}
