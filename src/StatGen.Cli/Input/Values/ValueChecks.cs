using System.Text.RegularExpressions;

namespace StatGen.Cli;

/// <summary>Looks among the values of a column, as they come, for those that are no observations: codes for a gap, and a total.</summary>
internal sealed partial class ValueChecks(ColumnList columns, int column, ReadSettings settings)
{
    private readonly MissingCodes _codes = new(settings);
    private (double Value, int Line) _last;
    private double _sumOfOthers;
    private long _nonZero;

    public static void RefuseSummary(Row? last, Row? beforeLast, ColumnList columns)
    {
        if (
            last?.Cells.Index().FirstOrDefault(cell => Total().IsMatch(cell.Item) && cell.Item != beforeLast?[cell.Index]).Item is { } total
        )
        {
            throw Failure.BadData(
                $"{Words.Capital(columns.LineWord)} {last.Line} looks like a summary ({Words.Quote(total)}) and not an observation. "
                    + $"Change that label{columns.OrSkip(last.Line)}."
            );
        }
    }

    public void Add(ReadOnlySpan<double> values, ReadOnlySpan<int> lines)
    {
        for (int row = 0; row < values.Length; row++)
        {
            _codes.Add(values[row], lines[row]);
            _sumOfOthers += _last.Value;
            _nonZero += values[row] != 0 ? 1 : 0;
            _last = (values[row], lines[row]);
        }
    }

    public void Report(ReadLog log)
    {
        _codes.Check(line => columns.Place(line, column), log);
        bool isLongEnough = _nonZero > 5;
        if (isLongEnough && _last.Value != 0 && Math.Abs(_sumOfOthers - _last.Value) <= 1e-9 * Math.Abs(_last.Value))
        {
            log.Warn(
                $"The last value of {Words.Quote(columns.Name(column))} is the sum of the others. "
                    + $"If {columns.LineWord} {_last.Line} is a total, take it out of the file{columns.OrSkip(_last.Line)}."
            );
        }
    }

    [GeneratedRegex(
        @"^(?:(?:grand |sub)?totals?|sum|mean|average|summe|gesamt|mittelwert|somme|moyenne|totale|totaal):?$",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Total();
}
