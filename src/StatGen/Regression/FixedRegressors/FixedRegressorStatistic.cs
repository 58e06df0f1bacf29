using System.Numerics.Tensors;

namespace StatGen;

/// <summary>
/// Contrasts of a fit whose regressors stay as they are, while a scheme draws new errors: a model of the residuals writes them, or weights
/// multiply the residuals. Either way a replicate is linear in what was drawn.
/// </summary>
internal sealed class FixedRegressorStatistic : CoefficientStatistic
{
    /// <summary>So many series give a model's level to a thirtieth of the intercept's standard error.</summary>
    private const int PilotSeries = 900;

    private readonly RegressionRun _run;

    /// <summary>What a model's series vary round. Weights vary round 0.</summary>
    private readonly double _level;

    /// <summary>For each output, how far it moves with each value that is drawn.</summary>
    private readonly double[][] _slopes;

    public FixedRegressorStatistic(RegressionRun run, FitRows rows, Contrast[] contrasts, WindowSet windows)
        : base(rows, contrasts, windows)
    {
        RequireSuitable(run);
        _run = run;
        _level = run.Scheme.Source switch
        {
            ReplicateSource.Multipliers => 0,
            ReplicateSource.ModelWithOwnMean => LevelOfPilot(),
            _ => Reductions.Mean(windows.Series.Column(0)),
        };
        _slopes = Array.ConvertAll(contrasts, SlopesOf);
        Refit = resample => new LinearEvaluator(this, resample);
    }

    public override string Method => "bootstrap with fixed regressors";

    public override bool HoldsRegressorsFixed => true;

    /// <summary>The blocks or clusters that give an output its standard error on the data; for null, those that suit all outputs.</summary>
    public BootstrapPlan BlocksOf(Calibration calibration, int? output)
    {
        if (calibration.Plan.Blocks is { } shared)
        {
            return output is { } one ? calibration.OwnPlans[one].Blocks! : shared;
        }

        int length = calibration.Plan.IgnoresDependence ? 1 : DefaultBlockLength.Choose(calibration.Diagnosis, period: 1, output).Length;
        return Scheme.CircularBlock(length).Plan(new RunContext(this, _run.Options.ForLaterWork()));
    }

    public override DefaultRule? DefaultOf(ResamplingDistribution distribution, Calibration calibration, int output)
    {
        BootstrapPlan blocks = BlocksOf(calibration, output);
        double[] scores = Rows.Scores(Contrasts[output]);
        double error = Rows.Count * Contrasts[output].Size * Math.Sqrt(blocks.VarianceOfMean(scores));
        if (distribution.Set.AreAllEqual || !(error > distribution.Rounding) || blocks.BlockCount <= 1)
        {
            return null;
        }

        if (_run.Scheme.Source == ReplicateSource.Multipliers && !blocks.KeepsClusters)
        {
            // These replicates are normal with the blocks' variance, so they share its bias, which the calibrated interval corrects.
            var scale = ErrorScale.Of(calibration.Diagnosis, output, blocks);
            return new(
                IntervalMethod.Calibrated,
                new CalibratedEnds(distribution, calibration.Diagnosis, scale, output, calibration.Plan.Blocks!)
            );
        }

        double[] loadings = Rows.Loadings(Contrasts[output]);
        Func<PivotWriter> createWriter = blocks.KeepsClusters
            ? new NullImposedPivots(Rows, loadings, blocks.BlockEdges()).CreateWriter
            : new ModelPivots(Rows, loadings, blocks, _level, _run.Fit.ErrorUnit).CreateWriter;
        Pivot[] pivots = Pivot.Replay(calibration.Plan, distribution.Replicates.Length, _run.Options.ForLaterWork(), createWriter);
        var ends = new InvertedTest(distribution, Contrasts[output].Size, error, pivots)
        {
            EffectiveSize = Reductions.Dot(scores, scores) / Rows.Count / blocks.VarianceOfMean(scores),
        };
        return new(IntervalMethod.TestInversion, ends, $"under {calibration.Plan.Resolved} it is made from each replicate's own t ratio");
    }

    private static void RequireSuitable(RegressionRun run)
    {
        if (run.Fit.FirstStage is not null)
        {
            throw Guard.Error(
                "scheme",
                $"{run.Scheme} keeps the regressors fixed, but in two-stage least squares they move with the errors. "
                    + $"Draw whole rows, by Iid, blocks or Clusters."
            );
        }

        if (run.Scheme.Source == ReplicateSource.Distribution)
        {
            throw Guard.Error(
                "scheme",
                $"{run.Scheme} takes no notice of the residuals. To draw those independently, use Autoregressive(0)."
            );
        }

        if (run.Options.ResampleSize is { } size && size != run.Fit.Rows.Count)
        {
            throw Guard.Error(
                "ResampleSize",
                $"ResampleSize is {size}, but {run.Scheme} keeps the regressors of all {run.Fit.Rows.Count} rows."
            );
        }
    }

    /// <summary>For a model that has a mean of its own, and not that of the residuals.</summary>
    private double LevelOfPilot()
    {
        Sampler sampler = _run.Scheme.Plan(new RunContext(this, _run.Options)).CreateSampler();
        long seed = RandomStream.DeriveSeed(_run.Options.Seed!.Value, purpose: 0);
        double[] means = new double[PilotSeries];
        for (int series = 0; series < means.Length; series++)
        {
            Cancellation.Check();
            var stream = new RandomStream(seed, series);
            sampler.Draw(series, ref stream);
            means[series] = Reductions.Mean(sampler.Resample.Windows.Series.Column(0));
        }

        return Reductions.Mean(means);
    }

    private double[] SlopesOf(Contrast contrast)
    {
        // Residuals are smaller than the errors, by the coefficients that were fitted.
        double inflation = Math.Sqrt((double)Rows.Count / _run.Fit.Freedom);
        (double[] slopes, double factor) = (_run.Scheme.Source, _run.Scheme.Groups) switch
        {
            (ReplicateSource.Multipliers, null) => (Rows.Scores(contrast), 1),
            (ReplicateSource.Multipliers, { } groups) => (NullImposedPivots.Sums(Rows.Scores(contrast), groups.Edges(Windows)), 1),
            _ => (Rows.Loadings(contrast), inflation / _run.Fit.ErrorUnit),
        };
        TensorPrimitives.Multiply(slopes, contrast.IsBlind ? double.NaN : factor * contrast.Size, slopes);
        return slopes;
    }

    private sealed class LinearEvaluator(FixedRegressorStatistic statistic, Resample resample) : Evaluator(resample)
    {
        public override void Evaluate(Span<double> result)
        {
            ReadOnlySpan<double> drawn = Resample.Windows.Series.Column(0);
            for (int output = 0; output < result.Length; output++)
            {
                result[output] =
                    statistic.Estimate[output] + Reductions.CrossProducts(statistic._slopes[output], 0, drawn, statistic._level);
            }
        }
    }
}
