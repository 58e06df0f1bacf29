using System.Numerics;
using System.Runtime.CompilerServices;
using StatGen.CompilerServices;

namespace StatGen;

/// <summary>Where one verb finds its sums in a row of the table. A and B also number its kernels' profiles.</summary>
internal readonly record struct MomentSlots(Verb Verb, int A, int B, int AA, int AB, int BB)
{
    public const int None = -1;
}

/// <summary>What must be summed for a statistic's moment verbs, under any layout: its centred kernels, and then their products.</summary>
internal sealed class MomentTerms
{
    private const int None = MomentSlots.None;

    private readonly Dictionary<int[], int> _numbers = new(SequenceComparer<int>.Instance);
    private readonly List<int[]> _factors = [];
    private readonly Once<double[]> _totalsOnData;

    public MomentTerms(KernelColumns columns)
    {
        List<int[]> wanted = [];
        columns.Verbs.ForEach(call => wanted.AddRange(call.Terms));
        List<KernelProfile> kernels = [];
        foreach (int[] term in wanted)
        {
            foreach (int kernel in term)
            {
                if (_numbers.TryAdd([kernel], _factors.Count))
                {
                    _factors.Add([_factors.Count]);
                    kernels.Add(new(columns[kernel]));
                }
            }
        }

        foreach (int[] term in wanted)
        {
            if (_numbers.TryAdd(term, _factors.Count))
            {
                _factors.Add(Array.ConvertAll(term, kernel => _numbers[[kernel]]));
            }
        }

        (Kernels, Units) = ([.. kernels], new double[Count]);
        for (int term = 0; term < Count; term++)
        {
            Units[term] = 1;
            foreach (int factor in _factors[term])
            {
                Units[term] *= Kernels[factor].Unit;
            }
        }

        (Slots, Expanded) = (new MomentSlots[columns.Verbs.Count], new ExpandedSlots?[columns.Verbs.Count]);
        for (int verb = 0; verb < Slots.Length; verb++)
        {
            TableVerb call = columns.Verbs[verb];
            Slots[verb] = call is { IsMoment: true, Expanded: null } ? Place(call) : default;
            Expanded[verb] = call.Expanded is { } expanded ? Place(call.Verb, expanded) : null;
            MostTermsOfACall = Math.Max(MostTermsOfACall, Expanded[verb]?.Forms.Sum(form => form.Terms.Length) ?? 0);
            MostRegisters = Math.Max(MostRegisters, Expanded[verb]?.Start.Length ?? 0);
        }

        _totalsOnData = new(SumOverData);
    }

    public int Count => _factors.Count;

    public int Windows => Kernels[0].Values.Length;

    /// <summary>By term.</summary>
    public KernelProfile[] Kernels { get; }

    /// <summary>An ordinary size of each term at one window.</summary>
    public double[] Units { get; }

    /// <summary>By the verb's position.</summary>
    public MomentSlots[] Slots { get; }

    /// <summary>Likewise, for the verbs whose kernels are polynomials.</summary>
    public ExpandedSlots?[] Expanded { get; }

    /// <summary>The most weights that it takes to write one call's influence.</summary>
    public int MostTermsOfACall { get; } = 5;

    /// <summary>The most registers that one call's coefficients take.</summary>
    public int MostRegisters { get; }

    /// <summary>Each term's sum over every window once.</summary>
    public double[] TotalsOnData => _totalsOnData.Value;

    /// <summary>Writes one term's value at every window.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Write(int term, Span<double> values)
    {
        Cancellation.Check();
        values.Fill(1);
        foreach (int factor in _factors[term])
        {
            (double[] kernel, double centre) = (Kernels[factor].Values, Kernels[factor].Centre);
            int i = 0;
            for (; i <= kernel.Length - Vector<double>.Count; i += Vector<double>.Count)
            {
                (new Vector<double>(values[i..]) * (new Vector<double>(kernel, i) - new Vector<double>(centre))).CopyTo(values[i..]);
            }

            for (; i < kernel.Length; i++)
            {
                values[i] *= kernel[i] - centre;
            }
        }
    }

    /// <summary>One term's value at one window.</summary>
    public double ValueAt(int term, int window)
    {
        double value = 1;
        foreach (int factor in _factors[term])
        {
            value *= Kernels[factor].Values[window] - Kernels[factor].Centre;
        }

        return value;
    }

    private int Term(params int[] kernels)
    {
        int[] sorted = [.. kernels];
        Array.Sort(sorted);
        return _numbers[sorted];
    }

    private double[] SumOverData()
    {
        using var values = new Scratch<double>(Windows);
        double[] totals = new double[Count];
        for (int term = 0; term < Count; term++)
        {
            Write(term, values.Span);
            totals[term] = Reductions.Sum(values.Span);
        }

        return totals;
    }

    private MomentSlots Place(TableVerb call)
    {
        (Verb verb, int a, int b) = (call.Verb, call.First, call.Second);
        return new(
            verb,
            Term(a),
            Term(b),
            AA: verb is Verb.Variance or Verb.Correlation ? Term(a, a) : None,
            AB: verb.TakesTwoKernels() ? Term(a, b) : None,
            BB: verb is Verb.Correlation ? Term(b, b) : None
        );
    }

    private ExpandedSlots Place(Verb verb, ExpandedVerb call) =>
        new(
            verb,
            call.Program,
            call.Program.Start(kernel => Kernels[Term(kernel)].Centre),
            [.. call.Terms.SelectMany(term => term).Distinct().Select(kernel => Term(kernel))],
            [FormOf(call.A), FormOf(call.B), FormOf(call.AA), FormOf(call.AB), FormOf(call.BB)]
        );

    private LinearForm FormOf(Monomial[] polynomial) => LinearForm.Of(polynomial, Term);
}
