using System.CommandLine;

namespace StatGen.Cli;

/// <summary>The flags that ask for an estimate on each of many series, or on each stretch of one.</summary>
internal static class ManyFlags
{
    public static readonly Option<string[]> By = Flag.Names(
        "--by",
        "The column whose labels part the rows into series, or several with commas between. Each series gets its own estimate."
    );
    public static readonly Option<double?> Value = Flag.Real(
        "--value",
        "With --by: what the adjusted p-values hold each estimate against (0).",
        "a number",
        _ => true
    );
    public static readonly Option<Alternative?> Side = Flag.Choice<Alternative>(
        "--alternative",
        "With --by: what you want to show of each estimate (two-sided)"
    );
    public static readonly Option<int?> Rolling = Flag.Whole(
        "--rolling",
        "Estimate on each stretch of so many rows, to show the change over time.",
        2
    );
    public static readonly Option<int?> Step = Flag.Whole(
        "--step",
        "With --rolling: the rows from one stretch to the next (1, or as many as leave at most 500 stretches).",
        1
    );

    public static Option[] All { get; } = [By, Value, Side, Rolling, Step];

    /// <summary>Refuses those that do not go together, before the file is read.</summary>
    public static void Check(Arguments arguments, Needs needs)
    {
        foreach ((Option flag, Option needed) in ((Option, Option)[])[(Value, By), (Side, By), (Step, Rolling)])
        {
            if (IsGiven(flag) && !IsGiven(needed))
            {
                throw Failure.BadUsage($"{flag.Name} needs {needed.Name}.");
            }
        }

        if (IsGiven(Rolling) && (IsGiven(By) || needs.Cluster is not null))
        {
            throw Failure.BadUsage(
                "--rolling follows one series, so it cannot go with --by, --cluster or --repeats. Choose one with --where."
            );
        }

        bool IsGiven(Option flag) => arguments.Parsed.GetResult(flag) is { Implicit: false };
    }
}
