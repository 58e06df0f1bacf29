using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using CsvHelper;
using CsvHelper.Configuration;

namespace StatGen.Cli;

/// <summary>Splits text into rows, leaving out the lines that the user skips, code fences and Excel's "sep=" line.</summary>
internal sealed partial class RowReader(ReadOnlyMemory<byte> text, Func<int, bool> isSkipped)
{
    /// <inheritdoc cref="TableSource.Rest"/>
    public IEnumerable<ReadOnlyMemory<byte>>? Rest { get; init; }

    /// <summary>The delimiter that a first line such as "sep=;" declares.</summary>
    public Delimiter? Declared { get; } = DeclaredBy(new LineReader(text).ReadLine());

    public IEnumerable<Row> Read(Delimiter delimiter)
    {
        using IEnumerator<ReadOnlyMemory<byte>>? more = Rest?.GetEnumerator();
        var lines = new LineReader(text, more);
        int number = 0;
        while (lines.ReadLine() is { } line)
        {
            int first = ++number;
            if (isSkipped(first) || line.StartsWith("```", StringComparison.Ordinal) || (first == 1 && Declared is not null))
            {
                continue;
            }

            bool isComment = line == "#" || line.StartsWith("# ", StringComparison.Ordinal);
            if (isComment || !line.Contains('"'))
            {
                string content = isComment ? line[1..] : line;
                yield return new Row(first, Split(content, delimiter), content, isComment);
            }
            else
            {
                yield return new Row(first, SplitQuoted(WholeRecord(line, lines, delimiter, ref number), delimiter), line);
            }
        }
    }

    private static Delimiter? DeclaredBy(string? firstLine) =>
        Enum.GetValues<Delimiter>()
            .Cast<Delimiter?>()
            .FirstOrDefault(delimiter => $"sep={Symbol(delimiter!.Value)}".Equals(firstLine, StringComparison.OrdinalIgnoreCase));

    private static char Symbol(Delimiter delimiter) =>
        delimiter switch
        {
            Delimiter.Comma => ',',
            Delimiter.Semicolon => ';',
            Delimiter.Tab => '\t',
            Delimiter.Pipe => '|',
            Delimiter.Space => ' ',
            _ => '\r', // A line has none, so it splits nothing.
        };

    private static string[] Split(string line, Delimiter delimiter)
    {
        if (delimiter == Delimiter.Space)
        {
            return line.Split([' ', '\t'], StringSplitOptions.RemoveEmptyEntries);
        }

        return string.IsNullOrWhiteSpace(line) ? [] : Array.ConvertAll(line.Split(Symbol(delimiter)), Trim);
    }

    private static string[] SplitQuoted(string record, Delimiter delimiter)
    {
        if (delimiter is Delimiter.Space or Delimiter.None)
        {
            string[] cells = delimiter == Delimiter.None ? [record.Trim()] : [.. Word().Matches(record).Select(word => word.Value)];
            return Array.ConvertAll(cells, cell => Trim(cell is ['"', .. var inside, '"'] ? inside.Replace("\"\"", "\"") : cell));
        }

        using var parser = new CsvParser(new StringReader(record), Configurations[(int)delimiter]);
        return parser.Read() ? Array.ConvertAll(parser.Record!, Trim) : [];
    }

    /// <summary>
    /// Adds the lines that a quoted cell runs over. The quote must end at the end of a cell: a stray one would otherwise
    /// swallow rows in silence.
    /// </summary>
    private static string WholeRecord(string line, LineReader lines, Delimiter delimiter, ref int number)
    {
        if (delimiter is Delimiter.Space or Delimiter.None || EndsInsideQuotes(line, Symbol(delimiter), inside: false) != true)
        {
            return line;
        }

        int first = number;
        var record = new StringBuilder(line);
        bool? inside = true;
        while (inside == true && record.Length <= InputFile.MaxLineBytes && lines.ReadLine() is { } next)
        {
            number++;
            record.Append('\n').Append(next);
            inside = EndsInsideQuotes(next, Symbol(delimiter), inside: true);
        }

        return inside == false
            ? record.ToString()
            : throw Failure.BadData(
                $"Line {first} opens a quote (\") that is not closed. Mend it, or leave the line out with --skip {first}."
            );
    }

    /// <summary>Whether a quoted cell is still open at the end of the line; null if text follows a closing quote.</summary>
    private static bool? EndsInsideQuotes(ReadOnlySpan<char> line, char delimiter, bool inside)
    {
        bool atStart = !inside,
            closed = false;
        foreach (char letter in line)
        {
            if (letter == '"' && (inside || atStart || closed))
            {
                (closed, inside, atStart) = (inside, !inside, false);
            }
            else if (!inside && letter != ' ')
            {
                if (closed && letter != delimiter)
                {
                    return null;
                }

                (atStart, closed) = (letter == delimiter, false);
            }
        }

        return inside;
    }

    private static string Trim(string cell) => cell.Trim().Trim('\0', '\uFEFF', '\u200B', '\u200E', '\u200F');

    private static CsvConfiguration[] Configurations { get; } =
    [
        .. Enum.GetValues<Delimiter>()
            .Select(delimiter => new CsvConfiguration(CultureInfo.InvariantCulture)
            {
                Delimiter = Symbol(delimiter).ToString(),
                TrimOptions = TrimOptions.Trim,
                BadDataFound = null,
                BufferSize = 256,
                ProcessFieldBufferSize = 64,
            }),
    ];

    // A quote that is followed by more text is no cell of its own: "1",3.1 is one word.
    [GeneratedRegex("\"(?>(?:[^\"]|\"\")*)\"(?=[ \t]|$)|[^ \t]+")]
    private static partial Regex Word();
}
