using System.Text.RegularExpressions;

namespace StatGen.Cli;

/// <summary>The library's messages name C# arguments. Here they come to name flags.</summary>
internal static partial class LibraryMessages
{
    private static readonly Dictionary<string, string> Flags = new()
    {
        ["length"] = "--block-length",
        ["meanLength"] = "--block-length",
        ["spacing"] = "--spacing",
        ["period"] = "--period",
        ["gap"] = "--gap",
        ["neighbours"] = "--neighbours",
        ["order"] = "--order",
        ["bandwidth"] = "--bandwidth",
        ["lag"] = "--lag",
        ["maxLag"] = "--max-lag",
        ["horizon"] = "--horizon",
        ["Replicates"] = "--replicates",
        ["ResampleSize"] = "--resample-size",
        ["Precision"] = "--precision",
        ["Efficiency"] = "--efficiency",
        ["series"] = "The series",
        ["model"] = "The model",
    };

    /// <summary>Settings that fit no data are bad usage. Those that only these data cannot meet are bad data.</summary>
    public static Failure Explain(ArgumentException refusal)
    {
        string message = InFlags(ParameterSuffix().Replace(refusal.Message, ""));
        return refusal.ParamName is "method" or "scheme" or "options" or "lag" or nameof(ResamplingOptions.Replicates)
            ? Failure.BadUsage(message)
            : Failure.BadData(message);
    }

    private static string InFlags(string message)
    {
        message = FirstWord().Replace(message, word => Flags.GetValueOrDefault(word.Value, word.Value));
        return Differences()
            .Replace(
                message.Replace(
                    "Write it in the verbs of Empirical (Mean, Variance, Quantile and so on), or use MovingBlock",
                    "Use --scheme moving"
                ),
                "--differences $1"
            );
    }

    [GeneratedRegex(@" \(Parameter '[^']*'\)$")]
    private static partial Regex ParameterSuffix();

    [GeneratedRegex(@"^\w+")]
    private static partial Regex FirstWord();

    [GeneratedRegex(@"differences: (\d)")]
    private static partial Regex Differences();
}
