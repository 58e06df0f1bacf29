using System.Globalization;
using System.Xml.Linq;
using StatGen.Hypotheses;
using StatGen.Models;
using StatGen.Robust;

namespace StatGen.Reports.Tests;

public sealed class ReportTests
{
    private static readonly ResamplingOptions Options = new() { Seed = 1, Replicates = 199 };
    private static readonly double[] Noise = [.. Enumerable.Range(0, 120).Select(t => Math.Sin(t * t))];
    private static readonly double[] Raised = [.. Noise.Reverse().Select(value => value + 2)];
    private static readonly double[] Walk = [.. Noise.Select((_, t) => Noise[..t].Sum() + t)];

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void APageAllocatesInProportionToItsRows(bool isForecast)
    {
        Assert.InRange((double)Allocated(2000) / Allocated(500), 1, 5);

        long Allocated(int rows)
        {
            Func<string> page = isForecast ? Page(ArModel.Fit(Noise, 1).Forecast(rows, Options)) : Page(Outputs(rows));
            page();
            long before = GC.GetAllocatedBytesForCurrentThread();
            page();
            return GC.GetAllocatedBytesForCurrentThread() - before;
        }

        static VectorResult<BootstrapResult> Outputs(int count) =>
            VectorStatistic
                .FromSeries(
                    (values, result) =>
                    {
                        for (int output = 0; output < result.Length; output++)
                        {
                            result[output] = values[output % values.Length];
                        }
                    },
                    [.. Enumerable.Range(0, count).Select(output => $"x{output}")]
                )
                .Bootstrap(Noise, Scheme.Iid(), Options);

        static Func<string> Page<TResult>(VectorResult<TResult> result)
            where TResult : ResamplingResult => () => result.ToHtml();
    }

    [Fact]
    public void EachOutputOfATableHasItsOwnAxis()
    {
        var table = VectorStatistic.Of(
            ("small", BuiltIn.Mean),
            ("large", BuiltIn.Mean.Select(v => 5000 + (1000 * v))),
            ("lost", BuiltIn.Mean.Select(_ => double.NaN))
        );

        XElement[] texts =
        [
            .. XElement.Parse(table.Bootstrap(Raised, Options).ToSvg()).Descendants().Where(each => each.Name.LocalName == "text"),
        ];

        double[] ticks =
        [
            .. texts.Select(text => double.TryParse(text.Value, CultureInfo.InvariantCulture, out double tick) ? tick : double.NaN),
        ];
        Assert.True(ticks.Count(tick => tick is > 1.5 and < 2.5) >= 2);
        Assert.True(ticks.Count(tick => tick is > 6500 and < 7500) >= 2);
        Assert.Contains("lost", texts.Select(text => text.Value));
    }

    [Fact]
    public void AReportDoesNotDependOnWhatWasReadBefore()
    {
        BootstrapResult result = BuiltIn.Mean.Bootstrap(Raised, Options);
        ForecastResult forecast = ArModel.Fit(Noise, 1).Forecast(3, Options);
        string[] before = [result.ToHtml(), forecast.ToHtml()];

        result.Interval(0.9999, IntervalMethod.Percentile);
        forecast[0].ValueAtRisk(0.0001);

        Assert.Contains(result.Cautions, warning => warning.Kind == WarningKind.TooFewReplicates);
        Assert.Contains(forecast.Cautions, warning => warning.Kind == WarningKind.TooFewReplicates);
        Assert.Equal(before, (string[])[result.ToHtml(), forecast.ToHtml()]);
    }

    [Fact]
    public void ABacktestOfRiskShowsItsBreachesOnTheirDates()
    {
        ValueAtRiskResult result = Backtest.ValueAtRisk(Noise, new() { Level = 0.9 });
        DateTime[] dates = [.. Noise.Select((_, t) => new DateTime(2001, 1, 1, 0, 0, 0, DateTimeKind.Utc).AddMonths(t))];

        string[] texts = Texts(result.ToSvg(new() { Series = Noise, Dates = dates }));

        Assert.Contains($"Of 60 returns, {result.Breaches} fell below the 90% value at risk", result.ToHtml(), StringComparison.Ordinal);
        Assert.All(["breach", "value at risk", "2008"], text => Assert.Contains(text, texts));
        Assert.DoesNotContain("2002", texts);
    }

    [Fact]
    public void EachKindOfResultShowsItsOwnInterval()
    {
        ResamplingResult[] results =
        [
            BuiltIn.Mean.Bootstrap(Raised, Options),
            BuiltIn.Mean.Jackknife(Raised),
            BuiltIn.Mean.Subsample(Raised),
        ];
        Assert.All(results, result =>
        {
            (double lower, double upper) = result.Interval(0.9);
            string page = result.ToHtml(new() { Level = 0.9 });
            Assert.Contains(
                $"The estimated mean is {result.Estimate:F3}. With 90% confidence, the true value lies between {lower:F3} and {upper:F3}.",
                page
            );
            Assert.Contains(Texts(result.ToSvg(new() { Level = 0.9 })), text =>
                text.EndsWith($"{lower:F3} to {upper:F3}", StringComparison.Ordinal)
            );
            Assert.DoesNotMatch(@"<script|<link|src=|href=|NaN|[A-Z]\w+\([0-9]*\)", page);
        });
    }

