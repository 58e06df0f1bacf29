using System.CommandLine;

namespace StatGen.Cli;

/// <summary>The parsed command line. It remembers which options were read, so that none is ignored in silence.</summary>
internal sealed class Arguments(ParseResult parsed)
{
    private readonly HashSet<Option> _read = [];

    public ParseResult Parsed => parsed;

    /// <summary>The flags that this run has a use for, whether or not they were given.</summary>
    public IReadOnlyCollection<string> FlagsInUse => [.. _read.Select(option => option.Name)];

    public T? Get<T>(Option<T> option)
    {
        _read.Add(option);
        return parsed.GetValue(option);
    }

    public T Get<T>(Argument<T> argument) => parsed.GetRequiredValue(argument);

    /// <summary>The value of an option that some other choice cannot do without.</summary>
    public T Require<T>(Option<T?> option, string choice)
        where T : struct => Get(option) ?? throw Failure.BadUsage($"{choice} needs {option.Name}.");

    public void RefuseUnread(IEnumerable<Option> options, string choice)
    {
        if (options.FirstOrDefault(option => parsed.GetResult(option) is { Implicit: false } && !_read.Contains(option)) is { } unread)
        {
            throw Failure.BadUsage($"{choice} has no use for {unread.Name}.");
        }
    }
}
