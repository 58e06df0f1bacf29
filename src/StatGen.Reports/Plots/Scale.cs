using OxyPlot.Axes;

namespace StatGen.Reports;

/// <summary>
/// An axis with round ticks. Values are handed to the plotting library in units of one tick, since it rounds and overflows
/// on data such as 1e-20 or 1e15 + i.
/// </summary>
internal sealed class Scale
{
    /// <summary>The letters that fit side by side under a plot.</summary>
    public const int LettersAcross = 66;

    private readonly double _step;
    private readonly double _firstTick;
    private readonly double _low;
    private readonly double _high;
    private readonly Func<double, string> _label;

    /// <param name="title">The axis label.</param>
    /// <param name="values">What must be in view; those that are not finite are passed over.</param>
    /// <param name="ticks">The most ticks.</param>
    /// <param name="leastStep">1 where only whole numbers make sense.</param>
    /// <param name="label">The text of a tick, if it is not its value.</param>
    public Scale(string title, IEnumerable<double> values, int ticks = 7, double leastStep = 0, Func<double, string>? label = null)
    {
        Title = title;
        (_low, _high) = values
            .Where(double.IsFinite)
            .DefaultIfEmpty()
            .Aggregate((Low: double.MaxValue, High: double.MinValue), (range, value) =>
                (Math.Min(range.Low, value), Math.Max(range.High, value))
            );
        double size = Math.Max(Math.Abs(_low), Math.Abs(_high));
        if ((_high / 2) - (_low / 2) <= Math.Max(1e-14 * size, 1e-305))
        {
            double room = size < 1e-300 ? 1 : size / 10;
            (_low, _high) = (double.Max(_low - room, double.MinValue), double.Min(_high + room, double.MaxValue));
        }

        double rough = Math.Max(leastStep, (_high / ticks) - (_low / ticks));
        double power = Math.Pow(10, Rounded.Magnitude(rough));
        _step = power * Array.Find([1, 2, 5, 10], multiple => multiple * power >= rough);
        _firstTick = Math.Floor(_low / _step);
        int place = Rounded.Magnitude(_step * 1.01);
        _label = label ?? (value => value == 0 ? "0" : Rounded.Write(value, place));
    }

    public string Title { get; }

    /// <summary>The share of the range that is left free below and above it.</summary>
    public (double Below, double Above) Margin { get; init; } = (0.04, 0.04);

    /// <summary>Ticks of its own, such as dates or names, in place of round numbers.</summary>
    public IReadOnlyList<(double Value, string Label)>? Marks { get; init; }

    public double Bottom => this[_low] - (Margin.Below * (this[_high] - this[_low]));

    public double Top => this[_high] + (Margin.Above * (this[_high] - this[_low]));

    /// <summary>The place of a value on the axis.</summary>
    public double this[double value] => double.IsFinite(value) ? (value / _step) - _firstTick : double.NaN;

    /// <summary>A scale for the horizontal axis, with as many ticks as leave room for their labels.</summary>
    public static Scale Across(string title, double[] values, double leastStep = 0, Func<double, string>? label = null)
    {
        var scale = new Scale(title, values, 10, leastStep, label);
        return new Scale(
            title,
            values,
            Math.Clamp(LettersAcross / (scale.Labels().DefaultIfEmpty("").Max(text => text.Length) + 3), 3, 10),
            leastStep,
            label
        );
    }

    /// <summary>A scale for the horizontal axis of a plot whose other axis is of names, and so takes much of the width.</summary>
    public static Scale Beside(string title, double[] values) => new(title, values, ticks: 5);

    /// <summary>A scale with a name at each whole number, the first at the top.</summary>
    public static Scale OfNames(IReadOnlyList<string> names) =>
        new("", [-0.6, names.Count - 0.4])
        {
            Margin = (0, 0),
            Marks = [.. names.Select((name, index) => (names.Count - 1.0 - index, TextMeasurer.Fit(name, 260, Chart.FontSize)))],
        };

    /// <summary>How far along the axis a value lies, from 0 to 1.</summary>
    public double Share(double value) => (this[value] - Bottom) / (Top - Bottom);

    public IEnumerable<string> Labels() => Ticks().Values;

    /// <summary>Each tick's label, with how far along the axis it lies.</summary>
    public IEnumerable<(double Share, string Label)> TickShares() =>
        Ticks().Select(tick => ((tick.Key - Bottom) / (Top - Bottom), tick.Value));

    public LinearAxis ToAxis(AxisPosition position)
    {
        Dictionary<double, string> ticks = Ticks();
        return new FixedAxis([.. ticks.Keys])
        {
            Position = position,
            Title = Title,
            Minimum = Bottom,
            Maximum = Top,
            MajorStep = 1,
            MinorStep = 1,
            LabelFormatter = place => ticks.GetValueOrDefault(place, ""),
        };
    }

    private Dictionary<double, string> Ticks()
    {
        IEnumerable<(double Place, string Label)> ticks = Marks?.Select(mark => (this[mark.Value], mark.Label))
            ?? Enumerable
                .Range(0, (int)Top + 1)
                .Where(tick => tick >= Bottom)
                .Select(tick => ((double)tick, _label((tick + _firstTick) * _step)));
        return ticks.DistinctBy(tick => tick.Place).ToDictionary(tick => tick.Place, tick => Chart.Literal(tick.Label));
    }

    private sealed class FixedAxis(double[] places) : LinearAxis
    {
        public override void GetTickValues(
            out IList<double> majorLabelValues,
            out IList<double> majorTickValues,
            out IList<double> minorTickValues
        ) => (majorLabelValues, majorTickValues, minorTickValues) = (places, places, Array.Empty<double>());
    }
}
