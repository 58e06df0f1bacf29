using System.Numerics.Tensors;
using System.Runtime.CompilerServices;

namespace StatGen.Hypotheses;

/// <summary>One worker's replicate of a <see cref="LossTable"/>, held as each column's sum over each run.</summary>
internal sealed class ResampledLosses
{
    /// <summary>A deviation below this share of the data's standard error is rounding.</summary>
    private const double Negligible = 1e-9;

    private readonly LossTable _table;
    private readonly Sampler _sampler;
    private readonly double[] _masses;
    private readonly double[] _differences;
    private readonly double[] _totals;

    /// <summary>For each column, its runs' sums about the replicate's own mean.</summary>
    private readonly double[][] _runSums;

    private double _mass;

    public ResampledLosses(LossTable table)
    {
        int runs = table.Plan.Layout!.MaxRuns;
        (_table, _sampler) = (table, table.Plan.CreateSampler());
        (_masses, _differences, _totals) = (new double[runs], new double[runs], new double[table.Sums.Length]);
        _runSums = [.. table.Sums.Select(_ => new double[runs])];
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Draw(int replicate, ref RandomStream stream)
    {
        _sampler.Draw(replicate, ref stream);
        Span<double> masses = SumByRun(_table.Masses, _masses);
        _mass = Reductions.Sum(masses);
        for (int column = 0; column < _totals.Length; column++)
        {
            Span<double> sums = SumByRun(_table.Sums[column], _runSums[column]);
            _totals[column] = Reductions.Sum(sums);
            TensorPrimitives.MultiplyAdd(masses, -_totals[column] / _mass, sums, sums);
        }
    }

    /// <summary>
    /// The replicate's advantage less its expectation, over its own standard error, which comes from its independent
    /// runs (Götze and Künsch, 1996). A difference that does not vary gives 0.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Pivot(in Advantage advantage)
    {
        double total = _totals[advantage.Rival] - _totals[advantage.Model];
        if (advantage.Error == 0 || Math.Abs(total) <= Negligible * advantage.Error * _mass)
        {
            return 0;
        }

        Span<double> differences = _differences.AsSpan(0, _sampler.Resample.RunCount);
        TensorPrimitives.Subtract(
            _runSums[advantage.Rival].AsSpan(0, differences.Length),
            _runSums[advantage.Model].AsSpan(0, differences.Length),
            differences
        );
        return total / Math.Sqrt(Reductions.Dot(differences, differences));
    }

    private Span<double> SumByRun(SumTable table, double[] buffer)
    {
        Span<double> sums = buffer.AsSpan(0, _sampler.Resample.RunCount);
        sums.Clear();
        table.Project(_sampler.Resample, [1.0], sums);
        return sums;
    }
}
