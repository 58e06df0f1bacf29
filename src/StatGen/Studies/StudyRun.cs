namespace StatGen.Studies;

/// <summary>
/// A study's work in two steps: the records of any range of items, which can be computed anywhere, and the result from all
/// of them. An item is one series. Scenarios take turns, so that all ranges cost about the same.
/// </summary>
internal sealed class StudyRun
{
    /// <summary>The value and the interval's two ends. All are NaN for a failure, and the ends where there is no interval.</summary>
    private const int Fields = 3;

    private readonly Study _study;
    private readonly int _seriesCount;
    private readonly long _seed;

    public StudyRun(Study study, int seriesCount, long seed)
    {
        (_study, _seed) = (study, seed);
        _seriesCount = Guard.InRange(
            seriesCount,
            1,
            Limits.MaxReplicates / study.Scenarios.Count / RecordLength,
            nameof(StudyOptions.SeriesCount)
        );
    }

    public int Items => _seriesCount * _study.Scenarios.Count;

    /// <summary>The numbers in one item's record.</summary>
    public int RecordLength => Fields * _study.Estimators.Count;

    /// <summary>
    /// The records of the items first to first + count - 1, one after another. The options give threads, progress and cancellation.
    /// </summary>
    public double[] Records(int first, int count, ResamplingOptions options)
    {
        double[] records = new double[Guard.InRange(count, 0, Items - Guard.InRange(first, 0, Items)) * RecordLength];
        ParallelRanges.Run(count, options, cancellation => (offset, length) => Fill(offset, length, cancellation));
        return records;

        void Fill(int offset, int length, CancellationToken cancellation)
        {
            for (int item = offset; item < offset + length; item++)
            {
                (double[] series, long seed) = Draw(first + item);
                for (int estimator = 0; estimator < _study.Estimators.Count; estimator++)
                {
                    cancellation.ThrowIfCancellationRequested();
                    Span<double> fields = records.AsSpan((item * RecordLength) + (estimator * Fields), Fields);
                    Try(_study.Estimators[estimator], series, seed, fields);
                }
            }
        }
    }

    /// <summary>Summarises the records of all items.</summary>
    public StudyResult Assemble(double[] records, CancellationToken cancellation = default)
    {
        Guard.InRange(records.Length, Items * RecordLength, Items * RecordLength);
        IEnumerable<StudyCell> cells =
            from scenario in Enumerable.Range(0, _study.Scenarios.Count)
            from estimator in Enumerable.Range(0, _study.Estimators.Count)
            select Cell(records, scenario, estimator, cancellation);
        return new StudyResult([.. cells], _seriesCount, _seed);
    }

    /// <summary>FNV-1a, since a string's own hash code changes from process to process.</summary>
    private static long SeedFor(long seed, string name) =>
        RandomStream.DeriveSeed(seed, (long)name.Aggregate(0xCBF29CE484222325, (hash, letter) => (hash ^ letter) * 0x100000001B3));

    /// <summary>Writes one estimator's fields, and returns why it failed, or null.</summary>
    private static string? Try(StudyEstimator estimator, double[] series, long seed, Span<double> fields)
    {
        fields.Fill(double.NaN);
        try
        {
            (double value, Interval? interval) = estimator.Estimate([.. series], SeedFor(seed, estimator.Name));
            if (!double.IsFinite(value) || (interval is { } ends && !(ends.Width >= 0)))
            {
                return double.IsFinite(value) ? $"It gave the interval {interval}." : Invariant.Text($"It gave {value}.");
            }

            (fields[0], fields[1], fields[2]) = (value, interval?.Lower ?? double.NaN, interval?.Upper ?? double.NaN);
            return null;
        }
        catch (Exception exception) when (exception is not OutOfMemoryException)
        {
            return $"{exception.GetType().Name}: {exception.Message}";
        }
    }

    private (double[] Series, long Seed) Draw(int item)
    {
        (int number, int position) = Math.DivRem(item, _study.Scenarios.Count);
        Scenario scenario = _study.Scenarios[position];
        long seed = RandomStream.DeriveSeed(SeedFor(_seed, scenario.Name), number);
        return (
            scenario.Simulate(seed) ?? throw Guard.Error("simulate", $"The scenario \"{scenario.Name}\" gave null for a series."),
            seed
        );
    }

    private StudyCell Cell(double[] records, int scenario, int estimator, CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();

        double[] values = Field(0);
        string? reason = null;
        if (Array.FindIndex(values, double.IsNaN) is >= 0 and int failed)
        {
            // Records hold only numbers, so the first failure is run again for its reason.
            (double[] series, long seed) = Draw(Item(failed));
            reason = Try(_study.Estimators[estimator], series, seed, new double[Fields])
                ?? "It did not fail when run again, so it depends on more than its series and its seed.";
        }

        return new StudyCell(
            _study.Scenarios[scenario],
            _study.Estimators[estimator],
            values,
            [.. Field(1).Zip(Field(2), (lower, upper) => new Interval(lower, upper))],
            reason
        );

        int Item(int number) => (number * _study.Scenarios.Count) + scenario;

        double[] Field(int field) =>
            [.. Enumerable.Range(0, _seriesCount).Select(number => records[(Item(number) * RecordLength) + (estimator * Fields) + field])];
    }
}
