using OxyPlot.Axes;

namespace StatGen.Cli;

/// <summary>
/// An axis with round ticks. Values are handed to the plotting library in units of one tick, since it rounds and overflows
/// on data such as 1e-20 or 1e15 + i.
/// </summary>
internal sealed class Scale
{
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
        double power = Math.Pow(10, Digits.Magnitude(rough));
        _step = power * Array.Find([1, 2, 5, 10], multiple => multiple * power >= rough);
        _firstTick = Math.Floor(_low / _step);
        int place = Digits.Magnitude(_step * 1.01);
        _label = label ?? (value => value == 0 ? "0" : Digits.Write(value, place));
    }

    public string Title { get; }

    /// <summary>The share of the range that is left free below and above it.</summary>
    public (double Below, double Above) Margin { get; init; } = (0.04, 0.04);

    public double Bottom => this[_low] - (Margin.Below * (this[_high] - this[_low]));

    public double Top => this[_high] + (Margin.Above * (this[_high] - this[_low]));

    /// <summary>The place of a value on the axis.</summary>
    public double this[double value] => double.IsFinite(value) ? (value / _step) - _firstTick : double.NaN;

    /// <summary>A scale for the horizontal axis, with as many ticks as leave room for their labels.</summary>
    public static Scale Across(string title, double[] values, double leastStep = 0, Func<double, string>? label = null)
    {
        const int Letters = 72;
        var scale = new Scale(title, values, 10, leastStep, label);
        return new Scale(
            title,
            values,
            Math.Clamp(Letters / (scale.Labels().DefaultIfEmpty("").Max(text => text.Length) + 3), 3, 10),
            leastStep,
            label
        );
    }

    public IEnumerable<string> Labels() => Enumerable.Range(0, (int)Top + 1).Where(tick => tick >= Bottom).Select(tick => Label(tick));

    public LinearAxis ToAxis(AxisPosition position) =>
        new()
        {
            Position = position,
            Title = Title,
            Minimum = Bottom,
            Maximum = Top,
            MajorStep = 1,
            MinorStep = 1,
            MinorTickSize = 0,
            LabelFormatter = Label,
        };

    private string Label(double tick) => Chart.Literal(_label((Math.Round(tick) + _firstTick) * _step));
}
