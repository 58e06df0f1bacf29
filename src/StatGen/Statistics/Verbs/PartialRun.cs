namespace StatGen;

/// <summary>
/// Lets a run compute only the calls that one output rests on. The others keep their values on the data, so that evaluating each output of
/// a large vector at weights of its own does not take a pass over the windows for each call and output.
/// </summary>
/// <param name="known">For each call in order, its value on the data; null where it must be computed.</param>
internal sealed class PartialRun(double?[] known) : IVerbObserver
{
    private int _call;

    public bool NeedsValues => false;

    /// <summary>Ends a run. False if it took another branch than the data did, so that the values given to it were not its own.</summary>
    public bool TryEnd()
    {
        (bool isAlike, _call) = (_call == known.Length, 0);
        return isAlike;
    }

    public bool TryRecall(bool isQuantile, out double value)
    {
        double? recalled = _call < known.Length ? known[_call] : null;
        value = recalled is { } kept ? Counted(kept) : 0;
        return recalled is not null;
    }

    public double OnTableMoments(int verb, in Moments moments) => Counted(moments.Value);

    public double OnMoments(int verb, in Moments moments, ReadOnlySpan<double> a, ReadOnlySpan<double> b) => Counted(moments.Value);

    public double OnQuantile(int verb, double p, double quantile, ReadOnlySpan<double> values) => Counted(quantile);

    public double OnTail(int verb, in Tail tail, ReadOnlySpan<double> values) => Counted(tail.Mean);

    private double Counted(double value)
    {
        _call++;
        return value;
    }
}
