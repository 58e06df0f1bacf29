using System.Collections.Frozen;

namespace StatGen.Cli;

/// <summary>Finds numbers that a provider may have written in place of a missing value, such as -99.99.</summary>
internal static class MissingCodes
{
    /// <summary>No measurement is likely to be one of these and also stand apart from all the others.</summary>
    private static readonly FrozenSet<double> Large =
    [
        .. (
            (double[])
                [
                    99,
                    99.9,
                    99.99,
                    99.999,
                    999,
                    999.9,
                    999.99,
                    999.999,
                    9999,
                    9999.9,
                    9999.99,
                    99_999,
                    99_999.9,
                    999_999,
                    9_999_999,
                    99_999_999,
                ]
        ).SelectMany(code => (double[])[-code, code]),
        -888,
        -8888,
        -7777,
        -32_767,
        -32_768,
        32_767,
        1e20,
        -1e20,
        1e30,
        -1e30,
        9.96921e36,
        -9.96921e36,
        -3.4e38,
    ];

    /// <summary>These are codes only among values that are never negative.</summary>
    private static readonly FrozenSet<double> Small = [-1, -9, -9.9, -9.99, -9.999];

    /// <summary>Stops where a value is almost surely a code, and warns where it may be.</summary>
    public static void Check(double[] values, Func<int, string> place, ReadSettings settings, ReadLog log)
    {
        if (settings.MissingCodes.Contains(ReadSettings.None, StringComparer.OrdinalIgnoreCase))
        {
            return;
        }

        KeyValuePair<double, int>[] suspects = [.. values.Where(IsSuspect).CountBy(value => value)];
        if (suspects.Length == 0)
        {
            return;
        }

        double[] others = Array.FindAll(values, value => !double.IsNaN(value) && !IsSuspect(value));
        if (others.Length < 3)
        {
            return;
        }

        (double low, double high) = (others.Min(), others.Max());
        double[] sure = [.. suspects.Where(suspect => IsSure(suspect.Key, suspect.Value)).Select(suspect => suspect.Key)];
        double[] codes = [.. suspects.Select(suspect => suspect.Key).Where(code => sure.Contains(code) || IsPossible(code))];
        if (codes.Length == 0)
        {
            return;
        }

        int first = Array.FindIndex(values, codes.Contains);
        int count = values.Count(codes.Contains);
        string gaps = settings.Gaps is null ? " --gaps drop" : "";
        string found =
            $"{place(first)} holds {values[first]}, which looks like a code for a missing value: "
            + $"the other values lie from {low} to {high}. "
            + $"If so, add --missing {string.Join(',', codes)}{gaps} to leave out {(count == 1 ? "that row" : $"those {count:N0} rows")}. "
            + $"If the value is real, add --missing none.";
        log.Warn(sure.Length == 0 ? found : throw Failure.BadData(found));

        bool IsSure(double code, int times)
        {
            bool isFarBelow = code < low && (low >= 0 || low - code > (high - low) / 4 || times >= 3);
            return Large.Contains(code) && (code < 0 ? isFarBelow : IsPossible(code) && times > 1);
        }

        bool IsPossible(double code) => Small.Contains(code) ? low >= 0 && high > 2 && others.Length >= 6 : code - high > high - low;
    }

    private static bool IsSuspect(double value) => Large.Contains(value) || Small.Contains(value);
}
