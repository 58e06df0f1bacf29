using System.Globalization;
using System.Runtime.CompilerServices;

namespace StatGen;

/// <summary>
/// An interpolated string whose numbers read the same in every culture. Unlike a FormattableString, it may be joined with +.
/// </summary>
[InterpolatedStringHandler]
internal ref struct Invariant(int literalLength, int formattedCount)
{
    private DefaultInterpolatedStringHandler _text = new(literalLength, formattedCount, CultureInfo.InvariantCulture);

    public static string Text(Invariant text) => text._text.ToStringAndClear();

    public void AppendLiteral(string value) => _text.AppendLiteral(value);

    public void AppendFormatted<T>(T value, int alignment = 0, string? format = null) => _text.AppendFormatted(value, alignment, format);
}
