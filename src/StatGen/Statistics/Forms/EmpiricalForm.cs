using StatGen.CompilerServices;

namespace StatGen;

/// <summary>A functional of the windows' empirical distribution.</summary>
internal sealed class EmpiricalForm(IEmpiricalStatistic code) : IStatisticForm
{
    public static EmpiricalForm Of(WindowOutputs statistic) => new(new Unlowered(statistic));

    /// <summary>The same statistic with nothing lowered: the meaning that the lowered code must keep.</summary>
    public EmpiricalForm AsWritten() => new(new Unlowered(code.AsWritten));

    public IEmpiricalStatistic Lowered() => code is Unlowered ? throw new NeedOfWindows(NeedOfWindows.Lambda) : SelfContained.CopyOf(code);

    public BoundStatistic Bind(WindowSet windows, IReadOnlyList<string> names) =>
        new Bound(code is Unlowered lambda ? new Unlowered(lambda.Method) : SelfContained.CopyOf(code), windows, names)
        {
            IsSelfContained = code is ISelfContained,
        };

    private sealed class Bound : BoundStatistic
    {
        private readonly Once<(IEmpiricalStatistic Code, KernelColumns Columns)> _lowered;
        private readonly Unlowered? _lambda;
        private readonly Once<MomentTerms> _terms;
        private readonly Once<VerbSurvey> _survey;
        private readonly Once<VerbInfluence> _influence;
        private readonly Once<GradientRule[]> _rules;

        public Bound(IEmpiricalStatistic code, WindowSet windows, IReadOnlyList<string> names)
            : base(windows, names)
        {
            _lambda = code as Unlowered;
            var whole = Resample.Whole(windows);
            var asWritten = new Unlowered(code.AsWritten);
            var evaluator = new EmpiricalEvaluator(asWritten, whole, new KernelColumns(asWritten), Outputs);
            _lowered = new(() => Lower(code, whole, evaluator.Buffers));
            _terms = new(() => new(_lowered.Value.Columns));
            _survey = new(() => Direct(whole).Survey());
            _influence = new(() => new(Direct(Resample.Whole(windows)).Probe()));
            _rules = new(ChooseRules);
            Estimate = (code.SortsPairs ? Direct(whole) : evaluator).EvaluateOnce(Outputs);
        }

        public override double[] Estimate { get; }

        public override Smoothness Smoothness => _survey.Value.Smoothness;

        public override bool IsTabled => _survey.Value.IsTabled;

        public override bool HasQuantile => _survey.Value.HasQuantile;

        public override IReadOnlyList<CallSign> Signs => _survey.Value.Signs;

        public override int? SmallestSubset => _survey.Value.SmallestSubset;

        public override IEnumerable<ExtremeShare> FindExtremeShares() =>
            _survey.Value.HasExtremeShare ? ExtremeShares.Of(observer => Direct(Resample.Whole(Windows)).Observe(observer)) : [];

        public override double[][] Influence => OffersInfluence ? _influence.Value.Series : base.Influence;

        public override bool OffersInfluence => _survey.Value.CanBeProbed;

        public override string? DoubtOfInfluence(int output) =>
            OffersInfluence ? _influence.Value.Doubts[output] ?? base.DoubtOfInfluence(output) : null;

        public override Func<double> Reweighing(int output, double[] weights, Direction direction)
        {
            if (Outputs == 1 || !OffersInfluence)
            {
                return base.Reweighing(output, weights, direction);
            }

            EmpiricalEvaluator evaluator = Direct(Resample.Weighted(Windows, weights, neverInterpolates: true));
            (var part, double[] result) = (new PartialRun(_influence.Value.CallsBeside(output)), new double[Outputs]);
            return () => evaluator.EvaluatePart(output, part, result);
        }

        public override bool TryDetach()
        {
            if (!IsSelfContained && _lambda is not null && LambdaSnapshot.Of(_lambda.Method) is { } snapshot)
            {
                (_lambda.Method, IsSelfContained) = (snapshot, true);
            }

            return IsSelfContained;
        }

        public override Func<Resample, Evaluator> Prepare(RunLayout layout, TableMemory memory)
        {
            (IEmpiricalStatistic code, KernelColumns columns) = _lowered.Value;
            var tables = new VerbTables(columns, _terms.Value, layout, memory, verb => _survey.Value.Probabilities(verb));
            return resample => new EmpiricalEvaluator(code, resample, columns, Outputs, tables, TotalsFor(resample))
            {
                GradientRules = _rules,
            };

            TableTotals? TotalsFor(Resample resample) => tables.Sums is { } sums ? new(_terms.Value, sums, resample) : null;
        }

        public override Evaluator CreateDirectEvaluator(Resample resample) => Direct(resample);

        /// <summary>A quantile varies as the share of windows below it does, so that indicator stands in for its influence.</summary>
        public override IReadOnlyList<double[]> DependenceSeries()
        {
            if (!HasQuantile || Smoothness == Smoothness.Opaque)
            {
                return base.DependenceSeries();
            }

            EmpiricalEvaluator evaluator = Direct(Resample.OneByOne(Windows));
            List<double[]> indicators = evaluator.CollectIndicators();
            return [.. InfluenceBy(evaluator).Where(series => Reductions.IndexOfNonFinite(series) < 0), .. indicators];
        }

        private (IEmpiricalStatistic, KernelColumns) Lower(IEmpiricalStatistic code, Resample whole, ReadOnlySpan<double[]?> spare)
        {
            var columns = new KernelColumns(code, spare);
            try
            {
                columns.Fill(whole, useVectors: false);
                if (code.HasKeys)
                {
                    var engine = new VerbEngine(whole, columns, tables: null, totals: null) { Recorder = new(columns, whole) };
                    code.Evaluate(new Empirical(engine), new double[Outputs]);
                }

                return (code, columns);
            }
            catch (Exception exception) when (Cancellation.IsRefusal(exception))
            {
                // The method as written has just run without this exception, so it comes from a kernel in a branch
                // that was not taken. If a replicate takes that branch, the user will see the exception then.
                var asWritten = new Unlowered(code.AsWritten);
                return (asWritten, new KernelColumns(asWritten));
            }
        }

        private GradientRule[] ChooseRules() =>
            [.. InfluenceBy(Direct(Resample.OneByOne(Windows))).Select((nudged, output) => _influence.Value.RuleFor(output, nudged))];

        private EmpiricalEvaluator Direct(Resample resample)
        {
            (IEmpiricalStatistic code, KernelColumns columns) = _lowered.Value;
            if (resample.Windows.Series != Windows.Series)
            {
                return new EmpiricalEvaluator(code, resample, new KernelColumns(code), Outputs) { SeriesIsRewritten = true };
            }

            // A probe of the influence runs the statistic many times, and the data's own sums save it a loop for each polynomial.
            bool usesSums = resample is { IsWhole: true, Layout.Weights: null } && columns.Verbs.Any(call => call.Expanded is not null);
            return new EmpiricalEvaluator(code, resample, columns, Outputs, totals: usesSums ? new(_terms.Value, null, resample) : null);
        }
    }

    private sealed class Unlowered(WindowOutputs method) : IEmpiricalStatistic
    {
        public WindowOutputs Method { get; set; } = method;

        public void AsWritten(Empirical f, Span<double> result) => Method(f, result);

        public void Resample(ReplicateLoop replicates)
        {
            while (replicates.MoveNext())
            {
                Method(replicates.Windows, replicates.Result);
            }
        }
    }
}
