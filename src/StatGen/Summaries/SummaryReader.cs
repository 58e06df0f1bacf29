using System.Text.Json;

namespace StatGen;

/// <summary>Reads every version of the stored form that has been released. Keys that it does not know are passed over.</summary>
internal static class SummaryReader
{
    public static ResultSummary Read(string text)
    {
        try
        {
            using var document = JsonDocument.Parse(text.TrimStart('\uFEFF'), new() { AllowDuplicateProperties = false });
            var root = new StoredValue(document.RootElement, "$");
            CheckFormat(root);
            return ReadVersion1(root);
        }
        catch (Exception exception) when (exception is JsonException or InvalidOperationException or ArgumentException)
        {
            // The last two come from text that is not valid Unicode.
            throw StoredValue.Damaged($"it is not valid JSON. {exception.Message.TrimEnd('.')}", exception);
        }
    }

    private static void CheckFormat(StoredValue root)
    {
        bool hasFormat = root.Element.ValueKind == JsonValueKind.Object && root.Element.TryGetProperty("format", out _);
        if (!hasFormat || root["format"].Element.ToString() != SummaryWriter.Format)
        {
            throw new FormatException(
                $"This JSON is no summary from ResultSummary.ToJson: its \"format\" is not \"{SummaryWriter.Format}\"."
            );
        }

        if (root["version"].Count is var version and not SummaryWriter.Version)
        {
            throw new FormatException(
                Invariant.Text(
                    $"The summary has version {version}, and this release of StatGen reads version {SummaryWriter.Version}. "
                        + $"A later release may have written it."
                )
            );
        }
    }

    private static ResultSummary ReadVersion1(StoredValue root) =>
        new(
            root["kind"].Text,
            root["name"].Text,
            root["method"].Text,
            root["level"].Number is > 0 and < 1 and var level ? level : throw root["level"].IsNot("between 0 and 1")
        )
        {
            Seed = root["seed"].IsNull ? null : root["seed"].Seed,
            PValue = root["pValue"].IsNull ? null : root["pValue"].Number,
            Outputs = root["outputs"].List(ReadOutput),
            Figures = root["figures"].Map(figure => figure.Number),
            Notes = root["notes"].Map(note => note.Text),
            Cautions = root["warnings"].List(ReadWarning),
            Allowances = root.Optional("allowances")?.List(note => ReadWarning(note).AsNote()) ?? [],
        };

    private static OutputSummary ReadOutput(StoredValue output) =>
        new(output["name"].Text, output["intervalMethod"].Text)
        {
            Estimate = output["estimate"].Number,
            StandardError = output["standardError"].Number,
            Bias = output["bias"].Number,
            Interval = new(output["lower"].Number, output["upper"].Number),
            FailedReplicates = output["failedReplicates"].Count,
        };

    private static Warning ReadWarning(StoredValue warning)
    {
        string kind = warning["kind"].Text;
        if (!Enum.GetNames<WarningKind>().Contains(kind))
        {
            throw warning["kind"].IsNot("a kind of warning that this release knows");
        }

        return new(Enum.Parse<WarningKind>(kind), $"{warning["finding"].Text}", warning["advice"].IsNull ? null : warning["advice"].Text)
        {
            Output = warning.Optional("output")?.Text,
            Rows = warning.Optional("rows")?.List(row => row.Count) ?? [],
            Columns = warning.Optional("columns")?.List(column => column.Count) ?? [],
        };
    }
}
