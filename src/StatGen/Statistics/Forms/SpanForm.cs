using StatGen.CompilerServices;

namespace StatGen;

/// <summary>A function of the resampled series, in order. Each replicate is copied into the worker's one buffer.</summary>
internal sealed class SpanForm(ISpanStatistic code) : IStatisticForm
{
    public static SpanForm Of(Func<ReadOnlySpan<double>, double> statistic) => new(new Function(statistic));

    public BoundStatistic Bind(WindowSet windows, IReadOnlyList<string> names) =>
        new Bound(SelfContained.CopyOf(code), windows, names) { IsSelfContained = code is ISelfContained };

    private sealed class Bound : BoundStatistic
    {
        private readonly ISpanStatistic _code;

        public Bound(ISpanStatistic code, WindowSet windows, IReadOnlyList<string> names)
            : base(windows, names)
        {
            _code = code;
            Estimate = CreateDirectEvaluator(Resample.Whole(windows)).EvaluateOnce(Outputs);
        }

        public override double[] Estimate { get; }

        public override Smoothness Smoothness => Smoothness.Opaque;

        public override Evaluator CreateDirectEvaluator(Resample resample) => new SpanEvaluator(_code, resample);
    }

    private sealed class Function(Func<ReadOnlySpan<double>, double> statistic) : ISpanStatistic
    {
        public void AsWritten(Span<double> values, Span<double> result) => result[0] = statistic(values);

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
