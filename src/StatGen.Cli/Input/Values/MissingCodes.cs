using System.Collections.Frozen;

namespace StatGen.Cli;

/// <summary>Finds numbers that a provider may have written in place of a missing value, such as -99.99.</summary>
internal sealed class MissingCodes(ReadSettings settings)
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

    private readonly OrderedDictionary<double, (int FirstLine, int Times)> _suspects = [];
    private (long Count, double Low, double High) _others = (0, double.PositiveInfinity, double.NegativeInfinity);

    public void Add(double value, int line)
    {
        if (IsSuspect(value))
        {
            (int first, int times) = _suspects.GetValueOrDefault(value, (line, 0));
            _suspects[value] = (first, times + 1);
        }
        else if (!double.IsNaN(value))
        {
            _others = (_others.Count + 1, Math.Min(_others.Low, value), Math.Max(_others.High, value));
        }
    }

    /// <summary>Stops where a value is almost surely a code, and warns where it may be.</summary>
    public void Check(Func<int, string> placeOfLine, ReadLog log)
    {
        (long others, double low, double high) = _others;
        if (others < 3 || settings.MissingCodes.Contains(ReadSettings.None, StringComparer.OrdinalIgnoreCase))
        {
            return;
        }

        double[] sure = [.. _suspects.Where(suspect => IsSure(suspect.Key, suspect.Value.Times)).Select(suspect => suspect.Key)];
        double[] codes = [.. _suspects.Keys.Where(code => sure.Contains(code) || IsPossible(code))];
        if (codes.Length == 0)
        {
            return;
        }

        int count = codes.Sum(code => _suspects[code].Times);
        string gaps = settings.Gaps is null ? " --gaps drop" : "";
        string found =
            $"{placeOfLine(_suspects[codes[0]].FirstLine)} holds {codes[0]}, which looks like a code for a missing value: "
            + $"the other values lie from {low} to {high}. "
            + $"If so, add --missing {string.Join(',', codes)}{gaps} to leave out {(count == 1 ? "that row" : $"those {count:N0} rows")}. "
            + $"If the value is real, add --missing none.";
        log.Warn(sure.Length == 0 ? found : throw Failure.BadData(found));

        bool IsSure(double code, int times)
        {
            bool isFarBelow = code < low && (low >= 0 || low - code > (high - low) / 4 || times >= 3);
            return Large.Contains(code) && (code < 0 ? isFarBelow : IsPossible(code) && times > 1);
        }

        bool IsPossible(double code) => Small.Contains(code) ? low >= 0 && high > 2 && others >= 6 : code - high > high - low;
    }

    private static bool IsSuspect(double value) => Large.Contains(value) || Small.Contains(value);
}
