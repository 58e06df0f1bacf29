using System.Globalization;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;
using StatGen.Studies;

namespace StatGen.Tests;

public class StudyTests
{
    private static readonly StudyOptions Options = new() { Seed = 1, SeriesCount = 101 };
    private static readonly Scenario Noise = new("noise", 0, RandomProcess.Ar([]), 25);
    private static readonly Scenario Persistent = new("persistent", 0, RandomProcess.Ar([0.8]), 25);
    private static readonly StudyEstimator Mean = new("mean", x => new(x.Average(), new(x.Average() - 0.392, x.Average() + 0.392)));
    private static readonly StudyEstimator Drawn = new("drawn", (x, seed) => x[new RandomStream(seed, 0).NextInt(x.Length)]);

    [Fact]
    public void FiguresAndTheirErrorsHaveTheirClosedForms()
    {
        // The mean of 25 standard normals has the standard deviation 0.2.
        const double Root = 200;
        StudyCell cell = new Study([Noise], [Mean]).Run(Options with { SeriesCount = 40_000 }).Cells[0];
        double quartile = Normal.InvCDF(0, 1, 0.75);
        AssertIs(0, 0.2 / Root, cell.MeanBias);
        AssertIs(0, 0.2 * Math.Sqrt(Math.PI / 2) / Root, cell.MedianBias);
        AssertIs(0.04, 0.04 * Math.Sqrt(2) / Root, cell.MeanSquaredError);
        AssertIs(0.04 * quartile * quartile, 0.04 * quartile / (2 * Normal.PDF(0, 1, quartile)) / Root, cell.MedianSquaredError);
        AssertIs(0.95, Math.Sqrt(0.95 * 0.05) / Root, cell.Coverage);
        Close.To([0.784, 0.784], [cell.MeanWidth.Value, cell.MedianWidth.Value], 1e-12);

        static void AssertIs(double value, double error, MonteCarloValue actual)
        {
            Close.To(value, actual.Value, 0, 4 * error);
            Close.To(error, actual.Error, 0.15);
        }
    }

    [Fact]
    public void NoSplitOfTheWorkChangesABit()
    {
        var study = new Study([Noise, Persistent], [Mean, Drawn]);
        string expected = Csv(study.Run(Options with { MaxDegreeOfParallelism = 1 }));
        Assert.Equal(expected, Csv(study.Run(Options with { MaxDegreeOfParallelism = 5 })));

        var run = new StudyRun(study, Options.SeriesCount, seed: 1);
        Assert.Equal(
            expected,
            Csv(run.Assemble([.. run.Records(0, 77, new()), .. run.Records(77, 0, new()), .. run.Records(77, run.Items - 77, new())]))
        );

        StudyResult unseeded = study.Run(Options with { Seed = null });
        Assert.Equal(Csv(unseeded), Csv(study.Run(Options with { Seed = unseeded.Seed })));
    }

    [Fact]
    public void ACellDoesNotDependOnTheRestOfTheStudy()
    {
        var vandal = new StudyEstimator("vandal", x => x[0] = x[1] = x[2] = 99);
        StudyResult larger = new Study([Noise, Persistent], [vandal, new("twin", Drawn.Estimate), Drawn]).Run(
            Options with
            {
                SeriesCount = 150,
            }
        );
        Assert.Equal(
            new Study([Persistent], [Drawn]).Run(Options).Cells[0].Estimates.ToArray(),
            larger["persistent", "drawn"].Estimates[..101].ToArray()
        );
        Assert.NotEqual(larger["noise", "twin"].Estimates.ToArray(), larger["noise", "drawn"].Estimates.ToArray());
    }

