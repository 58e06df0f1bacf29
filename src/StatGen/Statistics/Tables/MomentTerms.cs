using System.Numerics.Tensors;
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

    private readonly Dictionary<int[], int> _numbers;
    private readonly int[][] _factors;
    private readonly Once<double[]> _totalsOnData;

    public MomentTerms(KernelColumns columns)
    {
        int[][] wanted = [.. columns.Verbs.SelectMany(call => call.Terms)];
        int[] kernels = [.. wanted.SelectMany(term => term).Distinct()];
        int[][] terms = [.. kernels.Select(kernel => (int[])[kernel]).Concat(wanted).Distinct(SequenceComparer<int>.Instance)];
        _numbers = terms.Index().ToDictionary(term => term.Item, term => term.Index, SequenceComparer<int>.Instance);
        _factors = [.. terms.Select(term => term.Select(kernel => Term(kernel)).ToArray())];

        Kernels = [.. kernels.Select(kernel => new KernelProfile(columns[kernel]))];
        Units = [.. _factors.Select(factors => factors.Aggregate(1.0, (unit, factor) => unit * Kernels[factor].Unit))];
        Slots = [.. columns.Verbs.Select(call => call is { IsMoment: true, Expanded: null } ? Place(call) : default)];
        Expanded = [.. columns.Verbs.Select(call => call.Expanded is { } expanded ? Place(call.Verb, expanded) : null)];
        MostTermsOfACall = Expanded.Max(slots => slots?.Forms.Sum(form => form.Terms.Length)) is int most and > 5 ? most : 5;
        _totalsOnData = new(SumOverData);
    }

    public int Count => _factors.Length;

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
    public int MostTermsOfACall { get; }

    /// <summary>Each term's sum over every window once.</summary>
    public double[] TotalsOnData => _totalsOnData.Value;

    /// <summary>Writes one term's value at every window.</summary>
    public void Write(int term, Span<double> values, Span<double> scratch)
    {
        Cancellation.Check();
        int[] factors = _factors[term];
        TensorPrimitives.Subtract(Kernels[factors[0]].Values, Kernels[factors[0]].Centre, values);
        foreach (int factor in factors.AsSpan(1))
        {
            TensorPrimitives.Subtract(Kernels[factor].Values, Kernels[factor].Centre, scratch);
            TensorPrimitives.Multiply(values, scratch, values);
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

    private int Term(params int[] kernels) => _numbers[[.. kernels.Order()]];

    private double[] SumOverData()
    {
        using var values = new Scratch<double>(Windows);
        using var scratch = new Scratch<double>(Windows);
        double[] totals = new double[Count];
        for (int term = 0; term < Count; term++)
        {
            Write(term, values.Span, scratch.Span);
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

    private LinearForm FormOf(Monomial[] polynomial) =>
        new(
            polynomial.FirstOrDefault(term => term.Columns.Length == 0)?.Coefficient,
            [.. polynomial.Where(term => term.Columns.Length > 0).Select(term => (term.Coefficient, Term(term.Columns)))]
        );
}
