using System.Runtime.CompilerServices;

namespace StatGen;

/// <summary>The pivots (T* - c) / se* of one output, and the sample's standard error that turns them into bounds.</summary>
internal sealed class StudentizedPivots
{
    /// <summary>A standard error below this share of the bootstrap's is 0 but for rounding and the gradient's own error.</summary>
    private const double Negligible = 1e-5;

    /// <summary>The share of replicates with no usable standard error that the default interval puts up with.</summary>
    private const double MostLost = 0.01;

    private const double Rounding = 1e-7;

    private readonly BootstrapResult _result;
    private readonly double _error;
    private readonly double[] _pivots;
    private readonly int _lost;
    private ReplicateSet? _signed;
    private ReplicateSet? _absolute;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public StudentizedPivots(BootstrapResult result, (double Sample, double[] Replicates) errors)
    {
        (_result, _error, _pivots) = (result, errors.Sample, new double[errors.Replicates.Length]);
        ReadOnlySpan<double> replicates = result.Replicates.Span;
        double least = Negligible * result.StandardError, rounding = result.Rounding;
        for (int i = 0; i < _pivots.Length; i++)
        {
            double distance = replicates[i] - result.Centre;
            _pivots[i] = Math.Abs(distance) <= rounding ? 0 : distance / (errors.Replicates[i] <= least ? 0 : errors.Replicates[i]);
            _lost += !double.IsNaN(replicates[i]) && !double.IsFinite(_pivots[i]) ? 1 : 0;
        }

        AreSound = _lost <= MostLost * result.Set.Count && _error >= least && double.IsFinite(_error);
    }

    /// <summary>False where the gradient vanishes or is undefined too often for the pivots to mean anything.</summary>
    public bool AreSound { get; }

    public ReplicateSet Signed => _signed ??= new ReplicateSet(_pivots);

    public ReplicateSet Absolute => _absolute ??= new ReplicateSet(Array.ConvertAll(_pivots, Math.Abs));

    public double Bound(double pivot) => _result.Estimate - (pivot == 0 ? 0 : _error * pivot);

    public double PValue(double value, Alternative alternative)
    {
        double distance = _result.Estimate - value, observed = Math.Abs(distance) <= _result.Rounding ? 0 : distance / _error;
        return alternative == Alternative.TwoSided
            ? Absolute.PValue(Math.Abs(observed), Alternative.Greater, Rounding)
            : Signed.PValue(observed, alternative, Rounding);
    }

    public void WarnOfLostErrors()
    {
        if (_lost > 0)
        {
            _result.Warn($"The standard error of {_lost} replicates is 0 or undefined. A studentized interval counts those of 0 as infinitely far out and leaves out the rest.");
        }
        else if (!AreSound)
        {
            _result.Warn($"The standard error from the gradient is {_error:G4} on the data, so a studentized interval means little.");
        }
    }
}
