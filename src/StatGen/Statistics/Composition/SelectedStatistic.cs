using System.Numerics.Tensors;

namespace StatGen;

/// <summary>
/// A function of a statistic's outputs on one data set. A replicate is the source's own, from its tables, and the influence is the
/// source's by the chain rule.
/// </summary>
internal sealed class SelectedStatistic : BoundStatistic
{
    /// <summary>The slopes on the two sides of the estimate may differ by this share of the whole rise, before it is a corner.</summary>
    private const double MostBend = 0.25;

    private readonly BoundStatistic _source;
    private readonly Selector _selector;
    private readonly Once<double[]> _steps;
    private readonly Once<(double[][] Series, string? Doubt)> _influence;

    public SelectedStatistic(BoundStatistic source, Selector selector, IReadOnlyList<string> names)
        : base(source.Windows, names)
    {
        (_source, _selector, IsSelfContained) = (source, selector, false);
        Estimate = [AtEstimate().Value];
        _steps = new(() => SelectorSlopes.StepsFor(source));
        _influence = new(Chain);
    }

    public override double[] Estimate { get; }

    public override Smoothness Smoothness => _source.Smoothness;

    public override string Method => _source.Method;

    public override bool IsTabled => _source.IsTabled;

    public override bool HasQuantile => _source.HasQuantile;

    public override int? SmallestSubset => _source.SmallestSubset;

    public override bool OffersInfluence => _source.OffersInfluence;

    public override IReadOnlyList<CallSign> Signs => field ??= SignsOfUsedOutputs();

    public override double[][] Influence => OffersInfluence ? _influence.Value.Series : base.Influence;

    public override string? DoubtOfInfluence(int output) =>
        OffersInfluence ? _influence.Value.Doubt ?? base.DoubtOfInfluence(output) : null;

    public override IEnumerable<ExtremeShare> FindExtremeShares() =>
        _source.FindExtremeShares().Select(share => share.Through(moved => [_selector.TryApply(new(_source.Names, moved))]));

    public override bool TryDetach() => IsSelfContained = IsSelfContained || (_source.TryDetach() && _selector.TryDetach());

    public override Func<Resample, Evaluator> Prepare(RunLayout layout, TableMemory memory)
    {
        Func<Resample, Evaluator> create = _source.Prepare(layout, memory);
        return resample => new SelectingEvaluator(create(resample), this);
    }

    public override Evaluator CreateDirectEvaluator(Resample resample) =>
        new SelectingEvaluator(_source.CreateDirectEvaluator(resample), this);

    public override Func<double> Reweighing(int output, double[] weights, Direction direction)
    {
        if (_source.Outputs > 1)
        {
            return base.Reweighing(output, weights, direction);
        }

        (Func<double> evaluate, SelectorSlopes function) = (_source.Reweighing(0, weights, direction), AtEstimate());
        return () =>
        {
            function.Inputs[0] = evaluate();
            return function.ValueOrNaN;
        };
    }

    public override IReadOnlyList<double[]> DependenceSeries() =>
        Smoothness == Smoothness.Differentiable ? base.DependenceSeries() : _source.DependenceSeries();

    private SelectorSlopes AtEstimate()
    {
        var function = new SelectorSlopes(_selector, _source.Names);
        _source.Estimate.CopyTo(function.Inputs);
        return function;
    }

    private CallSign[] SignsOfUsedOutputs()
    {
        int[] used = _source.Outputs == 1 ? [0] : [.. Enumerable.Range(0, _source.Outputs).Where(AtEstimate().Uses)];
        return [.. _source.Signs.Where(sign => used.Any(sign.Concerns)).Select(sign => sign with { Users = null })];
    }

    private (double[][], string?) Chain()
    {
        (SelectorSlopes function, double[] series) = (AtEstimate(), new double[Windows.Count]);
        (double rise, double bend) = (0, 0);
        string? doubt = null;
        foreach ((int input, double step) in _steps.Value.Index())
        {
            (double below, double above) = function.Rises(input, step);
            if (below != 0 || above != 0)
            {
                TensorPrimitives.MultiplyAdd<double>(_source.Influence[input], (below + above) / (2 * step), series, series);
                (rise, bend) = (rise + Math.Abs(below) + Math.Abs(above), bend + Math.Abs(above - below));
                doubt ??= _source.DoubtOfInfluence(input);
            }
        }

        doubt ??= bend > MostBend * rise ? "its function has a corner, a step or a turning point at the estimate" : null;
        if (doubt is not null)
        {
            Array.Fill(series, double.NaN);
        }

        return ([series], doubt);
    }

    private sealed class SelectingEvaluator(Evaluator source, SelectedStatistic statistic) : Evaluator(source.Resample)
    {
        private readonly SelectorSlopes _function = statistic.AtEstimate();
        private double[][]? _perRun;

        public override bool TakesSpan => source.TakesSpan;

        public override void Load() => source.Load();

        public override void Evaluate(Span<double> result)
        {
            EvaluateSource();
            result[0] = _function.Value;
        }

        public override bool TryInfluence(double[][] perRun)
        {
            _perRun ??= Buffers(perRun[0].Length);
            if (!statistic.OffersInfluence || !source.TryInfluence(_perRun))
            {
                return false;
            }

            EvaluateSource();
            Array.Clear(perRun[0]);
            double[] steps = statistic._steps.Value;
            for (int input = 0; input < steps.Length; input++)
            {
                if (_function.Slope(input, steps[input]) is not 0 and var slope)
                {
                    TensorPrimitives.MultiplyAdd<double>(_perRun[input], slope, perRun[0], perRun[0]);
                }
            }

            return true;
        }

        private double[][] Buffers(int length) => Array.ConvertAll(_function.Inputs, _ => new double[length]);

        private void EvaluateSource()
        {
            Array.Clear(_function.Inputs);
            source.Evaluate(_function.Inputs);
        }
    }
}
