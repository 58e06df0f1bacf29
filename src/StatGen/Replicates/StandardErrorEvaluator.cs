using System.Numerics.Tensors;
using System.Runtime.CompilerServices;

namespace StatGen;

/// <summary>
/// Gives a replicate's own standard error in place of its value. The blocks of a resample are independent, so each
/// block's centred sum of influence is one term of the variance (Götze and Künsch, 1996).
/// </summary>
internal sealed class StandardErrorEvaluator : Evaluator
{
    private readonly Evaluator _statistic;
    private readonly double[][] _perRun;
    private readonly double[] _masses;
    private double _mass;

    public StandardErrorEvaluator(Evaluator statistic, int outputs)
        : base(statistic.Resample)
    {
        RunLayout layout = Resample.Layout;
        _statistic = statistic;
        _perRun = [.. Enumerable.Range(0, outputs).Select(_ => new double[layout.MaxRuns])];
        _masses = [.. Enumerable.Range(0, layout.MaxRuns).Select(run => Resample.MassOf(run))];
        _mass = Reductions.Sum(_masses);
    }

    public override void Load()
    {
        _statistic.Load();
        if (Resample.Layout.Block is null)
        {
            TensorPrimitives.ConvertTruncating<int, double>(Resample.Lengths.AsSpan(0, Resample.RunCount), _masses);
            _mass = Resample.Size;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Evaluate(Span<double> result)
    {
        if (!_statistic.TryInfluence(_perRun))
        {
            result.Fill(double.NaN);
            return;
        }

        for (int output = 0; output < result.Length; output++)
        {
            Span<double> sums = _perRun[output].AsSpan(0, Resample.RunCount);
            if (Resample.Strata is { } strata)
            {
                strata.Centre(sums, _masses);
            }
            else
            {
                TensorPrimitives.MultiplyAdd<double>(_masses.AsSpan(0, sums.Length), -Reductions.Sum(sums) / _mass, sums, sums);
            }

            result[output] = Math.Sqrt(Reductions.Dot(sums, sums)) / _mass;
        }
    }
}
