using StatGen.Models;

namespace StatGen;

/// <summary>The bootstrap of a fit by least squares, which can be run again on the same draws for other contrasts.</summary>
/// <param name="Fit">The fit.</param>
/// <param name="Scheme">The scheme as it was given.</param>
/// <param name="Options">The resolved options.</param>
internal sealed record RegressionRun(LinearSolution Fit, Scheme Scheme, ResamplingOptions Options)
{
    /// <summary>The share of replicates that may fail before the interval suffers.</summary>
    private const double MostFailed = 0.01;

    /// <summary>A coefficient that rests on fewer equal blocks gets a warning, if a mean would rest on this many times as many.</summary>
    private const double LeastEqualBlocks = 3;
    private const double PlainUnevenness = 2.5;

    public static RegressionBootstrapResult Of(LinearSolution fit, Scheme? scheme, ResamplingOptions? options)
    {
        var run = new RegressionRun(fit, scheme ?? Scheme.CircularBlock(), ResamplingOptions.Resolve(options, fit.Coefficients.Length));
        return new(run, run.Execute(fit.Coefficients, run.Scheme));
    }

    /// <summary>The results of other contrasts, on the resamples behind a result of this run.</summary>
    public BootstrapResult[] Repeat(Contrast[] contrasts, BootstrapResult first)
    {
        ResamplingOptions same = Options.ForLaterWork() with { Replicates = first.Replicates.Length, Precision = null };
        return (this with { Options = same }).Execute(contrasts, first.Scheme);
    }

    private static IEnumerable<Warning> Doubts(BootstrapResult result, int output, Contrast contrast)
    {
        if (contrast.IsBlind)
        {
            string parts = result.Calibration.Plan.KeepsClusters ? "clusters" : "blocks";
            yield return new(
                WarningKind.TooFewBlocks,
                $"The {parts} cannot show the error of {result.Mention}: the fit leaves them nothing to differ in, as when two {parts} "
                    + $"are compared, or each has a dummy of its own. "
                    + $"So its replicates count as failed, and it has no interval or p-value.",
                Remedy.Special("It takes several treated and several untreated groups.")
            );
            yield break;
        }

        if (result.FailedReplicates > MostFailed * result.Replicates.Length)
        {
            yield return new(
                WarningKind.FailedReplicates,
                $"The failed replicates of {result.Mention} missed all the rows that determine it, "
                    + $"as of a rare dummy or one of many groups. Its interval may cover too little."
            );
        }

        if (
            result.Calibration.OwnPlans[output].Blocks is { Strata.Count: 0 } blocks
            && result.Calibration.Diagnosis.Statistic.LeverageOf(output, blocks)
                is { EqualBlocks: < LeastEqualBlocks, Unevenness: > PlainUnevenness } leverage
        )
        {
            yield return new(
                WarningKind.TooFewBlocks,
                $"{result.Mention} rests on the equal of only {leverage.EqualBlocks:0.#} "
                    + $"{(blocks.KeepsClusters ? "cluster" : "block")}(s), as the effect of one event or of a few treated groups does. "
                    + $"So few cannot show its error, and its interval is rough."
            );
        }
    }

    private BootstrapResult[] Execute(Contrast[] contrasts, Scheme drawn)
    {
        using var watch = Cancellation.Watch(Options.CancellationToken);
        CoefficientStatistic statistic = Bind(contrasts);
        BootstrapRun run = Plan(statistic);
        contrasts = [.. contrasts.Select((contrast, output) => contrast with { IsBlind = statistic.IsBlind(output, run.Plan) })];
        run = contrasts.Any(contrast => contrast.IsBlind) ? Plan(Bind(contrasts)) : run;

        BootstrapResult[] results = run.Execute();
        (FitRows rows, BootstrapPlan plan) = (statistic.Rows, run.Plan);
        var ofFit = new Lazy<Warning[]>(() =>
            [
                .. FitWarnings.OfDesign(Fit),
                .. InstrumentStrength.Warnings(Fit.FirstStage, rows, plan),
                .. Scheme.Groups is null ? FitWarnings.OfRandomWalks(Fit) : [],
                .. Scheme.Groups is null ? SeasonWarning.For(Fit.Rows.Errors, plan.Period) : [],
            ]
        );
        foreach ((int output, BootstrapResult result) in results.Index())
        {
            result.Distribution.Warnings.Defer(() => [.. ofFit.Value, .. Doubts(result, output, contrasts[output])]);
        }

        return results;

        BootstrapRun Plan(CoefficientStatistic bound) => new(bound, drawn, Options) { SchemeOfIntervals = drawn == Scheme ? null : Scheme };
    }

    private CoefficientStatistic Bind(Contrast[] contrasts)
    {
        var residuals = new Series(Fit.WeightedResiduals(), Fit.Rows.Count, 1) { Subject = "The series of residuals" };
        (FitRows rows, WindowSet windows) = (Fit.Rows, new WindowSet(residuals, 1, 1));
        if (Scheme.Groups is { } groups)
        {
            windows = groups.Arrange(windows);
            rows = rows.InOrder([.. Enumerable.Range(0, rows.Count).Select(windows.RowOf)]);
        }

        return Scheme.WritesSeries
            ? new FixedRegressorStatistic(this, rows, contrasts, windows)
            : new CoefficientStatistic(rows, contrasts, windows);
    }
}
