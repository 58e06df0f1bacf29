namespace StatGen.Hypotheses;

/// <summary>The bootstraps of one statistic on two independent series, paired replicate by replicate.</summary>
internal sealed class TwoSamples
{
    private readonly ResamplingOptions _options;
    private readonly Side _first;
    private readonly Side _second;

    public TwoSamples(Statistic statistic, Series first, Series second, Scheme? scheme, ResamplingOptions options)
    {
        _options = options;
        (BootstrapRun firstRun, BootstrapRun secondRun) = (Plan(first, 0), Plan(second, 1));
        (_first, _second) = (new(firstRun), new(secondRun));
        options.CancellationToken.ThrowIfCancellationRequested();

        // On one stream, series of equal length would draw the same blocks.
        BootstrapRun Plan(Series series, int side) =>
            new(
                statistic.Definition.Bind(series),
                scheme,
                options with
                {
                    Seed = RandomStream.DeriveSeed(options.Seed!.Value, side),
                    Progress = ProgressPart.Of(options.Progress, side / 2.0, 0.5),
                }
            );
    }

    private double Rounding => _first.Result.Distribution.Rounding + _second.Result.Distribution.Rounding;

    public ValueTestResult Test(double value, Alternative alternative)
    {
        (BootstrapResult first, BootstrapResult second) = (_first.Result, _second.Result);
        double difference = first.Estimate - second.Estimate;
        double[] deviations = [.. Enumerable.Range(0, _options.Replicates).Select(i => _first.Deviation(i) - _second.Deviation(i))];
        bool studentized = _first.IsStudentized && _second.IsStudentized;
        double p = studentized
            ? Studentized(deviations, difference - value, alternative)
            : Plain(deviations, difference - value, alternative);
        string method = Invariant.Text(
            $"{first.Scheme} and {second.Scheme}, {(studentized ? "studentized, " : "")}{_options.Replicates} replicates"
        );
        Warning[] warnings =
        [
            .. first.Cautions.Select(warning => warning.About("First series")),
            .. second.Cautions.Select(warning => warning.About("Second series")),
        ];
        var verdict = new Verdict($"Test of a difference in {first.Name}", method, difference, p, _options.Seed!.Value, warnings);
        return new(verdict, value, alternative, double.Hypot(first.StandardError, second.StandardError));
    }

    private double Studentized(double[] deviations, double distance, Alternative alternative)
    {
        var (first, second) = (_first.Result.Calibration.StandardErrors(0), _second.Result.Calibration.StandardErrors(0));
        double rounding = Rounding;
        var pivots = new ReplicateSet([
            .. deviations.Select((deviation, i) => Pivot(deviation, first.Replicates[i], second.Replicates[i])),
        ]);
        return pivots.PValue(
            Pivot(distance, first.Sample, second.Sample),
            alternative == Alternative.TwoSided ? Alternative.Greater : alternative,
            Verdict.Rounding
        );

        double Pivot(double size, double firstError, double secondError) =>
            Math.Abs(size) <= rounding
                ? 0
                : (alternative == Alternative.TwoSided ? Math.Abs(size) : size) / double.Hypot(firstError, secondError);
    }

    /// <summary>Inverts the widened percentile interval for blocks, and the basic one for a model, as for one series.</summary>
    private double Plain(double[] deviations, double distance, Alternative alternative)
    {
        bool isModel = double.IsNaN(_first.Result.BlockLength);
        var errors = new ReplicateSet(isModel ? deviations : Array.ConvertAll(deviations, deviation => -deviation));
        var widening = new Widening(
            WelchFreedom() + 1,
            Math.Max(_first.Result.Calibration.Understatement, _second.Result.Calibration.Understatement)
        );
        return alternative == Alternative.TwoSided
            ? Math.Min(1, 2 * Math.Min(Tail(Alternative.Less), Tail(Alternative.Greater)))
            : Tail(alternative);

        double Tail(Alternative side) => widening.PValue(errors, distance, side, Rounding);
    }

    /// <summary>Welch and Satterthwaite's degrees of freedom, counting blocks; NaN where there are none.</summary>
    private double WelchFreedom()
    {
        double share = _first.Result.Variance / (_first.Result.Variance + _second.Result.Variance);
        return 1 / ((share * share / _first.Freedom) + ((1 - share) * (1 - share) / _second.Freedom));
    }

    private sealed class Side
    {
        public Side(BootstrapRun run)
        {
            (Run, Result) = (run, run.Execute()[0]);
            IsStudentized = Result.DefaultIntervalMethod is IntervalMethod.SymmetricStudentized or IntervalMethod.Studentized;
        }

        public BootstrapRun Run { get; }

        public BootstrapResult Result { get; }

        public bool IsStudentized { get; }

        public double Freedom => Math.Max(1, (Run.Plan.Windows.Count / Result.BlockLength) - 1);

        public double Deviation(int replicate) => Result.Distribution.SpreadFactor * (Result.Replicates.Span[replicate] - Result.Centre);
    }
}
