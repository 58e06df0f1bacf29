using System.Numerics.Tensors;

namespace StatGen;

/// <summary>Sums a <see cref="TermStatistic"/>'s terms over one worker's resample: from the table, or without one term by term.</summary>
internal sealed class TermEvaluator(TermStatistic statistic, Resample resample, SumTable? table) : Evaluator(resample)
{
    private readonly ITermFunction _function = statistic.CreateFunction();
    private readonly double[] _means = new double[table?.Width ?? statistic.Terms];
    private readonly double? _weight = resample.Layout.Weights is { } weights ? Reductions.Sum(weights) : null;
    private double[][]? _slopes;
    private double[]? _term;
    private double[]? _drawn;
    private double[]? _runSums;
    private bool _exists;

    public override void Load()
    {
        double mass = _weight ?? Resample.Size;
        table?.Sum(Resample, _means);
        for (int term = 0; term < statistic.Terms; term++)
        {
            _means[term] = (table is null ? Reductions.Sum(RunSums(term)) : _means[term]) / mass;
        }

        _exists = _function.TryLoad(_means);
    }

    public override void Evaluate(Span<double> result)
    {
        for (int output = 0; output < result.Length; output++)
        {
            result[output] = _exists ? statistic.Estimate[output] + _function.Change(output) : double.NaN;
        }
    }

    public override bool TryInfluence(double[][] perRun)
    {
        if (!_exists)
        {
            return false;
        }

        double[][] slopes = _slopes ??= NewSlopes();
        for (int output = 0; output < perRun.Length; output++)
        {
            Span<double> sums = perRun[output].AsSpan(0, Resample.RunCount);
            sums.Clear();
            Array.Clear(slopes[output]);
            _function.Gradient(output, slopes[output]);
            table?.Project(Resample, slopes[output], sums);
        }

        // With no table, each term is written once for all outputs.
        for (int term = 0; table is null && term < statistic.Terms; term++)
        {
            Cancellation.Check();
            ReadOnlySpan<double> ofTerm = RunSums(term);
            for (int output = 0; output < perRun.Length; output++)
            {
                Span<double> sums = perRun[output].AsSpan(0, Resample.RunCount);
                TensorPrimitives.MultiplyAdd(ofTerm, slopes[output][term], sums, sums);
            }
        }

        return true;
    }

    private double[][] NewSlopes() => [.. statistic.Names.Select(_ => new double[_means.Length])];

    private ReadOnlySpan<double> RunSums(int term)
    {
        statistic.WriteTerm(term, _term ??= new double[Resample.Windows.Count]);
        Resample.Gather(_term, _drawn ??= new double[Resample.Capacity]);
        Resample.SumByRun(_drawn, _runSums ??= new double[Resample.Layout.MaxRuns]);
        return _runSums.AsSpan(0, Resample.RunCount);
    }
}