    [Fact]
    public void TheReplicatesOfAJackknifeAreDrawnAtTheSpreadOfTheEstimate()
    {
        JackknifeResult result = BuiltIn.Mean.Jackknife(Noise, Deletion.One());
        double[] drawn = [.. new Estimated("mean", result, 0.95).Replicates];
        Assert.Equal(result.StandardError, Math.Sqrt(drawn.Average(value => Math.Pow(value - drawn.Average(), 2))), 1e-12);
    }

    [Fact]
    public void AVectorSaysWhichOutputsHaveAClearSign()
    {
        double[] x = [.. Noise.Select((_, t) => t % 3 - 1.0)];
        double[] y = [.. x.Zip(Noise, (value, noise) => 2 - (3 * value) + noise)];
        VectorBootstrapResult result = MMRegression.Fit(x, y).FastRobustBootstrap(Options);
        Assert.Contains($"lies above 0 for Intercept; it lies below 0 for {result.Names[1]}.", result.ToHtml());
        Assert.Subset(Texts(result.ToSvg()).ToHashSet(), result.Names.ToHashSet());
    }

    [Fact]
    public void AForecastContinuesTheDates()
    {
        ForecastResult forecast = ArModel.Fit(Raised, 1).Forecast(3, Options);
        DateTime[] months = [.. Enumerable.Range(0, 120).Select(month => new DateTime(2010, 1, 1).AddMonths(month))];

        string page = forecast.ToHtml(new() { Series = Raised, Dates = months });

        Assert.Contains($"The forecast for 2020-01-01 is {forecast[0].Estimate:F3}", page);
        Assert.Contains(">2020-03-01</td>", page);
        Assert.Contains("2018", Texts(forecast.ToSvg(new() { Series = Raised, Dates = months })));
        Assert.Contains("steps ahead", Texts(forecast.ToSvg()));
    }

    [Fact]
    public void ATestSaysWhatItShowsAndNoMore()
    {
        var losses = Series.FromColumns(Noise, Raised);
        double[] benchmark = [.. Noise.Select(_ => 1.0)];
        string[] names = ["good", "bad"];
        (TestResult Test, string Words)[] cases =
        [
            (BootstrapTest.Value(BuiltIn.Mean, Raised, 1, Alternative.Greater, options: Options), "shows that the true mean is above 1"),
            (
                BootstrapTest.Value(BuiltIn.Mean, Raised, 1, Alternative.Less, options: Options),
                "does not show that the true mean is below 1"
            ),
            (BootstrapTest.Difference(BuiltIn.Mean, Raised, Noise, options: Options), "shows that the true difference differs from 0"),
            (BootstrapTest.DieboldMariano(Noise, Raised, Alternative.Less, options: Options), "true mean difference in loss is below 0"),
            (UnitRoot.Test(Noise, 1, options: Options), "shows that the series keeps returning"),
            (UnitRoot.Test(Walk, 1, options: Options), "does not show that the series keeps returning"),
            (
                Cointegration.Test(Walk.Zip(Noise, (a, b) => a + b).ToArray(), Walk, 1, options: Options),
                "shows that the series are cointegrated"
            ),
            (ModelComparison.Spa(benchmark, losses, names, options: Options), "shows that the best of those compared, good, beats"),
            (ModelComparison.StepM(benchmark, losses, names, options: Options), "shows that good beats the benchmark"),
            (ModelComparison.ConfidenceSet(losses, names, options: Options), "the best is good."),
        ];
        Assert.All(cases, each =>
        {
            Assert.Contains(each.Words, each.Test.ToHtml());
            Assert.Contains("Chosen", Texts(each.Test.ToSvg(new() { Title = "Chosen" })));
        });
    }

    [Fact]
    public void ACultureChangesNothingAndIsPutBack()
    {
        BootstrapResult result = BuiltIn.Quantile(0.125).Bootstrap(Noise, Scheme.Stationary(2.5), Options);
        string expected = result.ToHtml(new() { Series = Noise });
        var comma = (CultureInfo)CultureInfo.InvariantCulture.Clone();
        (comma.NumberFormat.NumberDecimalSeparator, comma.NumberFormat.NegativeSign) = (",", "~");
        CultureInfo.CurrentCulture = comma;
        try
        {
            Assert.Equal(expected, result.ToHtml(new() { Series = Noise }));
            Assert.Contains("Level = 0.95,", new ReportOptions().ToString(), StringComparison.Ordinal);
            Assert.Same(comma, CultureInfo.CurrentCulture);
        }
        finally
        {
            CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;
        }
    }

