using System.Numerics.Tensors;
using StatGen.CompilerServices;

namespace StatGen;

/// <summary>A generated method on a stream. Its windows are the batches, so the whole default rule works on it unchanged.</summary>
/// <param name="tables">The method's sums.</param>
/// <param name="watcher">It sees the run that gives the estimate.</param>
internal sealed class StreamedForm(PartTables tables, StreamWatcher? watcher = null) : IStatisticForm
{
    public BoundStatistic Bind(WindowSet windows, IReadOnlyList<string> names) =>
        new Bound(tables, watcher, windows, names) { IsSelfContained = tables.Plan.Code is ISelfContained };

    private sealed class Bound : BoundStatistic
    {
        private readonly PartTables _tables;
        private readonly Once<double[][]> _influence;
        private readonly Once<CallSign[]> _signs;

        public Bound(PartTables tables, StreamWatcher? watcher, WindowSet windows, IReadOnlyList<string> names)
            : base(windows, names)
        {
            (_tables, _influence, _signs) = (tables, new(FindInfluence), new(FindSigns));
            Estimate = OnAll(watcher).EvaluateOnce(Outputs);
        }

        public override double[] Estimate { get; }

        public override Smoothness Smoothness => Smoothness.Weighable;

        public override string Method => "bootstrap of a stream";

        public override bool OffersInfluence => true;

        public override bool HasQuantile => _tables.Plan.Scopes.Any(scope => scope.Calls.Any(call => call.Verb == Verb.Quantile));

        public override int? SmallestSubset => _tables.Moments.Skip(1).Min(table => (int?)int.CreateSaturating(table.Totals[0]));

        public override double[][] Influence => _influence.Value;

        public override IReadOnlyList<CallSign> Signs => _signs.Value;

        public override IEnumerable<ExtremeShare> FindExtremeShares() =>
            ExtremeShares.Of(shares =>
                OnAll(new() { OnShare = (share, windows) => shares.OnShare(share, (long)windows) }).TryEvaluateOnce(Outputs)
            );

        public override IReadOnlyList<double[]> DependenceSeries() =>
            Enumerable.Range(0, Outputs).All(HasInfluence) ? Influence : base.DependenceSeries();

        public override Evaluator CreateDirectEvaluator(Resample resample) => new BatchEvaluator(_tables, resample, watcher: null);

        private BatchEvaluator OnAll(StreamWatcher? watcher) => new(_tables, Resample.Whole(Windows), watcher);

        /// <summary>A batch's influence is the change between counting it a half more and a half less.</summary>
        private double[][] FindInfluence()
        {
            double[] weights = [.. Enumerable.Repeat(1.0, Windows.Count)];
            var evaluator = new BatchEvaluator(_tables, Resample.Weighted(Windows, weights), new() { IsLinear = true });
            double[][] influence = [.. Names.Select(_ => new double[Windows.Count])];
            for (int batch = 0; batch < weights.Length; weights[batch++] = 1)
            {
                foreach (int side in (ReadOnlySpan<int>)[-1, 1])
                {
                    weights[batch] = 1 + (side / 2.0);
                    foreach ((int output, double value) in evaluator.TryEvaluateOnce(Outputs).Index())
                    {
                        influence[output][batch] += side * weights.Length * (value - Estimate[output]);
                    }
                }
            }

            Array.ForEach(influence, series => TensorPrimitives.Subtract(series, Reductions.Mean(series), series));
            return influence;
        }

        private CallSign[] FindSigns()
        {
            HashSet<RankCall> calls = [];
            OnAll(StreamWatcher.Listing(calls)).TryEvaluateOnce(Outputs);
            return
            [
                .. from call in calls
                where VerbSurvey.IsThin(call.IsTail ? call.P : Math.Min(call.P, 1 - call.P), call.Table.Whole.Count)
                let without = OnAll(StreamWatcher.Moving(call, double.NaN)).TryEvaluateOnce(Outputs)
                select new CallSign([])
                {
                    Probability = call.P,
                    SubsetSize = int.CreateSaturating(call.Table.Whole.Count),
                    Users = [.. Estimate.Zip(without, (before, after) => !before.Equals(after))],
                },
            ];
        }
    }

    private sealed class BatchEvaluator : Evaluator
    {
        private readonly IEmpiricalStatistic _code;
        private readonly double[] _weights;
        private readonly WeighedVerbs _verbs;

        public BatchEvaluator(PartTables tables, Resample resample, StreamWatcher? watcher)
            : base(resample)
        {
            (_code, _weights) = (tables.Plan.Code!, new double[resample.Windows.Count]);
            _verbs = new(tables, tables.Plan.Scopes[0], _weights, watcher);
        }

        public override void Load()
        {
            Array.Clear(_weights);
            ReadOnlySpan<int> order = Resample.Order;
            double[]? given = Resample.Layout.Weights;
            for (int place = 0; place < order.Length; place++)
            {
                _weights[order[place]] += given is null ? 1 : given[place];
            }

            _verbs.Load();
        }

        public override void Evaluate(Span<double> result) => _code.Evaluate(new(_verbs), result);
    }
}
