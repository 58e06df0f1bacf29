using System.Numerics.Tensors;

namespace StatGen;

/// <summary>
/// The differences, or the ratios, of a statistic's outputs on two series whose rows belong together. Both sides get the same runs and
/// keep their own tables, and the influence follows from theirs by the chain rule.
/// </summary>
/// <remarks>
/// Its own windows hold the differences of the sides' columns, and then their sums. The default rule looks in those for long memory. What
/// the sides share shows in the sums, and widens the interval only as far as the influence follows them, which it does not if that cancels.
/// </remarks>
internal sealed class PairedStatistic : BoundStatistic
{
    private readonly BoundStatistic _first;
    private readonly BoundStatistic _second;
    private readonly bool _isRatio;

    /// <summary>The two must have their windows in the same places.</summary>
    public PairedStatistic(BoundStatistic first, BoundStatistic second, bool isRatio)
        : base(DifferencesAndSums(first.Windows, second.Windows, isRatio), [.. first.Names.Select(name => NameOf(name, isRatio))])
    {
        (_first, _second, _isRatio, IsSelfContained) = (first, second, isRatio, first.IsSelfContained && second.IsSelfContained);
        Estimate = Combined(first.Estimate, second.Estimate);
    }

    public override double[] Estimate { get; }

    /// <summary>No interval of a comparison needs a replicate's own gradient.</summary>
    public override Smoothness Smoothness =>
        _first.Smoothness == Smoothness.Opaque || _second.Smoothness == Smoothness.Opaque ? Smoothness.Opaque : Smoothness.Weighable;

    public override bool IsTabled => _first.IsTabled && _second.IsTabled;

    public override bool HasQuantile => _first.HasQuantile || _second.HasQuantile;

    public override bool OffersInfluence => _first.OffersInfluence && _second.OffersInfluence;

    public override double[][] Influence => field ??= [.. Enumerable.Range(0, Outputs).Select(InfluenceOn)];

    public override string? DoubtOfInfluence(int output) =>
        OffersInfluence ? _first.DoubtOfInfluence(output) ?? _second.DoubtOfInfluence(output) ?? base.DoubtOfInfluence(output) : null;

    public override IEnumerable<ExtremeShare> FindExtremeShares() =>
        [
            .. _first.FindExtremeShares().Select(share => share.Through(moved => Combined(moved, _second.Estimate))),
            .. _second.FindExtremeShares().Select(share => share.Through(moved => Combined(_first.Estimate, moved))),
        ];

    public override bool TryDetach() => IsSelfContained = _first.TryDetach() && _second.TryDetach();

    public override IReadOnlyList<double[]> DependenceSeries() => [.. _first.DependenceSeries(), .. _second.DependenceSeries()];

    public override Func<Resample, Evaluator> Prepare(RunLayout layout, TableMemory memory)
    {
        (Func<Resample, Evaluator> first, Func<Resample, Evaluator> second) = (
            _first.Prepare(layout, memory),
            _second.Prepare(layout, memory)
        );
        return resample => new PairedEvaluator(this, resample, first, second);
    }

    public override Evaluator CreateDirectEvaluator(Resample resample) =>
        new PairedEvaluator(this, resample, _first.CreateDirectEvaluator, _second.CreateDirectEvaluator);

    private static string NameOf(string name, bool isRatio) => isRatio ? $"the ratio of {name}" : $"the difference in {name}";

    /// <summary>For a ratio, a positive column of the second is scaled to the first's mean, so that a common factor cancels.</summary>
    private static WindowSet DifferencesAndSums(WindowSet first, WindowSet second, bool isRatio)
    {
        (Series a, Series b) = (first.Series, second.Series);
        double[] values = new double[2 * a.Rows * a.Columns];
        for (int column = 0; column < a.Columns; column++)
        {
            double scale = isRatio && IsPositive(a, column) && IsPositive(b, column) ? a.MeanOfKnown(column) / b.MeanOfKnown(column) : 1;
            TensorPrimitives.MultiplyAdd(b.Column(column), -scale, a.Column(column), values.AsSpan(column * a.Rows, a.Rows));
            TensorPrimitives.MultiplyAdd(b.Column(column), scale, a.Column(column), values.AsSpan((a.Columns + column) * a.Rows, a.Rows));
        }

        var both = new Series(values, a.Rows, 2 * a.Columns) { HasGaps = a.HasGaps };
        var windows = new WindowSet(both, first.Dimension, first.Stride);
        return first.Choice is { } choice ? windows.Only(choice) : windows;

        static bool IsPositive(Series series, int column) =>
            !(TensorPrimitives.MinNumber(series.Column(column)) < 0) && series.MeanOfKnown(column) > 0;
    }

    private double[] InfluenceOn(int output)
    {
        double[] series = new double[Windows.Count];
        TensorPrimitives.MultiplyAdd<double>(
            _second.Influence[output],
            _isRatio ? -Estimate[output] : -1,
            _first.Influence[output],
            series
        );
        TensorPrimitives.Divide(series, _isRatio ? _second.Estimate[output] : 1, series);
        return series;
    }

    private double[] Combined(double[] first, double[] second)
    {
        double[] both = [.. first];
        Combine(both, second);
        return both;
    }

    /// <summary>Replaces the first side's outputs.</summary>
    private void Combine(Span<double> first, ReadOnlySpan<double> second)
    {
        for (int output = 0; output < first.Length; output++)
        {
            first[output] = _isRatio ? first[output] / second[output] : first[output] - second[output];
        }
    }

    private sealed class PairedEvaluator(
        PairedStatistic statistic,
        Resample resample,
        Func<Resample, Evaluator> createFirst,
        Func<Resample, Evaluator> createSecond
    ) : Evaluator(resample)
    {
        private readonly Evaluator _first = createFirst(resample.On(statistic._first.Windows));
        private readonly Evaluator _second = createSecond(resample.On(statistic._second.Windows));
        private readonly double[] _ofSecond = new double[statistic.Outputs];

        public override void Load()
        {
            _first.Resample.Follow(Resample);
            _first.Load();
            _second.Resample.Follow(Resample);
            _second.Load();
        }

        public override void Evaluate(Span<double> result)
        {
            Array.Clear(_ofSecond);
            _first.Evaluate(result);
            _second.Evaluate(_ofSecond);
            statistic.Combine(result, _ofSecond);
        }
    }
}
