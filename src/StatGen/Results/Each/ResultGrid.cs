namespace StatGen;

/// <summary>The result of each output on each of many series, whatever the type in which a user gets them.</summary>
/// <param name="Statistic">The statistic.</param>
/// <param name="Scheme">What every series was given.</param>
/// <param name="Options">Those of the whole call, resolved.</param>
/// <param name="Series">The series, in the order in which they were given.</param>
internal sealed record ResultGrid(StatisticDefinition Statistic, Scheme Scheme, ResamplingOptions Options, SeriesOutcome[] Series)
{
    /// <summary>Where the series are stretches of one, which those are.</summary>
    public Stretches? Stretches { get; init; }

    /// <summary>The warnings and notes that belong to no one series.</summary>
    public IReadOnlyList<Warning> OwnRemarks { get; init; } = [];

    public int Count => Series.Length;

    public Phrase Method
    {
        get
        {
            Phrase what = Stretches is { } each ? $"{Count} stretches of {each.Rows} rows, {each.Step} apart" : (Phrase)$"{Count} series";
            string least = Options.Precision is null ? "" : "at least ";
            return $"bootstrap of {what}, {Scheme}, {least}{Options.Replicates} replicates each, seed {Options.Seed}";
        }
    }

    /// <summary>Works something out for each series, on the threads that the run had.</summary>
    public T[] Map<T>(Func<SeriesOutcome, T> find) => ParallelRanges.Map(Count, Options.ForLaterWork(), place => find(Series[place]));

    public Answer[][] AnswersAt(Tails tails) =>
        Map(series => Array.ConvertAll(series.Results, result => result.AnswerAt(tails.Level, tails.Alternative)));

    /// <summary>Tests one output of each series, or with none named, all of its outputs at once.</summary>
    public ManyTests Test(double value, Alternative alternative, int? output)
    {
        (double P, bool IsAtFloor, bool IsLeftOut)[] tests = Map(series =>
        {
            BootstrapResult[] tested = output is { } only ? [series.Results[only]] : series.Results;
            double[] own = Array.ConvertAll(tested, result => CanBeTested(result) ? result.PValue(value, alternative) : double.NaN);
            bool isAtFloor = tested.Zip(own).Any(pair => pair.Second <= 1.0 / (pair.First.Set.Count + 1));
            return (FalseDiscoveries.OfAll(own), isAtFloor, series.Error is null && !tested.All(CanBeTested));
        });
        double[] plain = Array.ConvertAll(tests, test => test.P);
        double[] adjusted = FalseDiscoveries.Adjust(plain);
        IEnumerable<Warning> ofFloor = FalseDiscoveries.OfFloor(adjusted, place => tests[place].IsAtFloor);
        return new(plain, adjusted, [.. FalseDiscoveries.OfLeftOut(tests.Count(test => test.IsLeftOut), Count), .. ofFloor]);

        // Such a series gets the least p-value for any value outside its own few, and would be a false finding.
        static bool CanBeTested(BootstrapResult result) =>
            !result.Distribution.Warnings.ToList().Any(WarningList.SaysTooShort)
            && !(result.Set.AreAllEqual && result.AnswerAt(0.95).Interval.Width == 0);
    }

    /// <summary>The warnings and notes beside some intervals, with each thing said once.</summary>
    public Warning[] RemarksOf(Answer[][] answers) =>
        RemarksOf([.. answers.Select(ofSeries => ofSeries.SelectMany(answer => answer.Remarks))]);

    /// <summary>The same from the warnings and notes of each series.</summary>
    public Warning[] RemarksOf(IEnumerable<Warning>[] ofEach) =>
        [.. OwnRemarks, .. SharedRemarks.Merge(this, ofEach).Select(shared => shared.Remark)];
}

/// <summary>What became of one of many series.</summary>
/// <param name="Name">What a table calls it.</param>
/// <param name="Rows">Its length; 0 if it could not be read.</param>
/// <param name="Results">One for each output. Those of a series that failed hold NaN.</param>
/// <param name="Error">Why it failed, if it did.</param>
internal sealed record SeriesOutcome(string Name, int Rows, BootstrapResult[] Results, Exception? Error);

/// <summary>The p-value of each series, the same adjusted for their number, and the doubts that this raised.</summary>
internal sealed record ManyTests(double[] PValues, double[] Adjusted, Warning[] Cautions);
