using System.Globalization;
using System.Runtime.CompilerServices;

namespace StatGen;

/// <summary>A value that a <see cref="Phrase"/> keeps as it is. It prints as the library words it.</summary>
internal abstract record Mention;

/// <summary>
/// An interpolated string that keeps what it mentions as values: calls, outputs, rows and columns. So those can be read, or put in other
/// words, with no parsing. Numbers read the same in every culture.
/// </summary>
[InterpolatedStringHandler]
internal sealed class Phrase
{
    private readonly List<object> _parts;

    public Phrase(int literalLength, int formattedCount) => _parts = new(formattedCount + Math.Sign(literalLength));

    private Phrase(IEnumerable<object> parts) => _parts = [.. parts];

    /// <summary>Each is a string or a <see cref="Mention"/>.</summary>
    public IReadOnlyList<object> Parts => _parts;

    /// <summary>Its own literal text, which phrases share if they differ only in what was put into them.</summary>
    public string Template { get; private set; } = "";

    public void AppendLiteral(string value)
    {
        _parts.Add(value);
        Template += value;
    }

    public void AppendFormatted(Phrase? inner)
    {
        _parts.AddRange(inner?._parts ?? []);
        Template += inner?.Template;
    }

    public void AppendFormatted<T>(T value, string? format = null) =>
        _parts.AddRange(
            value switch
            {
                Phrase inner => inner._parts,
                Mention mention => [mention],
                IHasCall made => [made.Call],
                IFormattable number => [number.ToString(format, CultureInfo.InvariantCulture)],
                _ => [value?.ToString() ?? ""],
            }
        );

    /// <summary>The same with each mention of one type changed, into another mention or into a string.</summary>
    public Phrase With<T>(Func<T, object> change)
        where T : Mention => new(_parts.Select(part => part is T mention ? change(mention) : part)) { Template = Template };

    public override string ToString() => string.Concat(_parts);
}
