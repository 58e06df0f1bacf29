using System.Text;
using ExcelDataReader;

namespace StatGen.Cli;

/// <summary>One sheet of an Excel workbook. Its row numbers are the line numbers, and a formula gives the value that was saved.</summary>
internal static class WorkbookText
{
    public static TableSource Of(InputFile file, ReadSettings settings, ReadLog log)
    {
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        using Stream stream = file.Open();
        using IExcelDataReader reader = ExcelReaderFactory.CreateReader(stream);
        List<Sheet> sheets = [];
        long searched = 0;
        for (bool more = reader.ResultsCount > 0; more; more = reader.NextResult())
        {
            sheets.Add(
                new(sheets.Count, reader.Name, reader.VisibleState is "hidden" or "veryhidden", IsFilled(file.Name, reader, ref searched))
            );
        }

        Sheet chosen = Choose(file.Name, sheets, settings.Sheet, log);
        reader.Reset();
        for (int sheet = 0; sheet < chosen.Index; sheet++)
        {
            reader.NextResult();
        }

        string name = sheets.Count == 1 ? file.Name : $"{file.Name}, sheet {reader.Name}";
        var writer = new CellWriter(name);
        var cells = new SheetCells(reader, settings.DecimalMark);
        var labels = new MergedLabels(reader.MergeCells);
        (long count, int blanks) = (0, 0);
        while (NextRow(name, reader, ref count))
        {
            writer.WriteRow(labels.Fill([.. Enumerable.Range(0, reader.FieldCount).Select(cells.Text)]));
            blanks = HasValues(reader) ? 0 : blanks + 1;
        }

        if (labels.WereRepeated)
        {
            log.Note("a merged cell in the first columns counts for each row that it spans");
        }

        if (blanks > 0 && file.Format == FileFormat.OldWorkbook)
        {
            log.Note($"{Words.Count(blanks, "row")} at the end left out as empty; an error in an xls file looks the same, but not in xlsx");
        }

        return writer.Finish(settings with { Sheet = null });
    }

    /// <summary>A sheet with two far cells has a great many empty ones between, so those count towards the limit.</summary>
    private static bool NextRow(string name, IExcelDataReader reader, ref long cells)
    {
        cells += reader.FieldCount;
        InputFile.CheckSize($"{name} (unpacked)", cells);
        return reader.Read();
    }

    /// <summary>Whether the sheet has more than formats.</summary>
    private static bool IsFilled(string name, IExcelDataReader reader, ref long searched)
    {
        while (reader.FieldCount > 0 && NextRow(name, reader, ref searched))
        {
            if (HasValues(reader))
            {
                return true;
            }
        }

        return false;
    }

    private static bool HasValues(IExcelDataReader row) =>
        Enumerable
            .Range(0, row.FieldCount)
            .Any(column => row.GetValue(column) is { } value && (value is not string text || text.Trim() != ""));

    private static Sheet Choose(string name, List<Sheet> sheets, string? wanted, ReadLog log)
    {
        List<Sheet> filled = sheets.FindAll(sheet => sheet.IsFilled);
        if (filled.Count == 0)
        {
            throw Failure.BadData($"{name} is empty.");
        }

        if (wanted is null && filled is [var only])
        {
            return only;
        }

        if (wanted is null && filled.FindAll(sheet => !sheet.IsHidden) is [var visible])
        {
            log.Note(
                $"hidden and not read: {Words.List(filled.Where(sheet => sheet.IsHidden).Select(sheet => $"sheet {sheet}"), most: 4)}"
            );
            return visible;
        }

        return sheets.Find(sheet => sheet.Name == wanted)
            ?? sheets.Find(sheet => wanted is not null && Header.Match(sheet.Name, wanted))
            ?? sheets.Find(sheet => int.TryParse(wanted, out int number) && number == sheet.Index + 1)
            ?? throw Failure.BadUsage(
                $"{name} has data in {Words.List(filled.Select(sheet => $"{sheet}"))}. Choose one of these with --sheet, by name or number."
            );
    }

    private sealed record Sheet(int Index, string Name, bool IsHidden, bool IsFilled)
    {
        public override string ToString() => $"{Words.Quote(Name)} ({Index + 1})";
    }
}
