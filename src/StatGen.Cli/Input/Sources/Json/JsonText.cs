using System.Text.Json;

namespace StatGen.Cli;

/// <summary>Finds the records in JSON: one after another as in JSON Lines, in an array, or in an array inside a document.</summary>
internal static class JsonText
{
    private static readonly JsonReaderOptions Options = new()
    {
        AllowMultipleValues = true,
        AllowTrailingCommas = true,
        CommentHandling = JsonCommentHandling.Skip,
    };

    private static ReadOnlySpan<byte> Spaces => " \t\r\n"u8;

    /// <summary>Whether text starts with an object or an array. A heading such as [kg], or R's [1], is neither.</summary>
    public static bool Starts(ReadOnlySpan<byte> text)
    {
        var reader = new Utf8JsonReader(text, isFinalBlock: false, new JsonReaderState(Options));
        try
        {
            if (!reader.Read() || reader.TokenType is not (JsonTokenType.StartObject or JsonTokenType.StartArray))
            {
                return false;
            }

            ReadOnlySpan<byte> inside = text[(int)reader.BytesConsumed..].TrimStart(Spaces);
            bool isObject = reader.TokenType == JsonTokenType.StartObject;
            return isObject
                ? inside is [(byte)'"' or (byte)'\'' or (byte)'}' or (byte)'/', ..]
                : inside is [(byte)'{' or (byte)'[' or (byte)']' or (byte)'/', ..]
                    || (reader.Read() && reader.Read() && reader.CurrentDepth > 0);
        }
        catch (JsonException)
        {
            return false;
        }
    }

    /// <summary>Whether the text is JSON, perhaps in a code fence or below lines that are skipped.</summary>
    public static bool Holds(TableSource source)
    {
        ReadOnlySpan<byte> text = WithoutFence(source.Text.Span);
        return Starts(text) || Starts(WithoutSkipped(text, source.Settings));
    }

    /// <summary>The table of the records; null if the text is no JSON.</summary>
    public static TableSource? Of(TableSource source, ReadLog log)
    {
        (string name, ReadSettings settings) = (source.Name, source.Settings);
        if (!Holds(source))
        {
            return null;
        }

        if (settings.IsTransposed || settings.HeaderLine is not null || settings.Delimiter is not null)
        {
            throw Failure.BadUsage($"{name} is JSON, whose keys name the columns, so --transpose, --header and --delimiter have no use.");
        }

        ReadOnlySpan<byte> text = NonFiniteWords.Quote(WithoutFence(source.Text.Span));
        var records = new JsonRecords(name);
        bool isLines = !Starts(text) || IsLines(text);
        try
        {
            return isLines ? OfLines(WithoutSkipped(text, settings), records, settings) : OfDocument(text, records, source, log);
        }
        catch (JsonException error)
        {
            long line = 1 + (error.LineNumber ?? 0);
            string cause = Words.Shorten(error.Message.Split(" LineNumber:")[0].Split(" Change the reader")[0], 160);
            string skip = isLines ? $" Mend it, or leave the line out with --skip {line}." : "";
            throw Failure.BadData($"Line {line} of {name} is not JSON at byte {1 + error.BytePositionInLine}: {cause}{skip}");
        }
    }

    /// <summary>Text that was copied from a page may still have its code fence. The lines keep their numbers.</summary>
    private static ReadOnlySpan<byte> WithoutFence(ReadOnlySpan<byte> text) =>
        text.StartsWith("```"u8) && text.IndexOf((byte)'\n') is > 0 and var end ? text[end..].TrimEnd(" \t\r\n`"u8) : text;

    /// <summary>Whether another object follows the first.</summary>
    private static bool IsLines(ReadOnlySpan<byte> text)
    {
        var reader = new Utf8JsonReader(text, Options);
        if (!reader.Read() || reader.TokenType != JsonTokenType.StartObject)
        {
            return false;
        }

        try
        {
            reader.Skip();
            return text[(int)reader.BytesConsumed..].TrimStart(Spaces) is [not (byte)'/', ..] || reader.Read();
        }
        catch (JsonException)
        {
            return text.IndexOf("\n{"u8) >= 0;
        }
    }

