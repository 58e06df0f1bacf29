using System.Globalization;
using System.Text.Json;

namespace StatGen.Tests;

/// <summary>Each file that a release wrote opens whole. It is held against a plain reading of its JSON.</summary>
public sealed class ReleasedSummaryTests
{
    private static readonly string Folder = Path.Combine(AppContext.BaseDirectory, "released", "summaries");

    public static TheoryData<string> Files =>
        [.. Directory.GetFiles(Folder, "*.json", SearchOption.AllDirectories).Select(path => Path.GetRelativePath(Folder, path))];

    [Theory]
    [MemberData(nameof(Files))]
    public void EveryStoredValueIsInTheSummary(string file)
    {
        string text = File.ReadAllText(Path.Combine(Folder, file));
        AssertHolds(JsonElement.Parse(text), ResultSummary.FromJson(text));
    }

    [Theory]
    [MemberData(nameof(Files))]
    public void StoringItAgainLosesNothing(string file)
    {
        string text = File.ReadAllText(Path.Combine(Folder, file));
        AssertHolds(JsonElement.Parse(text), ResultSummary.FromJson(ResultSummary.FromJson(text).ToJson()));
    }

    private static void AssertHolds(JsonElement stored, ResultSummary summary)
    {
        Assert.Equal((Text(stored, "kind"), Text(stored, "name"), Text(stored, "method")), (summary.Kind, summary.Name, summary.Method));
        Assert.Equal((Number(stored, "level"), Number(stored, "pValue")), (summary.Level, summary.PValue));
        Assert.Equal(Text(stored, "seed"), summary.Seed?.ToString(CultureInfo.InvariantCulture));

        JsonElement figures = stored.GetProperty("figures");
        Assert.Equal(
            figures.EnumerateObject().Select(figure => (figure.Name, Number(figures, figure.Name))),
            summary.Figures.Select(figure => (figure.Key, (double?)figure.Value))
        );
        Assert.Equal(
            stored.GetProperty("notes").EnumerateObject().Select(note => (note.Name, note.Value.GetString()!)),
            summary.Notes.Select(note => (note.Key, note.Value))
        );
        Assert.Equal(
            stored
                .GetProperty("warnings")
                .EnumerateArray()
                .Select(each => (Text(each, "kind")!, Text(each, "finding")!, Text(each, "advice"))),
            summary.Cautions.Select(warning => (warning.Kind.ToString(), warning.Finding, warning.Advice))
        );

        JsonElement outputs = stored.GetProperty("outputs");
        Assert.Equal(outputs.GetArrayLength(), summary.Outputs.Count);
        Assert.All(summary.Outputs, (output, index) => AssertHolds(outputs[index], output));
    }

    private static void AssertHolds(JsonElement stored, OutputSummary output)
    {
        string[] keys = ["estimate", "standardError", "bias", "lower", "upper", "failedReplicates"];
        Assert.Equal((Text(stored, "name"), Text(stored, "intervalMethod")), (output.Name, output.IntervalMethod));
        Assert.Equal(
            keys.Select(key => Number(stored, key)),
            [output.Estimate, output.StandardError, output.Bias, output.Interval.Lower, output.Interval.Upper, output.FailedReplicates]
        );
    }

    private static string? Text(JsonElement json, string key) => json.GetProperty(key).GetString();

    /// <summary>A number that is not finite is stored as a word.</summary>
    private static double? Number(JsonElement json, string key) =>
        json.GetProperty(key) is { ValueKind: not JsonValueKind.Null } value
            ? double.Parse(value.ToString(), CultureInfo.InvariantCulture)
            : null;
}
