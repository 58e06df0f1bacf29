namespace StatGen;

/// <summary>What some of a statistic's verb calls show on the data, which only the outputs that use those calls need hear of.</summary>
/// <param name="Calls">Their places in the order of the calls.</param>
internal sealed record CallSign(HashSet<int> Calls)
{
    /// <summary>The probability of a quantile or a tail mean in the outer tenth; NaN for another sign.</summary>
    public double Probability { get; init; } = double.NaN;

    /// <summary>The windows of the subset that the quantile is taken of; null where it is one of all.</summary>
    public int? SubsetSize { get; init; }

    /// <summary>A window that holds more of a kernel's sum of squares than all the others together.</summary>
    public FarthestWindow? Dominant { get; init; }

    /// <summary>Whether each output uses one of the calls; null where all are taken to.</summary>
    public bool[]? Users { get; set; }

    public bool Concerns(int output) => Users?[output] ?? true;
}

/// <summary>Makes some calls give NaN, to see which outputs change.</summary>
internal sealed class LostCalls(HashSet<int> lost) : IVerbObserver
{
    private int _call;

    public bool NeedsValues => false;

    public double OnTableMoments(int verb, in Moments moments) => Next(moments.Value);

    public double OnMoments(int verb, in Moments moments, ReadOnlySpan<double> a, ReadOnlySpan<double> b) => Next(moments.Value);

    public double OnQuantile(int verb, double p, double quantile, ReadOnlySpan<double> values) => Next(quantile);

    public double OnTail(int verb, in Tail tail, ReadOnlySpan<double> values) => Next(tail.Mean);

    private double Next(double value) => lost.Contains(_call++) ? double.NaN : value;
}
