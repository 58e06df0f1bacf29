using System.Numerics.Tensors;

namespace StatGen;

/// <summary>
/// The error of an output's mean influence, with what is slower than any block: long memory in one series, or the levels of repeated runs.
/// Either may be absent, so the blocks' own error and the wider ones are rivals, and each counts by its probability.
/// </summary>
/// <param name="Error">In the units of the influence.</param>
/// <param name="Widening">Its 95% margin over that of the blocks alone.</param>
/// <param name="Chance">The probability that there is such a slow part.</param>
/// <param name="Shift">How that part would move the weights of the windows, as <see cref="SlowSource.Shift"/> says.</param>
internal sealed record SlowError(NoisyError Error, double Widening = 1, double Chance = 0, double[]? Shift = null)
{
    public const double PlainChance = 0.5;

    /// <summary>A shape with less weight changes no digit that matters.</summary>
    private const double LeastWeight = 1e-5;

    /// <summary>Levels that differ multiply the variance by a power of sqrt(2), up to this one. All are as likely beforehand.</summary>
    private const int MostPower = 12;

    /// <summary>
    /// How far the truth is thought to lie above the estimate, in the units of the influence. A series never shows how its own level
    /// varies, so it understates its spread by the variance of that level.
    /// </summary>
    public double Shortfall { get; init; }

    /// <summary>The share of the variance that the slow part adds. An end goes that share of its way by a shift of the level.</summary>
    public double Share => Shift is null ? 0 : Math.Max(0, 1 - (1 / (Widening * Widening)));

    /// <summary>Whether a slow part is more likely than not.</summary>
    public bool IsPlain => Chance > PlainChance;

    /// <summary>The widest error that the memory of any source gives.</summary>
    public static SlowError OfMemory(NoisyError blocks, Diagnosis diagnosis, int output, BootstrapPlan plan)
    {
        SlowSource[] sources = diagnosis.Sources(output, plan.Period);
        if (!(blocks.Size > 0 && double.IsFinite(blocks.Size)))
        {
            return new(blocks);
        }

        (NoisyError widest, double[] excesses) = (blocks, new double[sources.Length]);
        for (int i = 0; i < sources.Length; i++)
        {
            if (sources[i].Series.Spectrum is { } spectrum)
            {
                double unit = diagnosis.Output(output, plan.Period)!.Deviation * Math.Abs(sources[i].Slope);
                NoisyError own = WithMemory(blocks, spectrum, unit, diagnosis.Belief(sources[i].IsVolatility));
                (widest, excesses[i]) = (own.AtLeast(widest), Math.Max(0, (own.Margin / blocks.Margin) - 1));
            }
        }

        return new(widest, widest.Margin / blocks.Margin, diagnosis.Memory(output, plan).Chance, SlowSource.Shift(sources, excesses))
        {
            Shortfall = ShortfallOf(diagnosis, output, plan.Period, column =>
            {
                var seen = new NoisyError(1 / Math.Sqrt(column.IndependentScores), column.Count);
                return (seen, column.Spectrum is { } spectrum ? WithMemory(seen, spectrum, unit: 1, diagnosis.Belief()) : seen);
            }),
        };
    }

    /// <param name="within">The error from the blocks within the runs.</param>
    /// <param name="between">That from the differences between the runs, which holds whatever their levels.</param>
    /// <param name="diagnosis">The statistic on the data.</param>
    /// <param name="output">The output's position.</param>
    /// <param name="runs">The runs.</param>
    public static SlowError OfRepeats(NoisyError within, NoisyError between, Diagnosis diagnosis, int output, RepeatedRuns runs)
    {
        SlowSource[] sources = diagnosis.Sources(output, period: 1);
        double[] explained = Array.ConvertAll(sources, source =>
            source.Slope * source.Slope * runs.Between.VarianceOfMean(source.Series.Scores)
        );
        if (!(within.Size > 0 && double.IsFinite(between.Size)))
        {
            return new(between, double.PositiveInfinity, Chance: 1, SlowSource.Shift(sources, explained));
        }

        NoisyError error = WithLevels(within, between, diagnosis);
        double chance = ChanceOfLevels(within, between, diagnosis.Tuning.LevelsPrior);
        return new(error, error.Margin / within.Margin, chance, SlowSource.Shift(sources, explained))
        {
            Shortfall = ShortfallOf(diagnosis, output, period: 1, column =>
            {
                var seen = new NoisyError(Math.Sqrt(runs.Within.VarianceOfMean(column.Scores)), within.Freedom);
                double ofRuns = runs.Between.VarianceOfMean(column.Scores) * (between.Freedom + 1) / between.Freedom;
                return (seen, seen.Size > 0 ? WithLevels(seen, new(Math.Sqrt(ofRuns), between.Freedom), diagnosis) : seen);
            }),
        };
    }

