using System.Text.RegularExpressions;
using System.Xml.Linq;
using OxyPlot;
using OxyPlot.Annotations;
using OxyPlot.Axes;
using OxyPlot.Legends;
using OxyPlot.Series;

namespace StatGen.Reports;

/// <summary>A plot in the house style. Its methods take data values, and what is added later is drawn on top.</summary>
internal sealed partial class Chart
{
    // Okabe and Ito's colours, which stay apart for colour-blind readers.
    public static readonly OxyColor Blue = OxyColor.Parse("#0072B2");
    public static readonly OxyColor Orange = OxyColor.Parse("#D55E00");
    public static readonly OxyColor Ink = OxyColor.Parse("#1F2933");
    public static readonly OxyColor Grey = OxyColor.Parse("#9AA5B1");

    public const double FontSize = 13;

    private const int Width = 700;
    private const double TitleSize = 15;

    private readonly PlotModel _model;
    private readonly Scale _x;
    private readonly Scale _y;
    private readonly string _title;
    private readonly int _height;

    public Chart(string title, Scale x, Scale y, int height = 360)
    {
        string[] titleLines = TextMeasurer.Wrap(title, Width - 20, TitleSize, bold: true);
        (_x, _y, _title, _height) = (x, y, Words.Printable(title), height + (18 * (titleLines.Length - 1)));
        double left = Math.Max(60, (y.Title == "" ? 12 : 38) + LabelWidth(y));
        _model = new PlotModel
        {
            Title = string.Join('\n', titleLines.Select(Literal)),
            TitleFontSize = TitleSize,
            DefaultFontSize = FontSize,
            TitleHorizontalAlignment = TitleHorizontalAlignment.CenteredWithinView,
            ClipTitle = false,
            DefaultFont = "Arial, Helvetica, sans-serif",
            TextColor = Ink,
            Background = OxyColors.White,
            PlotAreaBorderColor = Grey,
            PlotAreaBorderThickness = new OxyThickness(1, 0, 0, 1),
            PlotMargins = new OxyThickness(left, double.NaN, Math.Max(16, LabelWidth(x) / 2), 46),
        };
        _model.Legends.Add(
            new Legend
            {
                LegendPlacement = LegendPlacement.Outside,
                LegendPosition = LegendPosition.TopCenter,
                LegendOrientation = LegendOrientation.Horizontal,
                LegendFontSize = FontSize,
                LegendMargin = 2,
                LegendPadding = 4,
                LegendItemSpacing = 16,
            }
        );
        AddAxis(x.ToAxis(AxisPosition.Bottom), Width - left - 60, LineStyle.None);
        AddAxis(y.ToAxis(AxisPosition.Left), height - 100, LineStyle.Solid);
    }

    /// <summary>The plotting library sets what follows ^{ or _{ as a superscript or subscript. A word joiner keeps it text.</summary>
    public static string Literal(string text) => Words.Printable(text).Replace("^{", "^\u2060{").Replace("_{", "_\u2060{");

    /// <summary>The colour on white at this strength.</summary>
    public static OxyColor Tint(OxyColor color, double strength) => OxyColor.Interpolate(OxyColors.White, color, strength);

    public void Line(
        IEnumerable<(double X, double Y)> points,
        OxyColor color,
        string? legend = null,
        double thickness = 1.4,
        LineStyle style = LineStyle.Solid
    )
    {
        var line = new LineSeries
        {
            Title = legend,
            Color = color,
            StrokeThickness = thickness,
            LineStyle = style,
            Dashes = style == LineStyle.Dash ? [6, 4] : null,
            LineJoin = LineJoin.Round,
            EdgeRenderingMode = EdgeRenderingMode.PreferGeometricAccuracy,
        };
        line.Points.AddRange(points.Select(point => new DataPoint(_x[point.X], _y[point.Y])));
        _model.Series.Add(line);
    }

    /// <summary>Separate straight lines with one entry in the legend.</summary>
    public void Segments(
        IEnumerable<(double X0, double Y0, double X1, double Y1)> segments,
        OxyColor color,
        string? legend = null,
        double thickness = 1.4,
        LineStyle style = LineStyle.Solid
    ) => Line(segments.SelectMany(s => new[] { (s.X0, s.Y0), (s.X1, s.Y1), (double.NaN, double.NaN) }), color, legend, thickness, style);

    public void Dots(
        IEnumerable<(double X, double Y)> points,
        OxyColor color,
        string? legend = null,
        double size = 3,
        MarkerType marker = MarkerType.Circle
    )
    {
        var dots = new ScatterSeries
        {
            Title = legend,
            MarkerFill = color,
            MarkerSize = size,
            MarkerType = marker,
        };
        dots.Points.AddRange(
            points
                .Where(point => double.IsFinite(point.X) && double.IsFinite(point.Y))
                .Select(point => new ScatterPoint(_x[point.X], _y[point.Y]))
        );
        _model.Series.Add(dots);
    }

