namespace StatGen;

/// <summary>A result keeps its warnings and its notes in one list, and parts them only for its reader.</summary>
internal static class WarningList
{
    private const int MostNamed = 5;

    public static Warning[] Cautions(this IEnumerable<Warning> all) => [.. all.Where(warning => !warning.IsNote)];

    public static Warning[] Notes(this IEnumerable<Warning> all) => [.. all.Where(warning => warning.IsNote)];

    /// <summary>Whether it says that the data is too short for an interval to hold as often as it claims.</summary>
    public static bool SaysTooShort(this Warning warning) =>
        warning is { IsNote: false, Kind: WarningKind.TooFewRows or WarningKind.TooFewBlocks or WarningKind.ThinTail };

    /// <summary>A line of a report for each, the warnings first.</summary>
    public static IEnumerable<string> Lines(this IEnumerable<Warning> all) =>
        all.OrderBy(warning => warning.IsNote).Select(warning => $"{(warning.IsNote ? "note" : "warning")}: {warning}");

    /// <summary>
    /// Those of several outputs, with each thing said once. Findings that differ only in their names and numbers become the first of them,
    /// with the outputs or the columns that have the others.
    /// </summary>
    public static Warning[] Merged(IEnumerable<(string Output, IReadOnlyList<Warning> Warnings)> outputs)
    {
        (string Output, IReadOnlyList<Warning> Warnings)[] all = [.. outputs];
        return
        [
            .. from output in all
            from warning in output.Warnings
            group (output.Output, Warning: warning) by (warning.Kind, warning.IsNote, warning.Phrase.Template) into alike
            select Merge([.. alike], all.Length),
        ];
    }

    private static Warning Merge((string Output, Warning Warning)[] alike, int outputs)
    {
        Warning first = alike[0].Warning;
        (string Output, Warning Warning)[] others = [.. alike.Where(each => !each.Warning.Equals(first))];
        if (first is { Output: null, Columns.Count: > 0 })
        {
            ColumnMention[] columns =
            [
                .. others
                    .SelectMany(each => each.Warning.Phrase.Parts.OfType<ColumnMention>())
                    .DistinctBy(mention => mention.Column)
                    .ExceptBy(first.Columns, mention => mention.Column),
            ];
            return AlsoOf(first, columns, "column") with { Columns = [.. first.Columns, .. columns.Select(mention => mention.Column)] };
        }

        // A finding that names nothing would seem to be about all outputs.
        string[] same = [.. alike.Except(others).Select(each => each.Output).Distinct()];
        if (first is { Output: null, Rows.Count: 0 } && same.Length < outputs)
        {
            first = first.Reworded($"{first.Phrase} This is about {Listed([.. same.Select(name => new OutputMention(name))])}.");
        }

        IEnumerable<string> names = others.Select(each => each.Warning.Output ?? each.Output).Except([first.Output ?? alike[0].Output]);
        return AlsoOf(first, [.. names.Select(name => new OutputMention(name))], "output");
    }

    private static Warning AlsoOf(Warning first, Mention[] others, string noun)
    {
        if (others.Length == 0)
        {
            return first;
        }

        string ending = others.Length == 1 ? "" : "s";
        Phrase finding = $"{first.Phrase} There is a similar finding for {others.Length} more {noun}{ending} ({Listed(others)}).";
        return first.Reworded(finding) with { Output = first.Output, Rows = first.Rows };
    }

    private static Phrase Listed(Mention[] mentions)
    {
        Phrase named = mentions.Take(MostNamed).Skip(1).Aggregate((Phrase)$"{mentions[0]}", (list, next) => $"{list}, {next}");
        return $"{named}{(mentions.Length > MostNamed ? ", ..." : "")}";
    }
}
