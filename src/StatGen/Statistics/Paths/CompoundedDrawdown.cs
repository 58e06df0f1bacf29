namespace StatGen;

/// <summary>
/// The form of <see cref="BuiltIn.MaxDrawdown"/>. Runs of the data are answered from a table of stretches. The method on a span defines
/// the value, and serves the series that a model writes, where the verb would need a logarithm for each row.
/// </summary>
internal sealed class CompoundedDrawdown(IStatisticForm onSpan) : IStatisticForm
{
    public bool TakesASpan => true;

    public CompilerServices.IEmpiricalStatistic Lowered() => throw new NeedOfWindows(NeedOfWindows.Path);

    public BoundStatistic Bind(WindowSet windows, IReadOnlyList<string> names) => new Bound(onSpan.Bind(windows, names));

    private sealed class Bound(BoundStatistic plain) : BoundStatistic(plain.Windows, plain.Names)
    {
        public override double[] Estimate => plain.Estimate;

        public override Smoothness Smoothness => Smoothness.Opaque;

        public override Evaluator CreateDirectEvaluator(Resample resample) => plain.CreateDirectEvaluator(resample);

        public override Func<Resample, Evaluator> Prepare(RunLayout layout, TableMemory memory)
        {
            double[] factors = Array.ConvertAll(Windows.FirstRows(0), periodReturn => Math.Max(0, 1 + periodReturn));
            var table = DrawdownTable<Compounded>.Of(factors, layout, memory);
            return table is null ? CreateDirectEvaluator : resample => new FromTable(table, resample);
        }
    }

    private sealed class FromTable(DrawdownTable<Compounded> table, Resample resample) : Evaluator(resample)
    {
        public override void Evaluate(Span<double> result) => result[0] = 1 - table.Lowest(Resample);
    }
}
