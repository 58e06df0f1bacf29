namespace StatGen;

/// <summary>The comparisons of all outputs of a statistic, by position or by name. Each interval holds by itself.</summary>
public sealed class VectorComparisonResult : OutputList<ComparisonResult>
{
    internal VectorComparisonResult(IReadOnlyList<ComparisonResult> results)
        : base([.. results.Select(result => result.Name)], results)
    {
        Difference = new(Names, [.. results.Select(result => result.Difference)]);
        Ratio = new(Names, [.. results.Select(result => result.Ratio)]);
    }

    /// <summary>For each output, the first value less the second.</summary>
    public OutputList<ContrastResult> Difference { get; }

    /// <summary>For each output, the first value over the second.</summary>
    public OutputList<ContrastResult> Ratio { get; }

    /// <inheritdoc cref="ComparisonResult.Seed"/>
    public long? Seed => this[0].Seed;

    /// <summary>The warnings of all outputs. What several have in common is said once, and each output keeps its own in full.</summary>
    public IReadOnlyList<Warning> Cautions => WarningList.Merged(this.Select(result => (result.Name, result.Cautions)));

    /// <summary>The notes of all outputs, in the same way.</summary>
    public IReadOnlyList<Warning> Notes => WarningList.Merged(this.Select(result => (result.Name, result.Notes)));

    /// <summary>The text of each of the <see cref="Cautions"/>.</summary>
    public IReadOnlyList<string> Warnings => Warning.Texts(Cautions);

    /// <summary>A table for a report: each output's values, difference and ratio with 95% intervals, then the warnings.</summary>
    public override string ToString() =>
        ComparisonResult.Report(Count == 1 ? $"{this[0].Name}: {this[0].Method}" : $"{this[0].Method}", this);
}
