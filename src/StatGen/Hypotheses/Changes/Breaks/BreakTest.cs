namespace StatGen.Hypotheses;

/// <summary>
/// The test for a break in any statistic. To first order a statistic of some stretch is the mean of its influence there, so the statistic
/// breaks where the mean of its influence shifts.
/// </summary>
internal static class BreakTest
{
    public const string Name = "a test for a break";

    /// <summary>Each output is searched in every replicate.</summary>
    private const int MostOutputs = 1_000;
    private const int LeastWindows = 20;

    /// <summary>Several outputs are compared in units of their critical values at this level.</summary>
    private const double CommonLevel = 0.95;

    /// <param name="bind">Binds the statistic, once the other arguments have been checked.</param>
    /// <param name="outputs">The number of its outputs.</param>
    /// <param name="scheme">As it was given.</param>
    /// <param name="options">As they were given.</param>
    /// <param name="ofFit">The warnings of a regression that bear on the test.</param>
    /// <param name="only">The one output to test; null for all.</param>
    public static BreakTestResult Run(
        Func<BoundStatistic> bind,
        int outputs,
        Scheme? scheme,
        ResamplingOptions? options,
        IEnumerable<Warning>? ofFit = null,
        int? only = null
    )
    {
        int[] tested = only is { } one ? [one] : [.. Enumerable.Range(0, outputs)];
        if (tested.Length > MostOutputs)
        {
            throw Guard.Error("statistic", $"There are {outputs} outputs, but {Name} takes at most {MostOutputs}.");
        }

        scheme = ChangeNoise.Check(scheme, Name);
        options = ResamplingOptions.Resolve(options, tested.Length).WithoutSizeOrPrecision(Name);
        using var watch = Cancellation.Watch(options.CancellationToken);
        BoundStatistic statistic = bind();
        CheckSize(statistic.Windows.Count, tested.Length);
        scheme.CheckGaps(statistic.Windows.Series);

        double[][] influences = Array.ConvertAll(tested, output => StandardInfluence(statistic, output, scheme.Season));
        var diagnosis = new Diagnosis(statistic);
        bool[] followVolatility =
        [
            .. tested.Select((output, place) => !Rounding.IsConstant(influences[place]) && FollowsVolatility(diagnosis, output)),
        ];
        var noise = new ChangeNoise(Change.Step, influences, statistic.GroupSize, scheme, options, followVolatility);
        (int strongest, double p) = Judge(noise.Ratios, noise.Draw());

        int output = tested[strongest];
        var date = new BreakDate(influences[strongest], noise, strongest);
        var name = new OutputMention(statistic.Names[output], statistic.Call);
        Warning[] warnings =
        [
            .. ofFit ?? [],
            .. DataWarnings.OfRun(statistic, noise.Plan, noise.Plan.BlockLength),
            .. DataWarnings.OfDominance(statistic, output),
            .. ChangeWarnings.OfNoise(noise, strongest, $"{name}"),
            .. followVolatility[strongest] && !options.LongMemory ? BreakWarnings.OfVolatility(name, p) : [],
            .. BreakWarnings.For(name, influences[strongest], noise.Residuals[strongest], statistic.Windows, scheme.Season),
        ];
        Phrase title = tested.Length == 1 ? (Phrase)$"Test for a break in {name}" : $"Test for a break in any of {tested.Length} outputs";
        var verdict = new Verdict(
            title,
            noise.Method,
            noise.Ratios[strongest],
            p,
            options.Seed!.Value,
            SlowWarnings.ForVerdict(warnings, p)
        );
        (double before, double after) = (On(0, date.Place), On(date.Place, statistic.Windows.Count));
        options.CancellationToken.ThrowIfCancellationRequested();
        return new(verdict, name, statistic.Windows, date, (before, after)) { Outputs = tested.Length };

        double On(int first, int end)
        {
            var stretch = new Resample(statistic.Windows, RunLayout.Blocks(end - first, end - first));
            stretch.Starts[0] = first;
            return statistic.CreateDirectEvaluator(stretch).TryEvaluateOnce(statistic.Outputs)[output];
        }
    }

    private static void CheckSize(int windows, int outputs)
    {
        if (windows < LeastWindows)
        {
            throw Guard.Error("series", $"The data holds {windows} windows, but {Name} needs at least {LeastWindows}.");
        }

        if ((long)windows * outputs > Limits.MaxRows)
        {
            throw Guard.Error("series", $"There are {windows} windows and {outputs} outputs, whose product may not pass {Limits.MaxRows}.");
        }
    }

    /// <summary>With mean 0 and variance 1, and without its seasons. It is all 0 where nothing varies.</summary>
    private static double[] StandardInfluence(BoundStatistic statistic, int output, int period)
    {
        WindowSet windows = statistic.Windows;
        if (Enumerable.Range(0, windows.Series.Columns).All(column => Rounding.IsConstant(windows.Column(column))))
        {
            return new double[windows.Count];
        }

        if (statistic.AnyInfluenceOn(output) is { } influence && double.IsFinite(statistic.Estimate[output]))
        {
            bool hasSeasons = period > 1 && period <= windows.Count / 2;
            return new SeriesProfile(hasSeasons ? Seasons.Remove(influence, period, windows) : influence).Values;
        }

        string cause = statistic switch
        {
            _ when !double.IsFinite(statistic.Estimate[output]) => "it is not a finite number on this data",
            _ when statistic.DependsOnOrder(output) =>
                "it depends on the order of the rows, as a drawdown does. Write one that looks a few rows back in the verbs of Empirical",
            _ => statistic.DoubtOfInfluence(output) ?? "leaving rows out does not show how they move it, as when many are tied",
        };
        throw Guard.Error(
            nameof(statistic),
            $"A test for a break needs to know how far each row moves {statistic.Names[output]}, and cannot, because {cause}."
        );
    }

    private static bool FollowsVolatility(Diagnosis diagnosis, int output) =>
        diagnosis.Sources(output, period: 1).Any(source => source.IsVolatility && Math.Abs(source.Slope) > SlowSource.PlainSlope);

    /// <summary>The output with the strongest evidence, and the chance that any output shows as much.</summary>
    private static (int Strongest, double PValue) Judge(double[] ratios, ReplicateSet[] replicates)
    {
        double[] units = Array.ConvertAll(replicates, set =>
            set.Quantile(CommonLevel) is > 0 and < double.MaxValue and var unit ? unit : 1
        );
        double[] largest = new double[replicates.Min(set => set.Count)];
        foreach ((ReplicateSet set, double unit) in replicates.Zip(units))
        {
            for (int i = 0; i < largest.Length; i++)
            {
                largest[i] = Math.Max(largest[i], set.Values[i] / unit);
            }
        }

        int strongest = Enumerable.Range(0, ratios.Length).MaxBy(output => ratios[output] / units[output]);
        return (strongest, new ReplicateSet(largest).PValue(ratios[strongest] / units[strongest], Alternative.Greater, Verdict.Rounding));
    }
}
