using StatGen.CompilerServices;

namespace StatGen;

/// <summary>
/// What a stream must sum for one generated method: its kernels, its calls and the subsets that they are made on. A
/// <see cref="Rehearsal"/> fills it in before the first row comes, and nothing changes afterwards.
/// </summary>
internal sealed class PartPlan : IKernelPlaces, IKernelCollector
{
    private const string ChangedCapture = "one of its kernels captures an array or an object whose contents change";

    private readonly Dictionary<long[], int> _numbers = new(SequenceComparer<long>.Instance);
    private readonly Dictionary<long[], TableVerb> _keyed = new(SequenceComparer<long>.Instance);
    private readonly Dictionary<int, int> _listedKernels = [];
    private readonly List<long[]> _keys = [];

    /// <param name="code">The method's generated code; null for the plan that sums the columns themselves.</param>
    /// <param name="shape">Windows of the statistic's shape.</param>
    public PartPlan(IEmpiricalStatistic? code, WindowSet shape)
    {
        (Code, Shape) = (code, shape);
        code?.Tabulate(new(Resample.Whole(shape), []) { Collector = this });
        Listed = [.. (code?.TableVerbs ?? []).Select(call => CallOf(call.Verb, _listedKernels[call.First], _listedKernels[call.Second]))];
    }

    public IEmpiricalStatistic? Code { get; }

    public WindowSet Shape { get; }

    public List<KeptKernel> Kernels { get; } = [];

    /// <summary>The first is that of all the windows.</summary>
    public List<Scope> Scopes { get; } = [new(0, null, 0)];

    /// <summary>The calls that the generator listed, by their positions.</summary>
    public TableVerb[] Listed { get; }

    /// <summary>The means and variances of the columns, by which a run judges trends and long memory.</summary>
    public static PartPlan OfColumns(WindowSet shape)
    {
        var plan = new PartPlan(code: null, shape);
        for (int column = 0; column < shape.Series.Columns; column++)
        {
            int kernel = plan.Keep(new KeptColumn(column));
            plan.Scopes[0].Calls.Add(CallOf(Verb.Mean, kernel, kernel));
        }

        return plan;
    }

    public int? ColumnOf<T>(T kernel)
        where T : struct, IKernel => Keep(kernel);

    public void Collect<T>(int number, T kernel)
        where T : struct, IKernel => _listedKernels[number] = Keep(kernel);

    /// <summary>The number of a kernel, which is added if it is new.</summary>
    public int Keep<T>(T kernel)
        where T : struct, IKernel => Keep(new KeptKernel<T>(kernel));

    /// <summary>The call of a key, which is added if it is new.</summary>
    public TableVerb Keep<TFirst, TSecond>(KernelKey key, Verb verb, TFirst first, TSecond second)
        where TFirst : struct, IKernel
        where TSecond : struct, IKernel
    {
        if (FindCall(key) is { } known)
        {
            return known;
        }

        return _keyed[[.. key.Words]] = key.Coefficients.IsEmpty
            ? CallOf(verb, Keep(first), Keep(second))
            : new(verb, TableVerb.None)
            {
                Expanded = ExpandedVerb.Of(verb, first, second, this) ?? throw new NeedOfWindows(NeedOfWindows.Loop),
            };
    }

    public TableVerb? FindCall(KernelKey key) =>
        _keyed.GetAlternateLookup<ReadOnlySpan<long>>().TryGetValue(key.Words, out TableVerb? call) ? call : null;

    /// <summary>The number of the kernel with this key; -1 where there is none.</summary>
    public int FindKernel(KernelKey key) =>
        _numbers.GetAlternateLookup<ReadOnlySpan<long>>().TryGetValue(key.Words, out int number) ? number : -1;

    /// <summary>A kernel runs long after the statistic has made it, which is right only if all that it captures has stayed.</summary>
    public void CheckCaptures(KernelKey room)
    {
        for (int kernel = 0; kernel < Kernels.Count; kernel++)
        {
            if (!Kernels[kernel].KeyIn(room).SequenceEqual(_keys[kernel]))
            {
                throw new NeedOfWindows(ChangedCapture);
            }
        }
    }

    private int Keep(KeptKernel kept)
    {
        long[] key = [.. kept.KeyIn(new())];
        if (kept.HasKey && !_numbers.TryAdd(key, Kernels.Count))
        {
            return _numbers[key];
        }

        Kernels.Add(kept);
        _keys.Add(key);
        return Kernels.Count - 1;
    }

    private static TableVerb CallOf(Verb verb, int first, int second)
    {
        if (verb is Verb.Quantile or Verb.TailMean)
        {
            return new(verb, first);
        }

        var program = new CoefficientProgram();
        var expanded = new ExpandedVerb(verb, program, Polynomial.OfColumn(program, first), Polynomial.OfColumn(program, second));
        return new(verb, first, second) { Expanded = expanded };
    }
}
