using System.Text.RegularExpressions;

namespace StatGen.Cli;

/// <summary>The marks with which a publisher calls a value provisional, estimated or revised: 29.6*, 29.6#, 29.6 p and 29.6(r).</summary>
internal static partial class Footnotes
{
    /// <summary>The cell less its mark, if it has one.</summary>
    public static string Without(string cell) =>
        cell is [.., < '0' or > '9'] && Mark().Match(cell) is { Success: true } mark ? cell[..mark.Index] : cell;

    // A letter that touches the number, or any other letter, may as well be a unit or a million.
    [GeneratedRegex(@"(?<=[0-9%])(?: ?[*#†‡]{1,3}| [per]{1,2}| ?\([perPER]\)| ?\[[perPER]\])$")]
    private static partial Regex Mark();
}
