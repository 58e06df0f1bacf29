namespace StatGen;

/// <summary>Lets the plan of each stratum draw in turn, and lays the runs end to end.</summary>
internal sealed class StrataPlan : BootstrapPlan
{
    public StrataPlan(Scheme resolved, SchemeContext context, Stratum[] strata)
        : base(resolved, context, LayoutOf(context, strata))
    {
        Strata = strata;
        IgnoresDependence = strata.All(stratum => stratum.Plan.IgnoresDependence);
    }

    public override IReadOnlyList<Stratum> Strata { get; }

    /// <summary>The mean of each stratum takes up one of its blocks, where a single series loses one in all.</summary>
    public override double BlockCount => Strata.Sum(stratum => stratum.Plan.BlockCount - 1) + 1;

    public override double CentringLoss => (BlockCount + Strata.Count - 1) / BlockCount;

    public override Func<int, double> ShareKept()
    {
        (double Share, Func<int, double> Kept)[] parts = [.. Strata.Select(stratum => (stratum.Share, stratum.Plan.ShareKept()))];
        return lag => parts.Sum(part => part.Share * part.Kept(lag));
    }

    public override double VarianceOfMean(ReadOnlySpan<double> centred)
    {
        double variance = 0;
        foreach (Stratum stratum in Strata)
        {
            variance += Math.Pow(stratum.Share, 2) * stratum.Plan.VarianceOfMean(stratum.Centred(centred));
        }

        return variance;
    }

    /// <summary>The strata's variances add, and their degrees of freedom combine by Satterthwaite's (1946) rule.</summary>
    public override BlockSums SumBlocks(ReadOnlySpan<double> centred)
    {
        List<double> values = [];
        (double variance, double count, double unsteadiness) = (0, 1, 0);
        foreach (Stratum stratum in Strata.Where(stratum => stratum.Varies))
        {
            BlockSums sums = stratum.Plan.SumBlocks(stratum.Centred(centred));
            double own = Math.Pow(stratum.Share, 2) * sums.VarianceOfMean * sums.Count / (sums.Count - 1);
            values.AddRange(sums.Values);
            variance += own;
            count += sums.Count - 1;
            unsteadiness += own * own / Math.Max(1, sums.Freedom);
        }

        return new([.. values], variance * (count - 1) / count, count, variance * variance / unsteadiness);
    }

    public override Resample? Population()
    {
        double[]?[] own = [.. Strata.Select(stratum => stratum.Plan.Population()?.Layout.Weights)];
        if (Layout!.Size == Windows.Count && own.All(weights => weights is null))
        {
            return null;
        }

        double[] all = new double[Windows.Count];
        foreach ((Stratum stratum, double[]? weights) in Strata.Zip(own))
        {
            double scale = stratum.Plan.Layout!.Size / (weights is null ? stratum.Count : Reductions.Sum(weights));
            for (int i = 0; i < stratum.Count; i++)
            {
                all[stratum.First + i] = scale * (weights?[i] ?? 1);
            }
        }

        return Resample.Weighted(Windows, all);
    }

    public override Sampler CreateSampler()
    {
        var resample = new Resample(Windows, Layout!) { Strata = new(Strata.Count, Layout!.MaxRuns) };
        Sampler[] samplers = [.. Strata.Select(stratum => stratum.Plan.CreateSampler())];
        return new(resample, (int replicate, ref RandomStream stream) =>
        {
            (resample.RunCount, resample.Size) = (0, 0);
            for (int i = 0; i < samplers.Length; i++)
            {
                samplers[i].Draw(replicate, ref stream);
                Append(resample, samplers[i].Resample, Strata[i].First);
                resample.Strata.Ends[i] = resample.RunCount;
            }
        });
    }

    /// <summary>A block that wraps round its stratum becomes two runs.</summary>
    public static void Append(Resample whole, Resample part, int first)
    {
        (int[] starts, int[] lengths, bool[]? isWrapped) = (whole.Starts, whole.Lengths, whole.Strata?.IsWrapped);
        int count = part.Windows.Count;
        int next = whole.RunCount;
        for (int run = 0; run < part.RunCount; run++)
        {
            (int start, int length) = (part.Starts[run], part.Lengths[run]);
            int beforeEnd = Math.Min(length, count - start);
            (starts[next], lengths[next]) = (first + start, beforeEnd);
            isWrapped?[next] = false;
            next++;
            if (beforeEnd < length)
            {
                (starts[next], lengths[next]) = (first, length - beforeEnd);
                isWrapped?[next] = true;
                next++;
            }
        }

        whole.RunCount = next;
        whole.Size += part.Size;
    }

    private static RunLayout LayoutOf(SchemeContext context, Stratum[] strata)
    {
        RunLayout[] layouts = [.. strata.Select(stratum => stratum.Plan.Layout!)];
        int capacity = GroupScheme.Fitting(layouts.Sum(layout => (double)layout.Capacity));
        int maxRuns = layouts.Sum(layout => Math.Min(2 * layout.MaxRuns, layout.Capacity));
        bool isEven = layouts.All(layout => layout.MeanLength == layouts[0].MeanLength);
        double meanLength = isEven
            ? layouts[0].MeanLength
            : context.Count / strata.Sum(stratum => stratum.Count / stratum.Plan.BlockLength);
        return RunLayout.UnevenRuns(context.Size, capacity, maxRuns, meanLength);
    }
}
