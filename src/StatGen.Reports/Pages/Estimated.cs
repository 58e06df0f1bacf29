namespace StatGen.Reports;

/// <summary>One estimate as a report shows it.</summary>
/// <param name="Name">What is estimated, as it stands inside a sentence.</param>
/// <param name="Result">The result of the library.</param>
/// <param name="Level">The level of the interval.</param>
/// <param name="Method">The interval of a bootstrap, if it is not the default.</param>
/// <param name="Factor">A positive number that multiplies every figure, as for yearly ones.</param>
internal sealed record Estimated(string Name, ResamplingResult Result, double Level, IntervalMethod? Method = null, double Factor = 1)
{
    private readonly Answer _answer = Method is { } method ? ((BootstrapResult)Result).AnswerAt(Level, method) : Result.AnswerAt(Level);

    public double Value => Factor * Result.Estimate;

    public double StandardError => Factor * Result.StandardError;

    /// <summary>The error behind the interval, which people see in place of the replicates' spread.</summary>
    public double ShownError =>
        Method is null || Method == (Result as BootstrapResult)?.DefaultIntervalMethod ? Factor * Result.ShownError : StandardError;

    public double Bias => Factor * Result.Bias;

    public Interval Interval => new(Factor * _answer.Interval.Lower, Factor * _answer.Interval.Upper);

    /// <summary>The warnings and notes of the run and of this interval.</summary>
    public IReadOnlyList<Warning> Remarks => _answer.Remarks;

    public static IReadOnlyList<string> WarningsOf(IEnumerable<Estimated> estimates) => Warning.Texts(RemarksOf(estimates).Cautions());

    public static IReadOnlyList<string> NotesOf(IEnumerable<Estimated> estimates) => Warning.Texts(RemarksOf(estimates).Notes());

    public static Warning[] RemarksOf(IEnumerable<Estimated> estimates) => Answer.RemarksOf(estimates.Select(each => each._answer));

    public string MethodName => Method is { } method ? CodeWords.Interval(method) : Result.IntervalName;

    public string IntervalName => $"{Words.Percent(Level)} {(Result is SubsampleResult ? "subsampling" : MethodName)} interval";

    /// <summary>The replicates with the spread of the estimate itself, which those of a jackknife or of subsamples do not have.</summary>
    public IEnumerable<double> Replicates =>
        Result.Distribution.Replicates.Select(value => Factor * Result.Distribution.Rescale(value, Result.Centre));

    public string ReplicateNoun =>
        Result switch
        {
            ForecastStep => "simulated path",
            { Distribution.SpreadFactor: not 1 } => "rescaled replicate",
            _ => "replicate",
        };
}
