using System.Numerics.Tensors;
using StatGen.CompilerServices;

namespace StatGen;

/// <summary>The values of psi at each window of one worker's resample, for one theta at a time.</summary>
internal sealed class EquationValues(IEstimatingEquation code, Resample resample, int equations)
{
    private readonly double[]?[] _psi = new double[equations][];
    private readonly double[] _onePsi = new double[equations];

    /// <summary>Each equation's weighted mean.</summary>
    public double[] Means { get; } = new double[equations];

    public ReadOnlySpan<double> this[int equation] => _psi[equation].AsSpan(0, resample.Size);

    /// <summary>False where psi is not finite.</summary>
    public bool TryLoad(ReadOnlySpan<double> theta)
    {
        Cancellation.Check();
        code.Tabulate(new KernelTable(resample, _psi), theta, _onePsi);
        for (int equation = 0; equation < equations; equation++)
        {
            Means[equation] = Moments.Mean(this[equation], resample.Layout.Weights);
        }

        return Reductions.IndexOfNonFinite(Means) < 0;
    }

    /// <summary>Takes away, window by window, the values at another theta.</summary>
    public void Subtract(EquationValues other)
    {
        for (int equation = 0; equation < equations; equation++)
        {
            TensorPrimitives.Subtract(this[equation], other[equation], _psi[equation]);
            Means[equation] = Moments.Mean(this[equation], resample.Layout.Weights);
        }
    }
}
