using StatGen.CompilerServices;

namespace StatGen;

// The verbs that sort: ranks, and means over pairs.
internal sealed partial class VerbEngine
{
    private RunSlots<Ranking>? _rankings;
    private WindowMasses? _masses;
    private PairMeans? _pairs;
    private ValueOrder?[]? _orders;
    private (int, int)[]? _stretches;

    /// <summary>What fixed pair kernels gave on every window, since a probe of the influence runs the statistic many times.</summary>
    private Dictionary<int, (double Mean, double[] PseudoValues)>? _knownPairs;

    private WindowMasses Masses => _masses ??= WindowMasses.Of(resample);

    private PairMeans Pairs => _pairs ??= new(resample, Masses);

    /// <summary>A window outside a subset has a rank among its members too, so the whole resample is sorted.</summary>
    public Kernel Ranks<T>(T kernel, bool isFixed)
        where T : struct, IKernel
    {
        ValueOrder order = SharedOrder(kernel, isFixed) ?? Root.Sort(kernel, 0);
        Ranking ranking = (Root._rankings ??= Root.SlotsForRankings()).Take();
        ranking.Take(order, Masses);
        Root.Observer?.OnRanks(ranking, Subset);
        return ranking.Kernel;
    }

    public double PairMean<T>(T kernel, bool isFixed)
        where T : struct, IPairKernel
    {
        if (TryRecall(Verb.Mean, 0, out double mean))
        {
            return mean;
        }

        if (resample.Size == 0)
        {
            return OfNothing(Verb.Mean, 0);
        }

        Root.Observer?.OnPairs();
        int position = isFixed && Subset is null ? PositionOfPairs(kernel) : None;
        if (Observer is null)
        {
            PairTable? table = position == None ? null : tables?.Runs.Pairs[position];
            bool isTabled =
                table is not null && table.TryMean(resample, _stretches ??= new (int, int)[2 * resample.Starts.Length], out mean);
            return isTabled ? mean : MeanOverPairs(kernel, isFixed);
        }

        if (_knownPairs is not null && _knownPairs.TryGetValue(position, out (double Mean, double[] PseudoValues) known))
        {
            return Observer.OnMoments(None, Moments.OfMean(known.Mean), known.PseudoValues, known.PseudoValues);
        }

        mean = MeanOverPairs(kernel, isFixed);
        ReadOnlySpan<double> pseudoValues = Pairs.PseudoValues(mean);
        if (position != None && resample.IsWhole)
        {
            (_knownPairs ??= [])[position] = (mean, pseudoValues.ToArray());
        }

        return Observer.OnMoments(None, Moments.OfMean(mean), pseudoValues, pseudoValues);
    }

    private RunSlots<Ranking> SlotsForRankings() => new(nameof(Ranks), resample.Windows.Count, () => new(resample.Windows));

    private int PositionOfPairs<T>(T kernel)
        where T : struct, IPairKernel
    {
        _key.Begin((long)KernelUse.Pairs);
        _key.AddKernel(kernel);
        return Recorder?.RecordPairs(_key, kernel) ?? FindKey();
    }

    /// <summary>Values that are not finite go through the loop, which does with them whatever the kernel does.</summary>
    private double MeanOverPairs<T>(T kernel, bool isFixed)
        where T : struct, IPairKernel
    {
        bool keepsRows = Observer is not null;
        if (T.Shape != PairShape.Any && FiniteOrder(new SideOf<T>(kernel, isSecond: false), isFixed, 0) is { } first)
        {
            if (T.Shape == PairShape.Distance)
            {
                return Pairs.OfDistances(first, keepsRows);
            }

            if (FiniteOrder(new SideOf<T>(kernel, isSecond: true), isFixed, 1) is { } second)
            {
                return Pairs.OfSigns(first, second, keepsRows);
            }
        }

        return Pairs.OfAny(kernel, keepsRows);
    }

    private ValueOrder? FiniteOrder<T>(T kernel, bool isFixed, int number)
        where T : struct, IKernel
    {
        ValueOrder order = SharedOrder(kernel, isFixed) is { IsFinite: true } shared ? shared : Sort(kernel, number);
        return order.IsFinite ? order : null;
    }

    private ValueOrder? SharedOrder<T>(T kernel, bool isFixed)
        where T : struct, IKernel => columns.Uses.Orders.GetValueOrDefault(ColumnOf(kernel, isFixed, KernelUse.Order));

    private ValueOrder Sort<T>(T kernel, int number)
        where T : struct, IKernel
    {
        ValueOrder order = (_orders ??= new ValueOrder?[2])[number] ??= new(resample.Windows.Count);
        return order.Sort(resample.Order, ValuesOf(kernel, None));
    }
}
