using System.Text;
using ExcelDataReader;

namespace StatGen.Cli;

/// <summary>
/// One sheet of an Excel workbook. Its row numbers are the line numbers, and a formula gives the value that was saved. A cell that holds
/// an error is empty.
/// </summary>
internal static class WorkbookText
{
    public static TableSource Of(InputFile file, ReadSettings settings)
    {
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        using Stream stream = file.Open();
        using IExcelDataReader reader = ExcelReaderFactory.CreateReader(stream);
        List<(string Name, bool IsFilled)> sheets = [];
        for (bool more = reader.ResultsCount > 0; more; more = reader.NextResult())
        {
            sheets.Add((reader.Name, reader.FieldCount > 0));
        }

        int chosen = Choose(file.Name, sheets, settings.Sheet);
        reader.Reset();
        for (int sheet = 0; sheet < chosen; sheet++)
        {
            reader.NextResult();
        }

        string name = sheets.Count == 1 ? file.Name : $"{file.Name}, sheet {reader.Name}";
        var writer = new CellWriter(name, settings with { Sheet = null });
        long cells = 0;
        while (reader.Read())
        {
            cells += reader.FieldCount;
            InputFile.CheckSize($"{name} (unpacked)", cells);
            writer.WriteRow(Enumerable.Range(0, reader.FieldCount).Select(reader.GetValue));
        }

        return writer.Source;
    }

    private static int Choose(string name, List<(string Name, bool IsFilled)> sheets, string? wanted)
    {
        int[] filled = [.. Enumerable.Range(0, sheets.Count).Where(sheet => sheets[sheet].IsFilled)];
        if (filled.Length == 0)
        {
            throw Failure.BadData($"{name} is empty.");
        }

        if (wanted is null && filled is [var only])
        {
            return only;
        }

        if (wanted is not null && sheets.FindIndex(sheet => Header.Match(sheet.Name, wanted)) is >= 0 and var named)
        {
            return named;
        }

        string all = Words.List(filled.Select(sheet => $"{Words.Quote(sheets[sheet].Name)} ({sheet + 1})"));
        return int.TryParse(wanted, out int number) && number >= 1 && number <= sheets.Count
            ? number - 1
            : throw Failure.BadUsage($"{name} has data in {all}. Choose one of these with --sheet, by name or number.");
    }
}
