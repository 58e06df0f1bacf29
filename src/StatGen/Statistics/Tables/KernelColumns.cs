using StatGen.CompilerServices;

namespace StatGen;

/// <summary>
/// The verb calls that tables answer, and the value of each of their kernels at every window. The generator lists the first of them, and
/// the run on the data adds those that are keyed. Nothing changes afterwards.
/// </summary>
internal sealed class KernelColumns
{
    private readonly IEmpiricalStatistic _code;
    private readonly List<TableVerb> _verbs;
    private double[]?[] _columns;

    /// <summary>Any spare arrays are as long as there are windows, and become the first columns.</summary>
    public KernelColumns(IEmpiricalStatistic code, ReadOnlySpan<double[]?> spare = default)
    {
        _code = code;
        _verbs = [.. code.TableVerbs];
        _columns = new double[_verbs.Count == 0 ? 0 : _verbs.Max(verb => Math.Max(verb.First, verb.Second)) + 1][];
        spare[..Math.Min(spare.Length, Count)].CopyTo(_columns);
    }

    public List<TableVerb> Verbs => _verbs;

    public KeyedCalls Keys { get; } = new();

    public KeyedUses Uses { get; } = new();

    public int Count => _columns.Length;

    public double[] this[int kernel] => _columns[kernel]!;

    /// <summary>
    /// Evaluates the kernels that the generator listed. Vectors may change the last digit of a power, so the data does without.
    /// </summary>
    public void Fill(Resample everyWindow, bool useVectors)
    {
        if (Count > 0)
        {
            _code.Tabulate(new KernelTable(everyWindow, _columns) { UsesVectors = useVectors });
        }
    }

    /// <summary>Adds a column, and returns its number.</summary>
    public int Add(double[] values)
    {
        _columns = [.. _columns, values];
        return Count - 1;
    }

    /// <summary>Adds a call, and returns its position.</summary>
    public int Add(TableVerb call)
    {
        _verbs.Add(call);
        return _verbs.Count - 1;
    }
}
