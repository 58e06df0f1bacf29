using System.CommandLine;

namespace StatGen.Cli;

/// <summary>The flag that reads a file once and does not hold it, and what cannot go with that.</summary>
internal static class StreamFlags
{
    public static readonly Option<bool> Stream = Flag.Switch(
        "--stream",
        "Read a text file of any length once, in constant memory. It serves moments, shares and quantiles, under the default scheme."
    );

    /// <summary>Whether it was given. If so, refuses the flags of a scheme, and these others.</summary>
    public static bool IsAsked(Arguments arguments, params Option[] misfits)
    {
        if (!arguments.Get(Stream))
        {
            return false;
        }

        Refuse(SchemeFlags.All, "it keeps only sums over batches of rows, and draws those in blocks of a length that it chooses");
        Refuse(misfits, "it keeps only sums over one whole series");
        return true;

        void Refuse(Option[] flags, string reason)
        {
            if (Array.Find(flags, flag => arguments.Parsed.GetResult(flag) is { Implicit: false }) is { } given)
            {
                throw Misfit(given.Name, reason);
            }
        }
    }

    /// <summary>Refuses the ways to read a file that need all of it.</summary>
    public static ReadSettings Checked(ReadSettings settings) =>
        settings switch
        {
            { Reverse: true } => throw Misfit("--reverse", "it reads the rows once, from the first to the last"),
            { IsTransposed: true } => throw Misfit("--transpose", "it takes each line for a row"),
            { Sheet: not null } => throw Misfit("--sheet", "it reads only plain text"),
            { Gaps: GapRule.Keep } => throw Misfit("--gaps keep", "its sums have no place for a gap. --gaps drop leaves those rows out"),
            _ => settings with { IsStreamed = true, CanKeepGaps = false, WayToKeepGaps = null, CanSplit = false },
        };

    public static Failure Misfit(string flag, string reason) => Failure.BadUsage($"--stream cannot go with {flag}, since {reason}.");
}
