using System.Numerics.Tensors;
using StatGen.CompilerServices;

namespace StatGen;

/// <summary>Where one verb finds its sums in a row of the table. A and B also number its kernels' profiles.</summary>
internal readonly record struct MomentSlots(Verb Verb, int A, int B, int AA, int AB, int BB)
{
    public const int None = -1;
}

/// <summary>The block sums behind a statistic's moment verbs. The terms are its centred kernels, and then their products.</summary>
internal sealed class MomentTable
{
    private const int None = MomentSlots.None;

    private readonly Dictionary<int, int> _termOfKernel = [];
    private readonly Dictionary<(int First, int Second), int> _termOfProduct = [];
    private readonly List<(int First, int Second)> _products = [];

    public MomentTable(KernelColumns columns, RunLayout layout, TableMemory memory)
    {
        int windows = columns[0].Length;
        ArraySegment<double> scratch = memory.Borrow(windows);
        List<KernelProfile> kernels = [];
        foreach (int kernel in columns.Verbs.Where(call => call.IsMoment).SelectMany(call => (int[])[call.First, call.Second]))
        {
            if (_termOfKernel.TryAdd(kernel, kernels.Count))
            {
                Cancellation.Check();
                kernels.Add(new KernelProfile(columns[kernel], layout, scratch));
            }
        }

        Kernels = [.. kernels];
        Slots = [.. columns.Verbs.Select(call => call.IsMoment ? Place(call) : default)];
        Weight = layout.Weights is null ? null : Reductions.Sum(layout.Weights);
        Sums = new SumTable(windows, Kernels.Length + _products.Count, (term, values) => Write(term, values, scratch), layout, memory);
    }

    /// <summary>By term.</summary>
    public KernelProfile[] Kernels { get; }

    /// <summary>By the verb's position.</summary>
    public MomentSlots[] Slots { get; }

    /// <summary>The sum of a replicate's weights; null where it has none.</summary>
    public double? Weight { get; }

    public SumTable Sums { get; }

    public double Unit(int verb, in Moments moments)
    {
        ref readonly MomentSlots slots = ref Slots[verb];
        return moments.Unit(UnitAt(Kernels[slots.A], moments.MeanA), UnitAt(Kernels[slots.B], moments.MeanB));

        // A mean far from the median shows a spread that the ordinary distance misses, as across a shift in level.
        static double UnitAt(KernelProfile kernel, double mean) => Math.Max(kernel.Unit, Math.Abs(mean - kernel.Centre));
    }

    /// <summary>Adds a multiple of a verb's influence, expressed in the table's terms, to their coefficients.</summary>
    public void AddInfluence(int verb, in Moments moments, double factor, Span<double> coefficients)
    {
        ref readonly MomentSlots slots = ref Slots[verb];
        (double linear, double aa, double ab, double bb) = moments.Influence;
        double a = moments.MeanA - Kernels[slots.A].Centre;
        double b = moments.MeanB - Kernels[slots.B].Centre;
        Add(coefficients, slots.A, factor * (linear - (2 * aa * a) - (ab * b)));
        Add(coefficients, slots.B, factor * (-(ab * a) - (2 * bb * b)));
        Add(coefficients, slots.AA, factor * aa);
        Add(coefficients, slots.AB, factor * ab);
        Add(coefficients, slots.BB, factor * bb);

        static void Add(Span<double> coefficients, int term, double value)
        {
            if (term != None)
            {
                coefficients[term] += value;
            }
        }
    }

    private void Write(int term, Span<double> values, Span<double> scratch)
    {
        Cancellation.Check();
        (int first, int second) = term < Kernels.Length ? (term, None) : _products[term - Kernels.Length];
        TensorPrimitives.Subtract(Kernels[first].Values, Kernels[first].Centre, values);
        if (second != None)
        {
            TensorPrimitives.Subtract(Kernels[second].Values, Kernels[second].Centre, scratch);
            TensorPrimitives.Multiply(values, scratch, values);
        }
    }

    private MomentSlots Place(TableVerb call)
    {
        (Verb verb, int a, int b) = (call.Verb, _termOfKernel[call.First], _termOfKernel[call.Second]);
        return new(
            verb,
            a,
            b,
            AA: verb is Verb.Variance or Verb.Correlation ? Product(a, a) : None,
            AB: verb is Verb.Covariance or Verb.Correlation ? Product(a, b) : None,
            BB: verb is Verb.Correlation ? Product(b, b) : None
        );
    }

    private int Product(int a, int b)
    {
        (int, int) pair = (Math.Min(a, b), Math.Max(a, b));
        if (_termOfProduct.TryAdd(pair, Kernels.Length + _products.Count))
        {
            _products.Add(pair);
        }

        return _termOfProduct[pair];
    }
}
