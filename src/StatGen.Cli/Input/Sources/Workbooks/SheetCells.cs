using System.Text.RegularExpressions;
using ExcelDataReader;

namespace StatGen.Cli;

/// <summary>The cells of a sheet's current row, each as text that can be read in only one way.</summary>
internal sealed partial class SheetCells(IExcelDataReader reader, DecimalMark? mark)
{
    /// <summary>A time that is filled down or added up strays by some milliseconds at each step.</summary>
    private const double MostDrift = 0.02;

    /// <summary>The latest time of each column, while that stood for a whole second.</summary>
    private readonly Dictionary<int, DateTime> _wholeSeconds = [];
    private readonly Dictionary<string, string> _formatCodes = [];

    public string Text(int column) =>
        reader.GetValue(column) switch
        {
            double number => Number($"{number}"),
            DateTime time => Time(time, column),
            TimeSpan span => $"{(span < default(TimeSpan) ? "-" : "")}{(long)span.Duration().TotalHours:00}:{span:mm\\:ss\\.FFF}".TrimEnd(
                '.'
            ),
            var other => $"{other}",
        };

    /// <summary>As text, 1.234 could be over a thousand, and 1.2340 cannot. Cells that hold text may need a decimal comma.</summary>
    private string Number(string digits)
    {
        string plain = digits is [.., '.', _, _, _] ? digits + '0' : digits;
        return mark == DecimalMark.Comma ? plain.Replace('.', ',') : plain;
    }

    private string Time(DateTime time, int column)
    {
        string codes = FormatCodes(reader.GetNumberFormatString(column) ?? "");
        time = codes.Contains(".0") ? time : WithoutDrift(time, column);

        // A workbook puts a bare time of day where its calendar starts, which is at 1900 or 1904.
        bool showsOnlyClock = codes.AsSpan().ContainsAny('h', 's') && !codes.AsSpan().ContainsAny('d', 'y');
        bool isBeforeCalendar = time is { Year: 1899, Month: 12, Day: >= 30, TimeOfDay.Ticks: > 0 };
        if ((showsOnlyClock && time.Year <= 1904) || isBeforeCalendar)
        {
            return $"{time:HH:mm:ss.FFF}";
        }

        return time.TimeOfDay == default ? $"{time:yyyy-MM-dd}" : $"{time:yyyy-MM-dd HH:mm:ss.FFF}";
    }

    /// <summary>A time is a whole second if it is whole seconds after the one above, which was one itself.</summary>
    private DateTime WithoutDrift(DateTime time, int column)
    {
        double step = _wholeSeconds.Remove(column, out DateTime above) ? (time - above).TotalSeconds : double.NaN;
        bool followsWhole = Math.Abs(step - Math.Round(step)) <= MostDrift && (step == 0 || Math.Round(step) != 0);
        if (time.Millisecond != 0 && !followsWhole)
        {
            return time;
        }

        _wholeSeconds[column] = time;
        return time.AddMilliseconds(time.Millisecond < 500 || time.Year == 9999 ? -time.Millisecond : 1000 - time.Millisecond);
    }

    private string FormatCodes(string format)
    {
        if (!_formatCodes.TryGetValue(format, out string? codes))
        {
            _formatCodes[format] = codes = Literal().Replace(format, "").ToLowerInvariant();
        }

        return codes;
    }

    [GeneratedRegex(@"""[^""]*""|\[[^\]]*\]|\\.")]
    private static partial Regex Literal();
}
