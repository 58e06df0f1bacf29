using StatGen.CompilerServices;

namespace StatGen;

/// <summary>The sums of one scope in each batch, all about the same centres, so that any weights of the batches give its moments.</summary>
internal sealed class MomentTable
{
    private readonly Dictionary<TableVerb, ExpandedSlots> _calls = [];

    /// <summary>By term and then by batch. Those that no call reads are empty.</summary>
    private readonly double[][] _sums;

    public MomentTable(MomentBatches batches, Scope scope)
    {
        Terms = batches.Terms;
        double[] total = batches.Total();
        (Centres, Totals) = (total[..Terms.Kernels.Length], total[Terms.Kernels.Length..]);
        _sums = Array.ConvertAll(Totals, _ => Array.Empty<double>());
        Array.ForEach(Terms.Needed, term => _sums[term] = new double[batches.Batches]);
        for (int batch = 0; batch < batches.Batches; batch++)
        {
            double[] row = [.. batches.Row(batch)];
            for (int kernel = 0; kernel < Centres.Length; kernel++)
            {
                batches.Recentre(row, kernel, Centres[kernel]);
            }

            Array.ForEach(Terms.Needed, term => _sums[term][batch] = row[Centres.Length + term]);
        }

        foreach (TableVerb call in scope.Calls.Where(call => call.IsMoment))
        {
            ExpandedVerb verb = call.Expanded!;
            LinearForm[] forms = Array.ConvertAll([verb.A, verb.B, verb.AA, verb.AB, verb.BB], each => LinearForm.Of(each, Terms.NumberOf));
            _calls[call] = new(call.Verb, verb.Program, verb.Program.Start(kernel => Centres[Terms.PlaceOf(kernel)]), [], forms);
            MostRegisters = Math.Max(MostRegisters, verb.Program.Registers);
        }
    }

    public TermSet Terms { get; }

    public double[] Centres { get; }

    /// <summary>Each term's sum over the whole stream. The first is the count.</summary>
    public double[] Totals { get; }

    public int MostRegisters { get; }

    public double[] SumsOf(int term) => _sums[term];

    /// <summary>Writes the totals of the terms that calls read.</summary>
    public void Weigh(double[] weights, Span<double> totals)
    {
        foreach (int term in Terms.Needed)
        {
            totals[term] = Reductions.Dot(_sums[term], weights);
        }
    }

    /// <summary>A call's value at some totals; NaN where they are of no windows.</summary>
    public double ValueOf(TableVerb call, ReadOnlySpan<double> coefficients, double[] totals, double[] registers)
    {
        ExpandedSlots slots = _calls[call];
        slots.Start.CopyTo(registers, 0);
        slots.Program.Run(coefficients, registers);
        (double mass, LinearForm[] forms) = (totals[0], slots.Forms);
        if (slots.Verb == Verb.Mean)
        {
            return Moments.MeanFrom(forms[0].Constant is { } constant ? registers[constant] : 0, Sum(forms[0]), mass);
        }

        (double a, double b) = (Sum(forms[0]) / mass, Sum(forms[1]) / mass);
        (double varianceA, double varianceB) = ((Sum(forms[2]) / mass) - (a * a), (Sum(forms[4]) / mass) - (b * b));
        return new Moments(slots.Verb, 0, 0, Math.Max(0, varianceA), Math.Max(0, varianceB), (Sum(forms[3]) / mass) - (a * b)).Value;

        double Sum(LinearForm form)
        {
            double sum = 0;
            foreach ((int register, int term) in form.Terms)
            {
                sum += registers[register] * totals[term];
            }

            return sum;
        }
    }
}
