namespace StatGen.Reports;

/// <summary>The library names things by the C# that makes them, such as CircularBlock(11). Here they are put in words.</summary>
internal static class CodeWords
{
    /// <summary>What each call stands for, and then the words round each of its numbers in turn.</summary>
    public static readonly IReadOnlyDictionary<string, string[]> Methods = new Dictionary<string, string[]>
    {
        ["CircularBlock"] = ["circular blocks", " of length {0}"],
        ["MovingBlock"] = ["moving blocks", " of length {0}", ", spaced by {0}"],
        ["NonOverlappingBlock"] = ["non-overlapping blocks", " of length {0}"],
        ["TaperedBlock"] = ["tapered blocks", " of length {0}"],
        ["Stationary"] = ["blocks of random length", ", {0} on average"],
        ["SeasonalBlock"] = ["seasonal blocks", " with period {0}", " and length {0}"],
        ["MatchedBlock"] = ["matched blocks", " of length {0}", ", from {0} neighbours", ", by column {0}"],
        ["MissingValueBlock"] = ["blocks with filled gaps", ", of length {0}"],
        ["Iid"] = ["single rows, drawn independently"],
        ["Clusters"] = ["whole clusters", " ({0})"],
        ["Strata"] = ["strata", " ({0})", ", each in {0}"],
        ["Repeats"] = ["repeated runs", " ({0})", ", each in {0}"],
        ["WildClusters"] = ["random weights on the residuals of each cluster", " ({0})"],
        ["DependentWild"] = ["slowly changing weights on the residuals", ", over {0} rows"],
        ["Smoothed"] = ["single rows with added noise", " of bandwidth {0}"],
        ["Autoregressive"] = ["an autoregression", " of order {0}"],
        ["Sieve"] = ["a sieve autoregression", " of order {0}"],
        ["Wild"] = ["a wild autoregression", " of order {0}"],
        ["Arma"] = ["an ARMA model", " with AR order {0}", " and MA order {0}"],
        ["Garch"] = ["a GARCH model"],
        ["Nonparametric"] = ["a kernel autoregression", " of order {0}", " with bandwidth {0}"],
        ["Parametric"] = ["draws from a distribution", " ({0})"],
        ["Recursive"] = ["a recursion", " ({0})"],
        ["One"] = ["one row at a time"],
        ["Subsets"] = ["subsets", " of size {0}"],
        ["Overlapping"] = ["overlapping stretches", " of length {0}"],
        ["Disjoint"] = ["non-overlapping stretches", " of length {0}"],
        ["Random"] = ["random subsets", " of size {0}"],

        // It follows another call, and its argument is code.
        ["WithRate"] = [" with a given rate", ""],
    };

    /// <summary>A built-in statistic as it stands inside a sentence. The name of any other stays as its author wrote it.</summary>
    public static string Statistic(OutputMention output)
    {
        if (output.Call is not { Name: var name, Arguments: [{ Value: double number }] })
        {
            return WithoutArguments(output.Name);
        }

        return name switch
        {
            "SharpeRatio" => "Sharpe ratio",
            "SortinoRatio" => "Sortino ratio",
            "Quantile" or "ExpectedShortfall" or "TrimmedMean" => $"{Words.Percent(number)} {Words.Spaced(name)}",
            "ShareAbove" => $"share above {number}",
            "MaGentonAutocorrelation" => $"lag-{number} Ma-Genton autocorrelation",
            "FastRobustAutocorrelation" => $"lag-{number} fast and robust autocorrelation",
            "Autocorrelation" or "Autocovariance" or "PartialAutocorrelation" or "TrimmedAutocorrelation" =>
                $"lag-{number} {Words.Spaced(name)}",
            _ => output.Name,
        };
    }

    public static string Statistic(Statistic statistic) => Statistic(new OutputMention(statistic.Name, statistic.Definition.Call));

    /// <summary>The text, with each call of a scheme, a deletion or subsamples put in words.</summary>
    public static string Method(Phrase text) => text.With<Call>(Method).ToString();

    public static string Method(Scheme scheme) => Method(scheme.Call);

    public static string Method(Call call)
    {
        if (!Methods.TryGetValue(call.Name, out string[]? phrases))
        {
            return call.ToString();
        }

        CallArgument[] leading =
        [
            .. call.Arguments.TakeWhile(argument => argument is { IsGiven: true, Value: not Enum }).Take(phrases.Length - 1),
        ];
        IEnumerable<string> numbers = leading.Select((argument, place) => phrases[place + 1].Replace("{0}", Value(argument)));
        string[] others = [.. call.Arguments.Skip(leading.Length).Where(argument => argument.IsGiven).Select(Setting)];
        string settings = others.Length == 0 ? "" : $" ({string.Join(", ", others)})";
        return phrases[0] + string.Concat(numbers) + settings + (call.Then is null ? "" : Method(call.Then));
    }

    public static string Interval(IntervalMethod method) => method == IntervalMethod.BCa ? "BCa" : Words.Spaced(method.ToString());

    private static string WithoutArguments(string name) =>
        name switch
        {
            "Mean" or "Median" or "Variance" or "StandardDeviation" or "Correlation" or "Skewness" or "ExcessKurtosis" or "Beta" =>
                Words.Spaced(name),
            "MaxDrawdown" => "maximum drawdown",
            "Mad" => "median absolute deviation",
            "Gini" => "Gini coefficient",
            "Spearman" or "Kendall" => $"{name} correlation",
            "Auc" => "AUC",
            "SharpeDifference" => "difference in Sharpe ratios",
            _ when name.StartsWith("the ", StringComparison.Ordinal) => name["the ".Length..],
            _ => name,
        };

    private static string Setting(CallArgument argument) =>
        argument.Value switch
        {
            Enum choice => Words.Spaced(choice.ToString()),
            true => argument.Name,
            _ => $"{Words.Spaced(argument.Name)} {Value(argument)}",
        };

    private static string Value(CallArgument argument) =>
        argument.Value switch
        {
            double number when !double.IsInteger(number) => $"{number:G4}",
            StratumCalls within => within.Show(Method, "; "),
            _ => argument.Literal,
        };
}
