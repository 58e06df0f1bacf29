namespace StatGen;

/// <summary>What a stream must sum for a statistic, which may be a table or a function of several generated methods.</summary>
internal sealed class StreamPlan
{
    /// <summary>A stream holds about so many rows before it sums them.</summary>
    public const int HeldRows = 16_384;

    public const string OtherKernels = "with other kernels, arguments, outputs or windows than this statistic has";

    /// <summary>It holds at least so many windows, however long their stride.</summary>
    private const int LeastHeldWindows = BatchesOfSums;

    /// <summary>The most batches. Those of quantiles are far larger than those of sums, so there are fewer.</summary>
    private const int BatchesOfSums = 2048;
    private const int BatchesOfValues = 1024;

    private readonly List<PartPlan> _parts = [];

    public StreamPlan(StatisticDefinition statistic)
    {
        Statistic = statistic;
        HeldWindows = Math.Max(LeastHeldWindows, HeldRows / statistic.Stride);
        long capacity = ((HeldWindows - 1L) * statistic.Stride) + Math.Max(statistic.Dimension, statistic.Stride);
        Capacity =
            capacity * statistic.Columns <= Limits.MaxRows
                ? (int)capacity
                : throw Guard.Error(
                    nameof(statistic),
                    $"A stream of {statistic.Name} would hold {capacity * statistic.Columns} values, and the limit is {Limits.MaxRows}."
                );
        WithMethods(statistic, method =>
        {
            _parts.Add(PlanFor(method, statistic));
            return method;
        });
        _parts.Add(PartPlan.OfColumns(MadeUpRows.Ordinary(statistic).First()));
        Dictionary<long[], int> shared = new(SequenceComparer<long>.Instance);
        foreach (PartPlan part in _parts)
        {
            part.Scopes.ForEach(scope =>
                scope.Histograms = Array.ConvertAll(scope.Ranked, kernel => HistogramOf(part, scope, kernel, shared))
            );
        }
    }

    public StatisticDefinition Statistic { get; }

    /// <summary>One for each generated method, and last that of the columns.</summary>
    public IReadOnlyList<PartPlan> Parts => _parts;

    public int HeldWindows { get; }

    /// <summary>The rows that those take.</summary>
    public int Capacity { get; }

    /// <summary>The rows that a window shares with the next.</summary>
    public int Overlap => Math.Max(0, Statistic.Dimension - Statistic.Stride);

    /// <summary>The number of kernels whose values it keeps.</summary>
    public int Histograms { get; private set; }

    public int MostBatches => Histograms > 0 ? BatchesOfValues : BatchesOfSums;

    /// <inheritdoc cref="PlanSignature"/>
    public byte[] Signature => field ??= PlanSignature.Of(this);

    /// <summary>The statistic with another form for each of its generated methods, which takes windows of one row.</summary>
    public StatisticDefinition WithForms(Func<int, IStatisticForm> formOfPart)
    {
        int part = 0;
        return WithMethods(Statistic, method => method with { Form = formOfPart(part++) }).WithDimension(1).WithStride(1);
    }

    /// <summary>Why the sums of another statistic are not this one's, in words that can follow "but"; null where they are.</summary>
    public string? Mismatch(string name, ReadOnlySpan<byte> signature)
    {
        if (name != Statistic.Name)
        {
            return $"this statistic is {Statistic.Name}";
        }

        return signature.SequenceEqual(Signature) ? null : OtherKernels;
    }

    private static StatisticDefinition WithMethods(StatisticDefinition statistic, Func<StatisticDefinition, StatisticDefinition> change)
    {
        IStatisticForm form = statistic.Form.Reshaped(inner => WithMethods(inner, change));
        return form == statistic.Form ? change(statistic) : statistic with { Form = form };
    }

    /// <summary>Parts of a table that rank one kernel over all the same windows share its values.</summary>
    private (int Number, bool IsFirst) HistogramOf(PartPlan part, Scope scope, int kernel, Dictionary<long[], int> shared)
    {
        long[] key = [part.Shape.Dimension, .. part.Kernels[kernel].KeyIn(new())];
        bool isKnown = scope.Parent is null && part.Kernels[kernel].HasKey && !shared.TryAdd(key, Histograms);
        return isKnown ? (shared[key], false) : (Histograms++, true);
    }

    private static PartPlan PlanFor(StatisticDefinition method, StatisticDefinition statistic)
    {
        try
        {
            return Rehearsal.PlanFor(method);
        }
        catch (NeedOfWindows need)
        {
            string subject = method.Name == statistic.Name ? method.Name : $"{statistic.Name} rests on {method.Name}, which";
            throw Guard.Error(nameof(statistic), $"{subject} cannot be streamed, because {need.Reason.TrimEnd('.')}.");
        }
    }
}
