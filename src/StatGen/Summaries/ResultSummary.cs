namespace StatGen;

/// <summary>
/// What a result or a test found, as plain values that can be stored as JSON and read back by this and any later release. It holds no data
/// and no replicates. Two summaries are equal if their JSON is.
/// </summary>
public sealed class ResultSummary : IEquatable<ResultSummary>
{
    internal ResultSummary(string kind, string name, string method, double level) =>
        (Kind, Name, Method, Level) = (kind, name, method, level);

    /// <summary>
    /// What was summarised: "bootstrap", "jackknife", "subsampling", "comparison", "forecast", "backtest", "test", "study" or "fit".
    /// </summary>
    public string Kind { get; }

    /// <summary>The name of the statistic or the test. For several outputs it lists theirs.</summary>
    public string Name { get; }

    /// <summary>How it was done, with all settings, as in the first line of a report.</summary>
    public string Method { get; }

    /// <summary>The confidence level of the intervals, and of the set of models that a comparison keeps.</summary>
    public double Level { get; }

    /// <summary>The seed that repeats it; null where nothing was random.</summary>
    public long? Seed { get; internal init; }

    /// <summary>The p-value of a test; otherwise null.</summary>
    public double? PValue { get; internal init; }

    /// <summary>Each estimate with its interval. A test or a study has none.</summary>
    public IReadOnlyList<OutputSummary> Outputs { get; internal init; } = [];

    /// <summary>Further numbers by name, such as "blockLength" or a test's "statistic". docs/storing.md lists them.</summary>
    public IReadOnlyDictionary<string, double> Figures { get; internal init; } = new Dictionary<string, double>();

    /// <summary>Further words by name, such as a test's "null" hypothesis.</summary>
    public IReadOnlyDictionary<string, string> Notes { get; internal init; } = new Dictionary<string, string>();

    /// <summary>Reasons for doubt, each with its kind.</summary>
    public IReadOnlyList<Warning> Cautions { get; internal init; } = [];

    /// <summary>The result's <see cref="ResamplingResult.Notes"/>: facts about the data that it has allowed for.</summary>
    public IReadOnlyList<Warning> Allowances { get; internal init; } = [];

    /// <summary>The text of each of the <see cref="Cautions"/>.</summary>
    public IReadOnlyList<string> Warnings => Warning.Texts(Cautions);

    /// <summary>Reads what <see cref="ToJson"/> wrote, in this release or an earlier one.</summary>
    /// <exception cref="FormatException">The text is damaged, is no summary, or comes from a later version of the format.</exception>
    public static ResultSummary FromJson(string json) => SummaryReader.Read(json ?? throw new ArgumentNullException(nameof(json)));

    /// <summary>The summary as indented JSON with a version. Every number keeps all its digits, and may be infinite or NaN.</summary>
    public string ToJson() => SummaryWriter.Write(this);

    /// <inheritdoc/>
    public bool Equals(ResultSummary? other) => ToJson() == other?.ToJson();

    /// <inheritdoc/>
    public override bool Equals(object? obj) => Equals(obj as ResultSummary);

    /// <inheritdoc/>
    public override int GetHashCode() => HashCode.Combine(Kind, Name, Method);

    /// <summary>The same as <see cref="ToJson"/>.</summary>
    public override string ToString() => ToJson();
}
