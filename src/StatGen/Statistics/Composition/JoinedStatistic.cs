namespace StatGen;

/// <summary>Statistics of one output each, on the same windows, as one statistic. It can do what all of them can.</summary>
internal sealed class JoinedStatistic : BoundStatistic
{
    private readonly BoundStatistic[] _parts;

    public JoinedStatistic(BoundStatistic[] parts, IReadOnlyList<string> names)
        : base(parts[0].Windows, names)
    {
        (_parts, IsSelfContained) = (parts, parts.All(part => part.IsSelfContained));
        Estimate = [.. parts.Select(part => part.Estimate[0])];
    }

    public override double[] Estimate { get; }

    public override Smoothness Smoothness => _parts.Max(part => part.Smoothness);

    public override bool IsTabled => _parts.All(part => part.IsTabled);

    public override bool HasQuantile => _parts.Any(part => part.HasQuantile);

    public override int? SmallestSubset => _parts.Min(part => part.SmallestSubset);

    public override bool OffersInfluence => _parts.All(part => part.OffersInfluence);

    public override double[][] Influence => field ??= [.. _parts.Select(part => part.Influence[0])];

    public override IReadOnlyList<CallSign> Signs =>
        [.. from part in _parts from sign in part.Signs select sign with { Users = Array.ConvertAll(_parts, other => other == part) }];

    public override string? DoubtOfInfluence(int output) => OffersInfluence ? _parts[output].DoubtOfInfluence(0) : null;

    public override IEnumerable<ExtremeShare> FindExtremeShares() =>
        from part in _parts.Index()
        from share in part.Item.FindExtremeShares()
        select share.Through(moved => [.. Estimate[..part.Index], moved[0], .. Estimate[(part.Index + 1)..]]);

    public override bool TryDetach() => IsSelfContained = _parts.All(part => part.TryDetach());

    public override IReadOnlyList<double[]> DependenceSeries() => [.. _parts.SelectMany(part => part.DependenceSeries())];

    public override Func<Resample, Evaluator> Prepare(RunLayout layout, TableMemory memory)
    {
        Func<Resample, Evaluator>[] makers = Array.ConvertAll(_parts, part => part.Prepare(layout, memory));
        return resample => new JoinedEvaluator(Array.ConvertAll(makers, create => create(resample)));
    }

    public override Evaluator CreateDirectEvaluator(Resample resample) =>
        new JoinedEvaluator(Array.ConvertAll(_parts, part => part.CreateDirectEvaluator(resample)));

    private sealed class JoinedEvaluator(Evaluator[] parts) : Evaluator(parts[0].Resample)
    {
        private readonly double[][] _ofOne = new double[1][];

        public override bool TakesSpan => parts.Any(part => part.TakesSpan);

        public override void Load() => Array.ForEach(parts, static part => part.Load());

        public override void Evaluate(Span<double> result)
        {
            for (int output = 0; output < parts.Length; output++)
            {
                parts[output].Evaluate(result.Slice(output, 1));
            }
        }

        public override bool TryInfluence(double[][] perRun)
        {
            bool exists = true;
            for (int output = 0; exists && output < parts.Length; output++)
            {
                _ofOne[0] = perRun[output];
                exists = parts[output].TryInfluence(_ofOne);
            }

            return exists;
        }
    }
}
