namespace StatGen;

/// <summary>A statistic that reads its resample value by value, so that all there is to it is an evaluator.</summary>
internal sealed class OpaqueStatistic(WindowSet windows, IReadOnlyList<string> names, Func<Resample, Evaluator> createEvaluator)
    : BoundStatistic(windows, names)
{
    public override double[] Estimate { get; } = createEvaluator(Resample.Whole(windows)).EvaluateOnce(names.Count);

    public override Smoothness Smoothness => Smoothness.Opaque;

    public override Evaluator CreateDirectEvaluator(Resample resample) => createEvaluator(resample);
}
