using System.Runtime.CompilerServices;

namespace StatGen;

/// <summary>The pivots (T* - c) / se* of one output, and the sample's standard error that turns them into bounds.</summary>
internal sealed class StudentizedPivots
{
    /// <summary>A standard error below this share of the bootstrap's is 0 but for rounding and the gradient's own error.</summary>
    private const double Negligible = 1e-5;

    private readonly ResamplingDistribution _distribution;
    private readonly double _error;
    private readonly double[] _pivots;
    private readonly int _lost;
    private ReplicateSet? _signed;
    private ReplicateSet? _absolute;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public StudentizedPivots(ResamplingDistribution distribution, (double Sample, double[] Replicates) errors)
    {
        (_distribution, _error, _pivots) = (distribution, errors.Sample, new double[errors.Replicates.Length]);
        ReadOnlySpan<double> replicates = distribution.Replicates;
        double least = Negligible * distribution.StandardError,
            rounding = distribution.Rounding;
        for (int i = 0; i < _pivots.Length; i++)
        {
            double distance = replicates[i] - distribution.Centre;
            _pivots[i] = Math.Abs(distance) <= rounding ? 0 : distance / (errors.Replicates[i] <= least ? 0 : errors.Replicates[i]);
            _lost += !double.IsNaN(replicates[i]) && !double.IsFinite(_pivots[i]) ? 1 : 0;
        }

        HasScale = _error >= least && double.IsFinite(_error);
    }

    /// <summary>False where the data's own standard error is 0 or unknown, so that no pivot can be turned into a bound.</summary>
    public bool HasScale { get; }

    public ReplicateSet Signed => _signed ??= new ReplicateSet(_pivots);

    public ReplicateSet Absolute => _absolute ??= new ReplicateSet(Array.ConvertAll(_pivots, Math.Abs));

    public double Bound(double pivot) => _distribution.Estimate - (pivot == 0 ? 0 : _error * pivot);

    public void Warn(Question asked)
    {
        if (!HasScale)
        {
            asked.Warnings.Add(
                WarningKind.UnreliableGradient,
                $"There is no studentized interval for {_distribution.Mention}, because its slope on the data is 0 or cannot be trusted. "
                    + $"It gets its default interval."
            );
        }
        else if (_lost > 0)
        {
            asked.Warnings.Add(
                WarningKind.UnreliableGradient,
                $"The standard error of {_lost} replicates is 0 or undefined. A studentized interval counts those of 0 as "
                    + $"infinitely far out and leaves out the rest."
            );
        }
    }
}