    /// <summary>A line that is skipped may be broken, so the parser does not get to see it.</summary>
    private static ReadOnlySpan<byte> WithoutSkipped(ReadOnlySpan<byte> text, ReadSettings settings)
    {
        if (settings.SkippedLines.Count == 0)
        {
            return text;
        }

        byte[] kept = text.ToArray();
        int number = 0;
        foreach (Range line in text.Split((byte)'\n'))
        {
            if (settings.Skips(++number))
            {
                kept.AsSpan(line).Fill((byte)' ');
            }
        }

        return kept;
    }

    private static TableSource OfLines(ReadOnlySpan<byte> text, JsonRecords records, ReadSettings settings)
    {
        byte lineEnd = text.Contains((byte)'\n') ? (byte)'\n' : (byte)'\r';
        var reader = new Utf8JsonReader(text, Options);
        (int line, int counted) = (1, 0);
        while (reader.Read())
        {
            line += text[counted..(int)reader.TokenStartIndex].Count(lineEnd);
            counted = (int)reader.TokenStartIndex;
            try
            {
                records.Add(ref reader, "line", line);
            }
            catch (JsonException error) when (error.LineNumber >= line && text[counted..].TrimStart((byte)'{') is [(byte)'"', ..])
            {
                // A line that was cut short shows only on a later one.
                throw Failure.BadData($"Line {line} starts a record that does not end. Mend it, or leave the line out with --skip {line}.");
            }
        }

        return records.Finish(settings, "line");
    }

    private static TableSource OfDocument(ReadOnlySpan<byte> text, JsonRecords records, TableSource source, ReadLog log)
    {
        var reader = new Utf8JsonReader(text, Options with { AllowMultipleValues = false });
        reader.Read();
        ReadSettings settings = source.Settings;
        if (reader.TokenType == JsonTokenType.StartObject)
        {
            List<(string Path, int Start)> lists = [];
            FindLists(ref reader, "", lists);
            (string path, int start) = Choose(source.Name, lists, settings.Entry);
            log.Note($"the records are those of {Words.Quote(path)}");
            settings = settings with { Entry = null };
            reader = new Utf8JsonReader(text[start..], Options);
            reader.Read();
            AddAll(ref reader, records);
        }
        else
        {
            AddAll(ref reader, records);

            // This throws if anything follows the array.
            reader.Read();
        }

        return records.Finish(settings, "record");
    }

    private static void AddAll(ref Utf8JsonReader array, JsonRecords records)
    {
        for (int number = 1; array.Read() && array.TokenType != JsonTokenType.EndArray; number++)
        {
            records.Add(ref array, "record", number);
        }
    }

    /// <summary>Goes through an object, and adds the arrays of objects that it holds at any depth.</summary>
    private static void FindLists(ref Utf8JsonReader reader, string parent, List<(string Path, int Start)> lists)
    {
        while (reader.Read() && reader.TokenType == JsonTokenType.PropertyName)
        {
            string path = JsonRecords.PathOf(parent, ref reader);
            reader.Read();
            if (reader.TokenType == JsonTokenType.StartObject)
            {
                FindLists(ref reader, $"{path}.", lists);
                continue;
            }

            Utf8JsonReader ahead = reader;
            if (reader.TokenType == JsonTokenType.StartArray && ahead.Read() && ahead.TokenType == JsonTokenType.StartObject)
            {
                lists.Add((path, (int)reader.TokenStartIndex));
                JsonRecords.CheckKeys(lists.Count);
            }

            reader.Skip();
        }
    }

    private static (string Path, int Start) Choose(string name, List<(string Path, int Start)> lists, string? wanted)
    {
        string all = Words.List(lists.Select(list => Words.Quote(list.Path)));
        return lists.FindAll(list => wanted is null || list.Path == wanted) switch
        {
            [var only] => only,
            _ when lists.Count == 0 => throw Failure.BadData($"{name} holds no list of records. {JsonRecords.Shape}"),
            _ => throw Failure.BadUsage($"{name} has records in {all}. Choose one of these with --entry."),
        };
    }
}
