namespace StatGen;

/// <summary>How one output of a statistic differs between two series. It never changes.</summary>
public sealed class ComparisonResult
{
    private readonly RatioEnds _ratio;
    private readonly PairedResults? _paired;

    /// <summary>Joins two results that are independent, unless those of their pairs are given too.</summary>
    internal ComparisonResult(BootstrapResult first, BootstrapResult second, long? seed, PairedResults? paired = null)
    {
        (First, Second, Seed, _paired) = (first, second, seed, paired);
        _ratio = new(paired is null ? new IndependentRatio(first, second) : new OwnEnds(paired.Ratio), second);
        Difference = new(paired is null ? new IndependentSum(new(first, 1), new(second, -1)) : new OwnEnds(paired.Difference), noChange: 0);
        Ratio = new(_ratio, noChange: 1);
    }

    /// <summary>The name of the statistic, or of this output of it.</summary>
    public string Name => First.Name == Second.Name ? First.Name : $"{First.Name} and {Second.Name}";

    /// <summary>The bootstrap of the first series by itself.</summary>
    public BootstrapResult First { get; }

    /// <summary>The bootstrap of the second series by itself.</summary>
    public BootstrapResult Second { get; }

    /// <summary>The first value less the second.</summary>
    public ContrastResult Difference { get; }

    /// <summary>The first value over the second.</summary>
    public ContrastResult Ratio { get; }

    /// <summary>The seed that repeats this comparison; null where it joins two results, which have their own.</summary>
    public long? Seed { get; }

    /// <summary>Reasons for doubt, each of which says what side it is about. Asking for an interval may add to them.</summary>
    public IReadOnlyList<Warning> Cautions => Remarks().Cautions();

    /// <summary>Facts about the data that the intervals have already allowed for.</summary>
    public IReadOnlyList<Warning> Notes => Remarks().Notes();

    /// <summary>The text of each of the <see cref="Cautions"/>.</summary>
    public IReadOnlyList<string> Warnings => Warning.Texts(Cautions);

    internal bool IsPaired => _paired is not null;

    /// <summary>Those behind the difference.</summary>
    internal IEnumerable<Scheme> Schemes => Difference.Ends.Sources.Select(source => source.Scheme);

    /// <summary>How the replicates were made, for the first line of a report.</summary>
    internal Phrase Method
    {
        get
        {
            if (_paired?.Difference is { } pairs)
            {
                return $"paired comparison, {pairs.Scheme}, {pairs.Replicates.Length} replicates, seed {Seed}";
            }

            (int first, int second) = (First.Replicates.Length, Second.Replicates.Length);
            Phrase replicates = first == second ? (Phrase)$"{first}" : $"{first} and {second}";
            Phrase seeds = Seed is null ? (Phrase)$"seeds {First.Seed} and {Second.Seed}" : $"seed {Seed}";
            return $"comparison, {First.Scheme} and {Second.Scheme}, {replicates} replicates, {seeds}";
        }
    }

    /// <summary>A table for a report: both values, their difference and their ratio with 95% intervals, then the warnings.</summary>
    public override string ToString() => Report(Invariant.Text($"{Name}: {Method}"), [this]);

    /// <summary>The table of several outputs, or of one.</summary>
    internal static string Report(string heading, IReadOnlyList<ComparisonResult> results)
    {
        string[][] rows =
        [
            ["", "estimate", "adjusted error", "95% interval", "p-value"],
            .. from result in results
            from row in result.RowsAt(0.95)
            select (string[])
                [
                    results.Count == 1 ? row.Label : $"{result.Name}, {row.Label}",
                    Digits.Of(row.Estimate, row.StandardError),
                    Digits.Of(row.StandardError),
                    row.Interval.ToString(),
                    row.PValue is { } p ? Digits.Of(p) : "",
                ],
        ];
        return string.Join(
            Environment.NewLine,
            [heading, .. TextTable.Lines(rows), .. RemarksOf(results, 0.95).Lines().Select(line => $"  {line}")]
        );
    }

    /// <summary>The warnings and notes of the runs and of the intervals at one level, with each thing said once.</summary>
    internal static Warning[] RemarksOf(IEnumerable<ComparisonResult> results, double level) =>
        WarningList.Merged(results.Select(each => (each.Name, Labelled(each.RemarksAt(level)))));

    /// <summary>Those of this output, each with what it is about.</summary>
    internal (ComparedPart Part, Warning Remark)[] RemarksAt(double level) => Gather(result => result.AnswerAt(level).Remarks, level, null);

    /// <summary>Those of the runs and of all intervals so far, beside a p-value; left out, that of no change.</summary>
    internal IReadOnlyList<Warning> Remarks(double? pValue = null) => Labelled(Gather(result => result.Remarks, 0.95, pValue));

    /// <summary>The first, the second, the difference and the ratio.</summary>
    internal ComparedRow[] RowsAt(double level) =>
        [
            ComparedRow.Of("first", First, level),
            ComparedRow.Of("second", Second, level),
            ComparedRow.Of("difference", Difference, level),
            ComparedRow.Of("ratio", Ratio, level),
        ];

    private static IReadOnlyList<Warning> Labelled(IEnumerable<(ComparedPart Part, Warning Remark)> remarks) =>
        [
            .. remarks.Select(each =>
                each.Part switch
                {
                    ComparedPart.First => each.Remark.About($"First series"),
                    ComparedPart.Second => each.Remark.About($"Second series"),
                    ComparedPart.Pairs => each.Remark.About($"The pairs"),
                    _ => each.Remark,
                }
            ),
        ];

    private (ComparedPart, Warning)[] Gather(Func<BootstrapResult, IReadOnlyList<Warning>> remarksOf, double level, double? pValue)
    {
        using Cancellation watch = First.Watch();
        bool isOpen = _ratio.IsOpenAt((1 - level) / 2);
        Warning[] ofPairs = _paired is null ? [] : [.. remarksOf(_paired.Difference), .. isOpen ? [] : remarksOf(_paired.Ratio)];
        (ComparedPart Part, Warning Remark)[] all =
        [
            .. remarksOf(First).Where(IsNew).Select(remark => (ComparedPart.First, remark)),
            .. remarksOf(Second).Where(IsNew).Select(remark => (ComparedPart.Second, remark)),
            .. ofPairs
                .DistinctBy(remark => (remark.Kind, remark.IsNote))
                .Select(remark => (ComparedPart.Pairs, _paired!.InUsersTerms(remark))),
            .. OfDenominator(isOpen, level).Select(remark => (ComparedPart.Ratio, remark)),
        ];
        double p = pValue ?? (all.Any(each => each.Remark.Kind == WarningKind.LongMemory) ? Difference.PValue() : double.NaN);
        return [.. all.Select(each => each.Part).Zip(SlowWarnings.ForVerdict(all.Select(each => each.Remark), p))];

        // Where the pairs have a finding, the sides mostly repeat it.
        bool IsNew(Warning remark) => !ofPairs.Any(other => (other.Kind, other.IsNote) == (remark.Kind, remark.IsNote));
    }

    private IEnumerable<Warning> OfDenominator(bool isOpen, double level)
    {
        if (isOpen || Second.Estimate < 0)
        {
            Phrase finding = isOpen
                ? (Phrase)
                    $"The ratio of {Second.Mention} divides by a value that may be 0, so its {100 * level:0.###}% interval has no ends."
                : $"The ratio of {Second.Mention} divides by a negative value, so a ratio above 1 stands for a negative difference.";
            yield return new Warning(WarningKind.UnclearRatio, finding, "Use the difference.").AsNote();
        }
    }
}
