namespace StatGen;

/// <summary>
/// A function of the user's own records, one for each row of the series. A replicate's are copied into the worker's one buffer.
/// </summary>
internal sealed class RecordForm<T>(T[] records, SpanOutputs<T> statistic) : IStatisticForm
{
    public BoundStatistic Bind(WindowSet windows, IReadOnlyList<string> names) =>
        new OpaqueStatistic(windows, names, resample => new RecordEvaluator(records, statistic, resample)) { IsSelfContained = false };

    private sealed class RecordEvaluator(T[] records, SpanOutputs<T> statistic, Resample resample) : Evaluator(resample)
    {
        private readonly T[] _drawn = new T[resample.Capacity];

        public override void Load()
        {
            WindowSet rows = Resample.Windows;
            ReadOnlySpan<int> order = Resample.Order;
            for (int i = 0; i < order.Length; i++)
            {
                _drawn[i] = records[rows.RowOf(order[i])];
            }
        }

        public override void Evaluate(Span<double> result) => statistic(_drawn.AsSpan(0, Resample.Size), result);
    }
}
