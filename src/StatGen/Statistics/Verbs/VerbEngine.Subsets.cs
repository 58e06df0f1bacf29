using StatGen.CompilerServices;

namespace StatGen;

// The verbs of conditions. A subset has an engine of its own, with the kernels' columns but no tables.
internal sealed partial class VerbEngine
{
    private RunSlots<VerbEngine>? _subsets;
    private SubsetObserver? _subsetObserver;

    /// <summary>The windows that it answers for; null where those are the whole resample.</summary>
    private Subset? Subset { get; init; }

    /// <summary>The engine of the whole resample.</summary>
    private VerbEngine Root
    {
        get => field ?? this;
        init;
    }

    /// <summary>The size of a subset follows the draws in a way that no weight or influence shows, as the windows themselves do.</summary>
    public int Count()
    {
        if (Subset is not null)
        {
            NoteReading();
        }

        return resample.Size;
    }

    public double Share<T>(T condition, bool isFixed)
        where T : struct, IKernel
    {
        double share = isFixed ? ByKey(Verb.Mean, 0, condition, condition) : Loop(Verb.Mean, 0, condition, condition);
        return Root.Observer?.OnShare(share, resample.Size) ?? Math.Clamp(share, 0, 1);
    }

    public VerbEngine Where<T>(T condition, bool isFixed)
        where T : struct, IKernel
    {
        VerbEngine inner = (Root._subsets ??= Root.SlotsForSubsets()).Take();
        inner.Subset!.Select(Subset, ValuesOf(condition, ColumnOf(condition, isFixed, KernelUse.Values)));
        inner.Load();
        inner.Observer = null;
        if (Root.Observer is { } observer)
        {
            observer.OnSubset(inner.Resample.Size);
            inner._subsetObserver ??= new(inner.Subset, Root.Resample);
            inner._subsetObserver.Outer = observer;
            inner.Observer = inner._subsetObserver;
        }

        return inner;
    }

    private RunSlots<VerbEngine> SlotsForSubsets() => new(nameof(Where), resample.Windows.Count, () =>
        {
            var subset = new Subset(resample);
            return new(subset.Resample, columns, tables: null, totals: null)
            {
                Subset = subset,
                Root = this,
                Recorder = Recorder,
            };
        });

    /// <summary>A verb of no windows has no value, but still counts among the calls.</summary>
    private double OfNothing(Verb verb, double p)
    {
        if (verb is Verb.Quantile or Verb.TailMean)
        {
            Guard.Probability(p);
            return Observer?.OnQuantile(None, p, double.NaN, []) ?? double.NaN;
        }

        return Observer?.OnMoments(None, Moments.OfMean(double.NaN), [], []) ?? double.NaN;
    }
}