    [Fact]
    public void ATitleStaysTextAndAWarningIsShown()
    {
        BootstrapResult result = BuiltIn.Mean.Bootstrap(Walk, Options);
        string page = result.ToHtml(new() { Title = "<b>\u0001" });
        Assert.Contains(@"<h1>&lt;b&gt;\u0001</h1>", page);
        Assert.Contains(System.Net.WebUtility.HtmlEncode(result.Warnings[0]), page);
    }

    [Fact]
    public void BadOptionsAreRefusedWithTheirCause()
    {
        BootstrapResult result = BuiltIn.Mean.Bootstrap(Noise, Options);
        DateTime[] falling = [.. Noise.Select((_, day) => new DateTime(2020, 1, 1).AddDays(-day))];
        Assert.Contains("between 0 and 1", Refusal(new() { Level = 95 }));
        Assert.Contains("120 dates and no Series", Refusal(new() { Dates = falling }));
        Assert.Contains("3 dates and a Series of 120 rows", Refusal(new() { Series = Noise, Dates = falling[..3] }));
        Assert.Contains("oldest first", Refusal(new() { Series = Noise, Dates = falling }));

        string Refusal(ReportOptions options) => Assert.Throws<ArgumentException>(() => result.ToSvg(options)).Message;
    }

    [Fact]
    public void SchemesAndStatisticsArePutInWords()
    {
        Assert.Equal("moving blocks of length 6, spaced by 3", CodeWords.Method(Scheme.MovingBlock(6, 3)));
        Assert.Equal("circular blocks", CodeWords.Method(Scheme.CircularBlock()));
        Assert.Equal(
            "an ARMA model with AR order 2 and MA order 1 (random block, smoothed)",
            CodeWords.Method(Scheme.Arma(2, 1, SeriesStart.RandomBlock, true))
        );
        Assert.Equal("lag-3 partial autocorrelation", CodeWords.Statistic(BuiltIn.PartialAutocorrelation(3)));
        Assert.Equal("lag-2 fast and robust autocorrelation", CodeWords.Statistic(BuiltIn.FastRobustAutocorrelation(2, false)));
        Assert.Equal("2.5% quantile", CodeWords.Statistic(BuiltIn.Quantile(0.025)));
        BootstrapResult own = Records.Bootstrap<double>(Noise, (drawn, result) => result[0] = drawn[0], ["MyOwn(3)"], options: Options)[0];
        Assert.Contains("The estimated MyOwn(3) is", own.ToHtml());
    }

    [Fact]
    public void ReportsPutEveryKindOfSubsampleInWords()
    {
        Assert.Contains("subsampling, non-overlapping stretches of length 10,", Page(Subsamples.Disjoint(10)));
        Assert.Contains("subsampling, random subsets of size 10,", Page(Subsamples.Random(10)));
        Assert.Contains("overlapping stretches of length 10 with a given rate,", Page(Subsamples.Overlapping(10).WithRate(n => n)));

        static string Page(Subsamples subsamples) => BuiltIn.Mean.Subsample(Noise, subsamples, Options).ToHtml();
    }

    [Fact]
    public void ArgumentsKeepTheirMeaningInWords()
    {
        Assert.Equal("a GARCH model (asymmetric)", CodeWords.Method(Scheme.Garch(true)));
        Assert.Equal("blocks with filled gaps, of length 9 (gap 2, order 3)", CodeWords.Method(Scheme.MissingValueBlock(9, 2, 3)));
        Assert.Equal(
            "strata (2 groups), each in blocks of random length, 3.142 on average",
            CodeWords.Method(Scheme.Strata([0, 1], Scheme.Stationary(Math.PI)))
        );
    }

    /// <summary>Found by reflection, so that a new one cannot be forgotten.</summary>
    [Fact]
    public void EverySchemeDeletionAndSubsampleHasWords()
    {
        string[] names =
        [
            .. from type in (Type[])[typeof(Scheme), typeof(Deletion), typeof(Subsamples)]
            from factory in type.GetMethods()
            where factory.IsStatic
            select factory.Name,
        ];

        Assert.NotEmpty(names);
        Assert.Empty(names.Except(CodeWords.Methods.Keys));
    }

    [Fact]
    public void AResultKnowsTheArgumentOfItsStatistic()
    {
        Scheme clusters = Scheme.Clusters(Noise.Select((_, row) => row / 6));

        Assert.Contains("The estimated 25% quantile is", BuiltIn.Quantile(0.25).Jackknife(Noise).ToHtml());
        Assert.Contains("lag-2 fast and robust", BuiltIn.FastRobustAutocorrelation(2).Bootstrap(Noise, clusters, Options).ToHtml());
        Assert.Contains(
            "Test of a difference in lag-2 autocorrelation",
            BootstrapTest.Difference(BuiltIn.Autocorrelation(2), Noise, Raised, options: Options).ToHtml()
        );
    }

    private static string[] Texts(string svg) =>
        [.. XElement.Parse(svg).Descendants().Where(element => element.Name.LocalName == "text").Select(element => element.Value)];
}
