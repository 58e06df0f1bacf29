namespace StatGen.Cli;

/// <summary>The library's errors name C# arguments. Here they come to name flags, by the argument's name and the error's kind.</summary>
internal static class LibraryMessages
{
    private static readonly Dictionary<string, string> Flags = new()
    {
        ["length"] = "--block-length",
        ["meanLength"] = "--block-length",
        ["spacing"] = "--spacing",
        ["period"] = "--period",
        ["window"] = "--rolling",
        ["step"] = "--step",
        ["gap"] = "--gap",
        ["neighbours"] = "--neighbours",
        ["order"] = "--order",
        ["p"] = "--order",
        ["q"] = "--ma-order",
        ["differences"] = "--differences",
        ["bandwidth"] = "--bandwidth",
        ["lag"] = "--lag",
        ["lags"] = "--lags",
        ["seasonal"] = "--seasonal",
        ["level"] = "--level",
        ["maxLag"] = "--max-lag",
        ["horizon"] = "--horizon",
        ["Replicates"] = "--replicates",
        ["ResampleSize"] = "--resample-size",
        ["Precision"] = "--precision",
        ["TrainingRows"] = "--training-rows",
        ["Efficiency"] = "--efficiency",
        ["SeriesCount"] = "--series",
    };

    /// <summary>The arguments that no flag gives.</summary>
    private static readonly Dictionary<string, string> Nouns = new()
    {
        ["series"] = "The series",
        ["returns"] = "The series",
        ["losses"] = "The table of columns",
        ["names"] = "The list of columns",
        ["model"] = "The model",
        ["x"] = "The table of predictors",
        ["y"] = "The response",
    };

    /// <summary>Settings that fit no data are bad usage. Those that only these data cannot meet are bad data.</summary>
    public static Failure Explain(ArgumentException refusal)
    {
        string argument = refusal.ParamName ?? "";
        var detail = ErrorDetail.Of(refusal);
        string message =
            detail is not null && AdviceFor(detail) is { } advice ? $"{detail.Finding} {advice}" : ErrorDetail.PlainMessage(refusal);
        bool isPastLimit = detail?.Kind == ErrorKind.PastLimit && Flags.ContainsKey(argument);
        bool isUsage = isPastLimit || argument is "method" or "scheme" or "options" or "lag" or "level" or "Replicates" or "ResampleSize";
        return new Failure(isUsage ? ExitCode.BadUsage : ExitCode.BadData, Rename(argument, message));
    }

    private static string? AdviceFor(ErrorDetail detail) =>
        detail.Kind switch
        {
            ErrorKind.NeedsWeights => "Use --scheme moving.",
            ErrorKind.WrongDimension => "Use --scheme sieve or a block scheme.",
            ErrorKind.ModelNotStationary => $"Fit it with --differences {detail.Number}, --transform log or --fit yule-walker.",
            _ => null,
        };

    /// <summary>A message that starts with its argument's name gets the flag in that place, and any other gets it in front.</summary>
    private static string Rename(string argument, string message)
    {
        string? flag = Flags.GetValueOrDefault(argument);
        if (message.StartsWith(argument + ' ', StringComparison.Ordinal))
        {
            return (flag ?? Nouns.GetValueOrDefault(argument, argument)) + message[argument.Length..];
        }

        return flag is null ? message : $"{flag}: {message}";
    }
}
