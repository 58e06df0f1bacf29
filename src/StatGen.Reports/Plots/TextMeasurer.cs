using System.Text;
using OxyPlot;

namespace StatGen.Reports;

/// <summary>
/// Estimates the room that text needs. The viewer picks the font, so the widths are those of a wide one (DejaVu Sans):
/// in any other, the text has room to spare.
/// </summary>
internal sealed class TextMeasurer : RenderContextBase
{
    public override int ClipCount => 0;

    public static double Width(string text, double fontSize, bool bold = false) =>
        fontSize * (bold ? 1.14 : 1) * text.EnumerateRunes().Sum(Ems);

    /// <summary>The text, shortened until it fits.</summary>
    public static string Fit(string text, double room, double fontSize, bool bold = false)
    {
        for (int cells = 200; ; cells--)
        {
            string shortened = Words.Shorten(text, cells);
            if (cells <= 4 || Width(shortened, fontSize, bold) <= room)
            {
                return shortened;
            }
        }
    }

    /// <summary>The text on one line, or broken at a space into two, of which the second is shortened if it must be.</summary>
    public static string[] Wrap(string text, double room, double fontSize, bool bold = false)
    {
        string[] words = Words.Shorten(text, 400).Split(' ');
        int fitting = Enumerable.Range(1, words.Length).Count(count => Width(string.Join(' ', words[..count]), fontSize, bold) <= room);
        return fitting == 0 || fitting == words.Length
            ? [Fit(text, room, fontSize, bold)]
            : [string.Join(' ', words[..fitting]), Fit(string.Join(' ', words[fitting..]), room, fontSize, bold)];
    }

    public override OxySize MeasureText(string text, string fontFamily, double fontSize, double fontWeight)
    {
        string[] lines = (text ?? "").Split('\n');
        return new(lines.Max(line => Width(line, fontSize, fontWeight > FontWeights.Normal)), 1.2 * fontSize * lines.Length);
    }

    public override void DrawLine(
        IList<ScreenPoint> points,
        OxyColor stroke,
        double thickness,
        EdgeRenderingMode edgeRenderingMode,
        double[] dashArray,
        LineJoin lineJoin
    ) => throw new NotSupportedException();

    public override void DrawPolygon(
        IList<ScreenPoint> points,
        OxyColor fill,
        OxyColor stroke,
        double thickness,
        EdgeRenderingMode edgeRenderingMode,
        double[] dashArray,
        LineJoin lineJoin
    ) => throw new NotSupportedException();

    public override void DrawText(
        ScreenPoint p,
        string text,
        OxyColor fill,
        string fontFamily,
        double fontSize,
        double fontWeight,
        double rotate,
        HorizontalAlignment halign,
        VerticalAlignment valign,
        OxySize? maxSize
    ) => throw new NotSupportedException();

    public override void PushClip(OxyRect clippingRectangle) => throw new NotSupportedException();

    public override void PopClip() => throw new NotSupportedException();

    private static double Ems(Rune letter) =>
        letter.Value switch
        {
            ' ' or '.' or ',' or ':' or '-' or '(' or ')' or 'i' or 'j' or 'l' or 'f' or 't' or 'r' or 'I' => 0.37,
            'm' or 'w' or 'M' or 'W' or '%' or '@' or '…' => 1,
            _ when letter.IsAscii && Rune.IsLetterOrDigit(letter) && !Rune.IsUpper(letter) => 0.63,
            _ => Words.Cells(letter.ToString()) > 1 ? 1.15 : 0.79,
        };
}