    [Fact]
    public void FailuresAreCountedAndExplained()
    {
        StudyResult result = new Study(
            [Noise],
            [
                new("first", x => x[0]),
                new("throws", x => x[0] > 0 ? x[0] : throw new InvalidOperationException("Too low.")),
                new("infinite", _ => double.PositiveInfinity),
                new("backwards", _ => new(0, new(1, -1))),
            ]
        ).Run(Options);
        double[] kept = [.. result["noise", "first"].Estimates.ToArray().Where(x => x > 0)];
        StudyCell cell = result["noise", "throws"];
        Assert.Equal((101 - kept.Length, "InvalidOperationException: Too low.", 0), (cell.Failures, cell.FirstFailure, cell.IntervalCount));
        Close.To([kept.Mean(), kept.Median(), double.NaN], [cell.MeanBias.Value, cell.MedianBias.Value, cell.Coverage.Value], 1e-12);
        Assert.All(["infinite", "backwards"], name =>
            Assert.Equal((101, double.NaN), (result["noise", name].Failures, result["noise", name].MedianBias.Value))
        );
        Assert.Equal(3, result.Warnings.Count);
        Assert.Contains("infinite failed on 101 of 101 series", result.ToString());
        Assert.Throws<DivideByZeroException>(() =>
            new Study([new("broken", 0, _ => throw new DivideByZeroException())], [Mean]).Run(Options)
        );
    }

    [Fact]
    public void ProgressRisesAndCancellationStops()
    {
        using var stop = new CancellationTokenSource();
        List<double> shares = [];
        var study = new Study([Noise], [Mean]);
        study.Run(Options with { Progress = new Told(shares.Add) });
        Assert.Equal([.. shares.Order().SkipLast(1), 1], shares);
        Assert.Throws<OperationCanceledException>(() =>
            study.Run(Options with { Progress = new Told(_ => stop.Cancel()), CancellationToken = stop.Token })
        );
    }

    [Theory]
    [InlineData("a, \"b\"", "\"a, \"\"b\"\"\"")]
    [InlineData("phi -0.9", "\"phi -0.9\"")]
    [InlineData("=1+1", "\"'=1+1\"")]
    [InlineData(" @A1", "\"' @A1\"")]
    [InlineData("a;-1", "\"a;'-1\"")]
    public void CsvIsSafeAndTheSameInEveryCulture(string name, string field)
    {
        CultureInfo before = CultureInfo.CurrentCulture;
        CultureInfo.CurrentCulture = new CultureInfo("") { NumberFormat = { NumberDecimalSeparator = ",", NegativeSign = "~" } };
        string[] lines = Csv(new Study([new(name, 1.5, _ => [1])], [new(name, x => x[0])]).Run(Options)).Split('\n');
        CultureInfo.CurrentCulture = before;
        Assert.StartsWith("scenario,estimator,truth,series,failures,intervals,mean_bias,mean_bias_mc_error,", lines[0]);
        Assert.Equal($"{field},{field},1.5,101,0,0,-0.5,0,-0.5,0,0.25,0,0.25,0,,,,,,", lines[1]);
    }

    [Fact]
    public void BadInputIsNamed()
    {
        Refusal.Says("\"noise\" twice", () => new Study([Noise, Noise], [Mean]));
        Refusal.Says("estimators is empty", () => new Study([Noise], []));
        Refusal.Says("SeriesCount must be", () => new Study([Noise], [Mean]).Run(new() { SeriesCount = 0 }));
        Refusal.Says("SeriesCount must be", () => new Study([Noise], [Mean]).Run(new() { SeriesCount = int.MaxValue }));
        Refusal.Says("The names are mean", () => new Study([Noise], [Mean]).Run(Options)["noise", "median"]);
        Refusal.Says("No scenario", () => AutocorrelationStudy.Summarize(new Study([Noise], [Mean]).Run(Options)));
    }

    [Fact]
    public void ThePapersStudyRunsAndIsSummarised()
    {
        StudyResult result = AutocorrelationStudy.Study.Run(AutocorrelationStudy.Quick with { SeriesCount = 1 });
        Assert.Equal((216 * 14, 0), (result.Cells.Count, result.Warnings.Count));
        StudyCell[] cells = [.. result.Cells.Where(cell => cell.Estimator == "sample").Take(108)];
        Assert.Contains(
            FormattableString.Invariant($"| sample | {cells.Average(cell => Math.Abs(cell.Estimates.Span[0] - cell.Truth)):0.000} |"),
            AutocorrelationStudy.Summarize(result)
        );
    }

    private static string Csv(StudyResult result)
    {
        using var writer = new StringWriter();
        result.WriteCsv(writer);
        return writer.ToString();
    }

    private sealed class Told(Action<double> action) : IProgress<double>
    {
        public void Report(double value) => action(value);
    }
}
