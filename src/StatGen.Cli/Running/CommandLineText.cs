using System.CommandLine;
using System.CommandLine.Parsing;

namespace StatGen.Cli;

/// <summary>The command line that repeats a run.</summary>
internal static class CommandLineText
{
    /// <summary>What was typed, without the options that change no result, and with the seed.</summary>
    public static string Of(ParseResult parsed, IEnumerable<Option> leftOut, long seed)
    {
        OptionResult[] results = [.. leftOut.Select(parsed.GetResult).OfType<OptionResult>()];
        Token?[] skipped = [.. results.SelectMany(result => result.Tokens.Prepend(result.IdentifierToken))];
        IEnumerable<Token> kept = parsed.Tokens.Where(token => !skipped.Contains(token, ReferenceEqualityComparer.Instance));
        string[] words = [.. kept.Select(token => Quote(token.Value))];
        int end = words.Contains("--") ? Array.IndexOf(words, "--") : words.Length;
        return string.Join(' ', ["statgen", .. words[..end], "--seed", $"{seed}", .. words[end..]]);
    }

    /// <summary>A word as a shell needs it. Double quotes serve on every system, but do not keep a POSIX shell from expanding $.</summary>
    public static string Quote(string word)
    {
        if (word.Length > 0 && word.All(letter => char.IsLetterOrDigit(letter) || "-_.,:/=+%".Contains(letter)))
        {
            return word;
        }

        bool wouldExpand = !OperatingSystem.IsWindows() && word.AsSpan().ContainsAny("$`\\!\"");
        return wouldExpand ? $"'{word.Replace("'", @"'\''")}'" : $"\"{word.Replace("\"", "\\\"")}\"";
    }
}
