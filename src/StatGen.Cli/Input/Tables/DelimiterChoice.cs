namespace StatGen.Cli;

/// <summary>Finds the delimiter under which a file is a table of numbers.</summary>
internal static class DelimiterChoice
{
    public static Layout Choose(string name, RowReader reader, ReadSettings settings)
    {
        if ((settings.Delimiter ?? reader.Declared) is { } given)
        {
            return Layout.Of(reader.Read(given), given, settings) ?? throw NoNumbers(name, reader, settings);
        }

        Failure? unreadable = null;

        // These never stand inside a number or a date, so regular rows are proof enough.
        Layout[] plain = Candidates(Delimiter.Tab, Delimiter.Semicolon, Delimiter.Pipe);
        if (Array.Find(plain, layout => layout.Regularity > 0.5) is { } proven)
        {
            return proven;
        }

        Layout[] layouts = [.. plain, .. Candidates(Delimiter.Comma, Delimiter.Space, Delimiter.None)];
        Layout best = layouts.MaxBy(layout => Score(layout, settings)) ?? throw unreadable ?? NoNumbers(name, reader, settings);
        if (unreadable is not null && best.Regularity <= 0.5)
        {
            throw unreadable;
        }

        Layout? whole = Array.Find(layouts, layout =>
            layout.Delimiter == Delimiter.None && layout.Body.All(row => NumberText.IsNumber(row[0], settings.DecimalMark))
        );
        Layout? split = layouts
            .Where(layout => layout.Delimiter is Delimiter.Comma or Delimiter.Space && layout.Kinds.Length > 1)
            .MaxBy(layout => Score(layout, settings));
        return whole is null || split is null || whole.Body.Length < split.Body.Length
            ? best
            : OneColumnOrSeveral(whole, split, reader, settings);

        Layout[] Candidates(params Delimiter[] delimiters) => [.. delimiters.Select(Try).OfType<Layout>()];

        Layout? Try(Delimiter delimiter)
        {
            try
            {
                Layout? layout = Layout.Of(reader.Read(delimiter), delimiter, settings);
                bool splits =
                    delimiter == Delimiter.Space ? layout?.Kinds.Length > 1 : layout?.Body.Any(row => row.Cells.Length > 1) == true;
                return splits || delimiter == Delimiter.None ? layout : null;
            }
            catch (Failure failure)
            {
                // Quotes can be unbalanced under a wrong delimiter, so this counts only if no other one fits.
                unreadable ??= failure;
                return null;
            }
        }
    }

    private static double Score(Layout layout, ReadSettings settings) =>
        (2 * layout.Regularity) + layout.ValueShare + (settings.HeaderLine is null && layout.HasFittingNames ? 1 : 0);

    /// <summary>Lines such as 12,5 or 1 234 are one number or two. Only a header or a flag can tell.</summary>
    private static Layout OneColumnOrSeveral(Layout whole, Layout split, RowReader reader, ReadSettings settings)
    {
        Row? named = settings.HeaderLine > 0 ? reader.Read(split.Delimiter).FirstOrDefault(row => row.Line == settings.HeaderLine) : null;
        bool fits = split.Regularity > 0.5 && split.Above.Append(named).Any(row => row?.Width == split.Kinds.Length);
        if (fits && (split.Delimiter == Delimiter.Comma || split.Counts(0)))
        {
            return split;
        }

        bool hasOneName = !fits && (named is not null || whole.HasFittingNames) && !split.Counts(0);
        if (hasOneName || (settings.DecimalMark == DecimalMark.Comma && split.Delimiter == Delimiter.Comma))
        {
            return whole;
        }

        Row example = split.Body.First(row => row.Cells.Length > 1);
        string text = reader.Read(Delimiter.None).First(row => row.Line == example.Line)[0];
        throw Failure.BadData(
            $"Line {example.Line} holds {Words.Quote(text)}, which could be one number or {example.Cells.Length} columns. "
                + $"Add --delimiter none for one number, or --delimiter {Words.Flag(split.Delimiter)} for columns."
        );
    }

    private static Failure NoNumbers(string name, RowReader reader, ReadSettings settings)
    {
        Row[] rows = [.. reader.Read(Delimiter.None).Where(row => !row.IsBlank).Take(2)];
        string flags = settings is { Delimiter: null, DecimalMark: null, HeaderLine: null }
            ? ""
            : " Check --delimiter, --decimal and --header.";
        return Failure.BadData(
            rows.Length == 0
                ? $"{name} is empty."
                : $"{name} has no rows of numbers: line {rows[^1].Line} holds {Words.Quote(rows[^1][0].Replace('\t', ' '))}.{flags}"
        );
    }
}
