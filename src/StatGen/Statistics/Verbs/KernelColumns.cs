using StatGen.CompilerServices;

namespace StatGen;

/// <summary>The value at every window of each kernel that is the same in all replicates.</summary>
internal sealed class KernelColumns
{
    private readonly IEmpiricalStatistic _code;
    private readonly double[]?[] _columns;

    /// <summary>Any spare arrays are as long as there are windows, and become the first columns.</summary>
    public KernelColumns(IEmpiricalStatistic code, ReadOnlySpan<double[]?> spare = default)
    {
        _code = code;
        Verbs = code.TableVerbs;
        _columns = new double[Verbs.Length == 0 ? 0 : Verbs.Max(verb => Math.Max(verb.First, verb.Second)) + 1][];
        spare[..Math.Min(spare.Length, Count)].CopyTo(_columns);
    }

    public TableVerb[] Verbs { get; }

    public int Count => _columns.Length;

    public double[] this[int kernel] => _columns[kernel]!;

    public void Fill(Resample everyWindow)
    {
        if (Count > 0)
        {
            _code.Tabulate(new KernelTable(everyWindow, _columns));
        }
    }
}
