using StatGen.CompilerServices;

namespace StatGen;

/// <summary>A function of the resampled series, in order. Each replicate is copied into the worker's one buffer.</summary>
internal sealed class SpanForm(ISpanStatistic code) : IStatisticForm
{
    public static SpanForm Of(Func<ReadOnlySpan<double>, double> statistic) => Of((values, result) => result[0] = statistic(values));

    public static SpanForm Of(SpanOutputs<double> statistic) => new(new Function(statistic));

    public bool TakesASpan => true;

    public BoundStatistic Bind(WindowSet windows, IReadOnlyList<string> names)
    {
        ISpanStatistic own = SelfContained.CopyOf(code);
        return new OpaqueStatistic(windows, names, resample => new SpanEvaluator(own, resample))
        {
            IsSelfContained = code is ISelfContained,
        };
    }

    private sealed class Function(SpanOutputs<double> statistic) : ISpanStatistic
    {
        public void AsWritten(Span<double> values, Span<double> result) => statistic(values, result);

        public void Resample(ReplicateLoop replicates)
        {
            while (replicates.MoveNext())
            {
                AsWritten(replicates.Values, replicates.Result);
            }
        }
    }
}

internal sealed class SpanEvaluator(ISpanStatistic code, Resample resample) : Evaluator(resample)
{
    private readonly double[] _values = new double[resample.Capacity];

    public Span<double> Values => _values.AsSpan(0, Resample.Size);

    public override void Load()
    {
        WindowSet windows = Resample.Windows;
        if (windows is { Stride: 1, Choice: null })
        {
            Resample.Gather(windows.Series.Column(0), _values);
            return;
        }

        ReadOnlySpan<int> order = Resample.Order;
        for (int i = 0; i < order.Length; i++)
        {
            _values[i] = windows[order[i]][0];
        }
    }

    public override void Evaluate(Span<double> result) => code.AsWritten(Values, result);

    public override void Run(ReplicateLoop replicates) => code.Resample(replicates);
}
