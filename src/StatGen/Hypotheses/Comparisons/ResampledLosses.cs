using System.Numerics.Tensors;
using System.Runtime.CompilerServices;

namespace StatGen.Hypotheses;

/// <summary>One worker's replicate of a <see cref="LossTable"/>, held as each column's sum over each run.</summary>
internal sealed class ResampledLosses
{
    private readonly LossTable _table;
    private readonly Sampler _sampler;
    private readonly double[] _masses;
    private readonly double[] _differences;
    private readonly double[] _totals;

    /// <summary>For each column, its runs' sums about the replicate's own mean.</summary>
    private readonly double[][] _runSums;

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
        double mass = Reductions.Sum(masses);
        for (int column = 0; column < _totals.Length; column++)
        {
            _table.Cancellation.ThrowIfCancellationRequested();
            Span<double> sums = SumByRun(_table.Sums[column], _runSums[column]);
            _totals[column] = Reductions.Sum(sums);
            TensorPrimitives.MultiplyAdd(masses, -_totals[column] / mass, sums, sums);
        }
    }

    /// <summary>Whether a pivot can pass a size. This costs one subtraction, and the pivot one for each run.</summary>
    public bool MayExceed(int model, int rival, PivotScale scale, double size)
    {
        double total = Total(model, rival);
        return total * total > size * size * _table.Pivots.Variance(scale, own: 0);
    }

    public double Pivot(in Advantage advantage) => Pivot(advantage.Model, advantage.Rival, advantage.Scale);

    /// <summary>
    /// The total over its own standard error, which comes from the replicate's independent runs (Götze and Künsch, 1996),
    /// as far as the <see cref="PivotRule"/> trusts that. A difference that does not vary gives 0.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Pivot(int model, int rival, PivotScale scale)
    {
        if (scale.Variance == 0)
        {
            return 0;
        }

        int runs = _sampler.Resample.RunCount;
        Span<double> differences = _differences.AsSpan(0, runs);
        TensorPrimitives.Subtract(_runSums[rival].AsSpan(0, runs), _runSums[model].AsSpan(0, runs), differences);
        double own = Reductions.Dot(differences, differences);
        return Total(model, rival) / Math.Sqrt(_table.Pivots.Variance(scale, own));
    }

    /// <summary>The replicate's total advantage, less its expectation.</summary>
    private double Total(int model, int rival) => _totals[rival] - _totals[model];

    private Span<double> SumByRun(SumTable table, double[] buffer)
    {
        Span<double> sums = buffer.AsSpan(0, _sampler.Resample.RunCount);
        sums.Clear();
        table.Project(_sampler.Resample, [1.0], sums);
        return sums;
    }
}