    /// <summary>That of a sum over independent strata.</summary>
    /// <param name="parts">Each stratum with its own, and with the deviation of its influence over that of the whole.</param>
    /// <param name="windows">The number of all.</param>
    public static SlowError Sum((Stratum Stratum, SlowError Slow, double Deviation)[] parts, int windows)
    {
        var error = NoisyError.Sum([.. parts.Select(part => part.Slow.Error.Times(part.Stratum.Share))]);
        double[] slow = Array.ConvertAll(parts, part =>
            Math.Pow(part.Stratum.Share * part.Slow.Error.Size / error.Size, 2) * part.Slow.Share
        );
        double total = slow.Sum();
        if (!(total > 0))
        {
            return new(error);
        }

        double[] shift = new double[windows];
        foreach (((Stratum stratum, SlowError own, double deviation), double share) in parts.Zip(slow).Where(pair => pair.Second > 0))
        {
            TensorPrimitives.Multiply(own.Shift, share / total / stratum.Share / deviation, shift.AsSpan(stratum.Windows));
        }

        return new(error, 1 / Math.Sqrt(1 - total), parts.Average(part => part.Slow.Chance), shift)
        {
            Shortfall = parts.Sum(part => part.Stratum.Share * part.Slow.Shortfall),
        };
    }

    /// <summary>The blocks' error mixed with those of a spectrum's long shapes, which are in so many units.</summary>
    public static NoisyError WithMemory(NoisyError blocks, SlowSpectrum spectrum, double unit, MemoryBelief belief)
    {
        double chance = spectrum.ChanceOfLongMemory(belief.Prior);
        List<(double, NoisyError)> rivals = [];
        double ofBlocks = 1;
        foreach (SlowSpectrum.Fitted fit in spectrum.Lasting)
        {
            (double weight, NoisyError error) = (
                chance * fit.Weight,
                fit.Error.Times(unit * Math.Sqrt(Math.Min(1, belief.MostReach / fit.Shape.Reach)))
            );
            if (weight > LeastWeight && error.Margin > blocks.Margin)
            {
                rivals.Add((weight, error));
                ofBlocks -= weight;
            }
        }

        return rivals.Count == 0 ? blocks : NoisyError.Mix([.. rivals, (ofBlocks, blocks)]);
    }

    /// <summary>That from the column which gives the largest.</summary>
    /// <param name="diagnosis">The statistic on the data.</param>
    /// <param name="output">The output's position.</param>
    /// <param name="period">The plan's.</param>
    /// <param name="errorsOf">The error of the mean of a column's scores, without the slow part and with it.</param>
    private static double ShortfallOf(Diagnosis diagnosis, int output, int period, Func<SeriesProfile, (NoisyError, NoisyError)> errorsOf)
    {
        (SeriesProfile influence, double largest) = (diagnosis.Output(output, period)!, 0);
        foreach (SeriesProfile column in diagnosis.Columns(period))
        {
            if (SlowSource.Curvature(influence, column, diagnosis.Statistic.GroupSize) is not 0 and var curvature)
            {
                (NoisyError seen, NoisyError whole) = errorsOf(column);
                double unseen = (Math.Pow(whole.Margin / seen.Margin, 2) - 1) * seen.Size * seen.Size;
                largest = double.MaxMagnitudeNumber(largest, curvature * unseen);
            }
        }

        return largest * influence.Deviation;
    }

    private static NoisyError WithLevels(NoisyError within, NoisyError between, Diagnosis diagnosis)
    {
        // Under long memory even runs of one process have levels of their own.
        (double chance, NoisyError wider) = (ChanceOfLevels(within, between, diagnosis.Tuning.LevelsPrior), between.AtLeast(within));
        return diagnosis.ExpectsLongMemory ? wider : NoisyError.Mix([(1 - chance, within), (chance, wider)]);
    }

    /// <summary>The ratio of the two variances is Fisher's F, times whatever factor the levels add.</summary>
    private static double ChanceOfLevels(NoisyError within, NoisyError between, double prior)
    {
        double ratio = Math.Pow(between.Size / within.Size, 2);
        double odds = Enumerable.Range(1, MostPower).Average(power => Math.Exp(LogLikelihood(Math.Pow(2, power / 2.0)) - LogLikelihood(1)));
        return 1 / (1 + ((1 - prior) / (prior * odds)));

        double LogLikelihood(double factor) =>
            -(
                (between.Freedom * Math.Log(factor))
                + ((between.Freedom + within.Freedom) * Math.Log(1 + (between.Freedom * ratio / (factor * within.Freedom))))
            ) / 2;
    }
}
