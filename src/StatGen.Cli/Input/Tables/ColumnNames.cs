using System.Text.RegularExpressions;

namespace StatGen.Cli;

/// <summary>What the name of a column says about it.</summary>
internal static partial class ColumnNames
{
    public static bool IsTimeLike(string name) => Date().IsMatch(name) || Counter().IsMatch(name) || Timely().IsMatch(name);

    /// <summary>A name that only a column of times has.</summary>
    [GeneratedRegex("^(?:year|yr|date|timestamp|jahr|datum|année|año|fecha)$", RegexOptions.IgnoreCase)]
    public static partial Regex Date();

    /// <summary>A column called "time" may as well hold measured durations, so these must also keep rising or falling.</summary>
    [GeneratedRegex("^(?:time|t|epoch|index|id|row|rownames|obs|day|week|month|quarter|period|unnamed: 0)$", RegexOptions.IgnoreCase)]
    public static partial Regex Counter();

    /// <summary>What pandas, Arrow and readr call an index that has no name.</summary>
    [GeneratedRegex(@"^(?:Unnamed: 0(?:\.[0-9]+)?|__index_level_[0-9]+__|\.\.\.1)$")]
    public static partial Regex Index();

    /// <summary>A name that speaks of time, such as open_time or yyyymm.</summary>
    [GeneratedRegex(
        "date|time|stamp|unix|epoch|yyyy|year|month|period|day|week|quarter|season|hour|^(?:ts|dt|ym|mon|qtr|doy)$",
        RegexOptions.IgnoreCase
    )]
    public static partial Regex Timely();
}
