using System.Globalization;
using System.Text.RegularExpressions;

namespace StatGen.Reports;

/// <summary>The library names things by the C# that makes them, such as CircularBlock(11). Here they are put in words.</summary>
internal static partial class CodeWords
{
    /// <summary>What each call stands for, and then the words round each of its numbers in turn.</summary>
    private static readonly Dictionary<string, string[]> Methods = new()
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
        ["One"] = ["one row at a time"],
        ["Subsets"] = ["subsets", " of size {0}"],
        ["Overlapping"] = ["overlapping stretches", " of length {0}"],
        ["NonOverlapping"] = ["non-overlapping stretches", " of length {0}"],
    };

    /// <summary>A built-in statistic as it stands inside a sentence. The name of any other stays as its author wrote it.</summary>
    public static string Statistic(string name)
    {
        Match call = Call().Match(name);
        bool isCall = call.Value == name;
        string argument = isCall ? call.Groups["arguments"].Value : "";
        bool isNumber = double.TryParse(argument, CultureInfo.InvariantCulture, out double number);
        return (isCall ? call.Groups["name"].Value : name) switch
        {
            "Mean"
            or "Median"
            or "Variance"
            or "StandardDeviation"
            or "Correlation"
            or "Skewness"
            or "ExcessKurtosis"
            or "Beta" when !isCall => Words.Spaced(name),
            "MaxDrawdown" => "maximum drawdown",
            "SharpeDifference" => "difference in Sharpe ratios",
            "SharpeRatio" when isNumber => "Sharpe ratio",
            "SortinoRatio" when isNumber => "Sortino ratio",
            "Quantile" when isNumber => $"{Words.Percent(number)} quantile",
            "ExpectedShortfall" when isNumber => $"{Words.Percent(number)} expected shortfall",
            "MaGentonAutocorrelation" when isNumber => $"lag-{argument} Ma-Genton autocorrelation",
            "FastRobustAutocorrelation" when isNumber => $"lag-{argument} fast and robust autocorrelation",
            ("Autocorrelation" or "Autocovariance" or "PartialAutocorrelation" or "TrimmedAutocorrelation") and var lagged when isNumber =>
                $"lag-{argument} {Words.Spaced(lagged)}",
            _ when name.StartsWith("the ", StringComparison.Ordinal) => name["the ".Length..],
            _ => name,
        };
    }

    /// <summary>The text, with each call of a scheme, a deletion or subsamples put in words.</summary>
    public static string Method(string text) =>
        Call().Replace(text.Replace(".WithRate(...)", " with a given rate").Replace("Garch(true)", "Garch(asymmetric: true)"), MethodOf);

    public static string Interval(IntervalMethod method) => method == IntervalMethod.BCa ? "BCa" : Words.Spaced(method.ToString());

    private static string MethodOf(Match call)
    {
        if (!Methods.TryGetValue(call.Groups["name"].Value, out string[]? phrases))
        {
            return call.Value;
        }

        string[] arguments = call.Groups["arguments"].Value.Split(", ", StringSplitOptions.RemoveEmptyEntries);
        int leading = arguments
            .TakeWhile(argument => !argument.Contains(':') && !Choice().IsMatch(argument))
            .Take(phrases.Length - 1)
            .Count();
        IEnumerable<string> numbers = arguments
            .Take(leading)
            .Select((argument, place) => phrases[place + 1].Replace("{0}", Short(argument)));
        string[] others = [.. arguments.Skip(leading).Select(Setting)];
        return phrases[0] + string.Concat(numbers) + (others.Length == 0 ? "" : $" ({string.Join(", ", others)})");
    }

    private static string Setting(string argument)
    {
        string[] parts = argument.Split(": ");
        if (Choice().Match(parts[^1]) is { Success: true } choice)
        {
            return Words.Spaced(choice.Groups["member"].Value);
        }

        // A switch with no name is that for smoothing.
        string switched = parts is [var name, _] ? name : "smoothed";
        return parts[^1] == "true" ? switched : string.Join(' ', [.. parts[..^1].Select(Words.Spaced), Short(parts[^1])]);
    }

    private static string Short(string argument) =>
        argument.Contains('.') && double.TryParse(argument, CultureInfo.InvariantCulture, out double number) ? $"{number:G4}" : argument;

    [GeneratedRegex(@"\b(?<name>[A-Z][A-Za-z]+)\((?<arguments>[^()]*)\)")]
    private static partial Regex Call();

    [GeneratedRegex(@"^[A-Z][A-Za-z]+\.(?<member>\w+)$")]
    private static partial Regex Choice();
}