    public void Bars(IEnumerable<(double X0, double Y0, double X1, double Y1)> bars, OxyColor color, string? legend = null)
    {
        var series = new RectangleBarSeries
        {
            Title = legend,
            FillColor = color,
            StrokeColor = OxyColors.White,
            StrokeThickness = 0.5,
            LabelFormatString = null,
        };
        foreach ((double x0, double y0, double x1, double y1) in bars.Where(bar => double.IsFinite(bar.X1) && double.IsFinite(bar.Y1)))
        {
            series.Items.Add(new RectangleBarItem(_x[x0], _y[y0], _x[x1], _y[y1]));
        }

        _model.Series.Add(series);
    }

    public void Band(IReadOnlyList<(double X, Interval Range)> points, OxyColor color, string legend)
    {
        var band = new AreaSeries
        {
            Fill = color,
            Color = color,
            StrokeThickness = 0,
        };
        band.Points.AddRange(points.Select(point => new DataPoint(_x[point.X], _y[point.Range.Lower])));
        band.Points2.AddRange(points.Select(point => new DataPoint(_x[point.X], _y[point.Range.Upper])));
        _model.Series.Add(band);
        Bars([], color, legend);
    }

    /// <summary>Writes a name beside each point, on the side towards the middle. One that would touch an earlier one is left out.</summary>
    public void Names(IEnumerable<(double X, double Y, string Name)> points)
    {
        const double Size = FontSize - 1;
        const double Space = 7;
        (double areaWidth, double areaHeight) = (Width - 120, _height - 130);
        List<(double Left, double Right, double Middle)> taken = [];
        foreach ((double x, double y, string name) in points)
        {
            (double across, double up) = (areaWidth * _x.Share(x), areaHeight * _y.Share(y));
            bool goesLeft = across > areaWidth / 2;
            double room = Space + TextMeasurer.Width(name, Size);
            (double left, double right) = goesLeft ? (across - room, across) : (across, across + room);
            if (taken.Exists(other => other.Left < right && left < other.Right && Math.Abs(other.Middle - up) < Size))
            {
                continue;
            }

            taken.Add((left, right, up));
            TextAnnotation text = Text(x, y, name);
            text.Offset = new ScreenVector(goesLeft ? -Space : Space, 0);
            text.TextHorizontalAlignment = goesLeft ? HorizontalAlignment.Right : HorizontalAlignment.Left;
            _model.Annotations.Add(text);
        }
    }

    /// <summary>Writes a label under each point.</summary>
    public void Labels(IEnumerable<(double X, double Y, string Label)> points)
    {
        foreach ((double x, double y, string label) in points)
        {
            TextAnnotation text = Text(x, y, label);
            (text.TextHorizontalAlignment, text.TextVerticalAlignment) = (HorizontalAlignment.Center, VerticalAlignment.Top);
            _model.Annotations.Add(text);
        }
    }

    /// <summary>An SVG element that scales with its box. Its ids start with the prefix, so that several can share a page.</summary>
    public string ToSvg(string prefix)
    {
        var svg = XElement.Parse(
            new SvgExporter
            {
                Width = Width,
                Height = _height,
                IsDocument = false,
                TextMeasurer = new TextMeasurer(),
            }.ExportToString(_model)
        );
        foreach (XAttribute attribute in svg.Descendants().Attributes())
        {
            attribute.Value = LongDecimal().Replace(attribute.Value.Replace("clipPath", $"{prefix}-clip"), "$1");
        }

        svg.SetAttributeValue("viewBox", $"0 0 {Width} {_height}");
        svg.SetAttributeValue("role", "img");
        svg.AddFirst(new XElement(svg.Name.Namespace + "title", _title));
        return svg.ToString(SaveOptions.DisableFormatting) + "\n";
    }

    private static double LabelWidth(Scale scale) => scale.Labels().DefaultIfEmpty("").Max(label => TextMeasurer.Width(label, FontSize));

    private TextAnnotation Text(double x, double y, string text) =>
        new()
        {
            Text = Literal(text),
            FontSize = FontSize - 1,
            StrokeThickness = 0,
            Padding = default,
            TextPosition = new DataPoint(_x[x], _y[y]),
            TextVerticalAlignment = VerticalAlignment.Middle,
        };

    private void AddAxis(LinearAxis axis, double titleRoom, LineStyle grid)
    {
        axis.Title = Literal(TextMeasurer.Fit(axis.Title, titleRoom, FontSize));
        (axis.MajorGridlineStyle, axis.MajorGridlineColor, axis.TicklineColor) = (grid, Tint(Grey, 0.25), Grey);
        (axis.ClipTitle, axis.AxisTitleDistance, axis.MajorTickSize) = (false, 8, 4);
        _model.Axes.Add(axis);
    }

    [GeneratedRegex(@"(\.[0-9]{2})[0-9]+")]
    private static partial Regex LongDecimal();
}
