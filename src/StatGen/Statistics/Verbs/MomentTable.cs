using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using StatGen.CompilerServices;

namespace StatGen;

/// <summary>
/// The block sums behind a statistic's moment verbs. The terms are its kernels and their products, each kernel
/// centred on the median of its finite values, so that neither an offset nor an outlier costs digits.
/// </summary>
internal sealed class MomentTable
{
    /// <summary>A variance below this share of the mean square has lost five digits to cancellation.</summary>
    private const double LeastShareKept = 1e-5;

    /// <summary>A second moment below this share of its typical size may be nothing but the table's rounding.</summary>
    private const double RoundingFloor = 1e-9;

    private const int None = -1;

    private readonly List<(int First, int Second)> _terms = [];
    private readonly Slots[] _slots;
    private readonly double _mass;

    public MomentTable(KernelColumns columns, RunLayout layout, TableMemory memory)
    {
        int windows = columns[0].Length;
        ArraySegment<double> scratch = memory.Borrow(windows);
        double[] centres = [.. Enumerable.Range(0, columns.Count).Select(kernel => FiniteMedian(columns[kernel], scratch))];
        double[] units = [.. centres.Select((centre, kernel) => Selection.TypicalMagnitude(columns[kernel], centre))];
        _slots = [.. columns.Verbs.Select(verb => verb.Verb == Verb.Quantile ? default : Place(verb, centres, units))];
        _mass = layout.Weights is null ? layout.Size : Reductions.Sum(layout.Weights);
        Sums = new SumTable(windows, _terms.Count, Write, layout, memory);

        void Write(int term, Span<double> values)
        {
            (int first, int second) = _terms[term];
            TensorPrimitives.Subtract(columns[first], centres[first], values);
            if (second != None)
            {
                TensorPrimitives.Subtract(columns[second], centres[second], scratch);
                TensorPrimitives.Multiply(values, scratch, values);
            }
        }
    }

    public SumTable Sums { get; }

    /// <summary>
    /// A verb's moments from a replicate's totals. False where they come within rounding of 0 and must be computed directly.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool TryMoments(int verb, double[] totals, out Moments moments)
    {
        ref readonly Slots slots = ref _slots[verb];
        double a = totals[slots.A] / _mass,
            b = slots.B == None ? 0 : totals[slots.B] / _mass;
        bool isAccurate = true;
        double varianceA = Central(slots.AA, totals, a * a, slots.UnitA * slots.UnitA, ref isAccurate);
        double varianceB = Central(slots.BB, totals, b * b, slots.UnitB * slots.UnitB, ref isAccurate);
        double covariance = Central(slots.AB, totals, a * b, slots.UnitA * slots.UnitB, ref isAccurate);
        moments = new(slots.Verb, slots.CentreA + a, slots.CentreB + b, varianceA, varianceB, covariance);
        return isAccurate;
    }

    public double Unit(int verb, in Moments moments) => moments.Unit(_slots[verb].UnitA, _slots[verb].UnitB);

    /// <summary>Adds a multiple of a verb's influence, expressed in the table's terms, to their coefficients.</summary>
    public void AddInfluence(int verb, in Moments moments, double factor, Span<double> coefficients)
    {
        ref readonly Slots slots = ref _slots[verb];
        (double linear, double aa, double ab, double bb) = moments.Influence;
        double a = moments.MeanA - slots.CentreA,
            b = moments.MeanB - slots.CentreB;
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

    private static double FiniteMedian(ReadOnlySpan<double> values, Span<double> scratch)
    {
        int count = 0;
        foreach (double value in values)
        {
            scratch[count] = value;
            count += double.IsFinite(value) ? 1 : 0;
        }

        // One of the values, not a midpoint: data in whole numbers then has exact sums.
        return count == 0 ? 0 : Selection.Smallest(scratch[..count], (count - 1) / 2);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double Central(int term, double[] totals, double productOfMeans, double unit, ref bool isAccurate)
    {
        if (term == None)
        {
            return 0;
        }

        double moment = (totals[term] / _mass) - productOfMeans;
        isAccurate &= !(Math.Abs(moment) < (LeastShareKept * Math.Abs(productOfMeans)) + (RoundingFloor * unit));
        return moment;
    }

    private Slots Place(TableVerb call, double[] centres, double[] units)
    {
        (Verb verb, int a, int b) = (call.Verb, call.First, call.Second);
        bool isPair = verb is Verb.Covariance or Verb.Correlation;
        return new(
            verb,
            A: Term(a, None),
            B: isPair ? Term(b, None) : None,
            AA: verb is Verb.Variance or Verb.Correlation ? Term(a, a) : None,
            AB: isPair ? Term(Math.Min(a, b), Math.Max(a, b)) : None,
            BB: verb is Verb.Correlation ? Term(b, b) : None,
            centres[a],
            centres[b],
            units[a],
            units[b]
        );
    }

    private int Term(int first, int second)
    {
        if (!_terms.Contains((first, second)))
        {
            _terms.Add((first, second));
        }

        return _terms.IndexOf((first, second));
    }

    /// <summary>Where one verb finds its sums in a row of the table.</summary>
    private readonly record struct Slots(
        Verb Verb,
        int A,
        int B,
        int AA,
        int AB,
        int BB,
        double CentreA,
        double CentreB,
        double UnitA,
        double UnitB
    );
}
