using System.Diagnostics;
using System.Numerics.Tensors;
using StatGen.CompilerServices;

namespace StatGen;

/// <summary>
/// Shows a subset's verbs to the observer of the whole resample. A moment or a tail of the subset is shown as the mean of pseudo-values,
/// which are its value plus each window's influence on it.
/// </summary>
internal sealed class SubsetObserver(Subset subset, Resample all) : IVerbObserver
{
    private readonly double[] _ofMembers = new double[all.Capacity];
    private readonly double[] _ofAll = new double[all.Capacity];

    public IVerbObserver Outer { get; set; } = null!;

    public bool NeedsValues => true;

    private Span<double> OfMembers => _ofMembers.AsSpan(0, subset.Resample.Size);

    public bool TryRecall(bool isQuantile, out double value) => Outer.TryRecall(isQuantile, out value);

    public double OnTableMoments(int verb, in Moments moments) => throw new UnreachableException("A subset has no tables.");

    public double OnMoments(int verb, in Moments moments, ReadOnlySpan<double> a, ReadOnlySpan<double> b)
    {
        moments.WriteInfluence(a, b, OfMembers);
        return Show(moments.Value);
    }

    public double OnTail(int verb, in Tail tail, ReadOnlySpan<double> values)
    {
        tail.WriteInfluence(values, OfMembers);
        return Show(tail.Mean);
    }

    public double OnQuantile(int verb, double p, double quantile, ReadOnlySpan<double> values) =>
        Outer.OnSubsetQuantile(subset, p, quantile, values);

    public void OnWindows() => Outer.OnWindows();

    private double Show(double value)
    {
        Span<double> pseudoValues = _ofAll.AsSpan(0, all.Size);
        subset.Spread(OfMembers, pseudoValues);
        TensorPrimitives.Add(pseudoValues, value, pseudoValues);
        return Outer.OnMoments(TableVerb.None, Moments.OfMean(value), pseudoValues, pseudoValues);
    }
}
