namespace StatGen.Simulations;

/// <summary>The comparisons of models as published: circular blocks, with the data's standard error in every replicate.</summary>
internal sealed class TextbookComparison
{
    private const int Replicates = 199;

    private readonly double[][] _columns;
    private readonly int _rows;

    /// <summary>For each column, its mean in each replicate less its mean in the data.</summary>
    private readonly double[][] _deviations;

    /// <param name="columns">The losses. A benchmark is the last column.</param>
    /// <param name="random">Draws the blocks.</param>
    public TextbookComparison(double[][] columns, Random random)
    {
        (_columns, _rows) = (columns, columns[0].Length);
        _deviations = [.. columns.Select(_ => new double[Replicates])];
        double[] means = [.. columns.Select(column => column.Average())];
        int length = TextbookTests.BlockLength(_rows);
        for (int replicate = 0; replicate < Replicates; replicate++)
        {
            for (int t = 0, row = 0; t < _rows; t++)
            {
                row = t % length == 0 ? random.Next(_rows) : row + 1;
                row = row == _rows ? 0 : row;
                for (int column = 0; column < columns.Length; column++)
                {
                    _deviations[column][replicate] += (columns[column][row] - means[column]) / _rows;
                }
            }
        }
    }

    public bool RealityCheck() => PValue([.. AgainstBenchmark().Select(gap => gap with { Error = 1 })]) <= 0.05;

    public bool Spa()
    {
        double threshold = -Math.Sqrt(2 * Math.Log(Math.Log(_rows)));
        Gap[] gaps = [.. AgainstBenchmark().Select(gap => gap.Ratio < threshold ? gap with { Handicap = gap.Mean } : gap)];
        return gaps.Any(gap => gap.Ratio > 0) && PValue(gaps) <= 0.05;
    }

    /// <summary>Whether the first step names a model.</summary>
    public bool StepM() => PValue([.. AgainstBenchmark()]) <= 0.05;

    public bool AllEqual() => PValue(Pairs([.. Enumerable.Range(0, _columns.Length)])) <= 0.05;

    /// <summary>The columns in the 90% confidence set.</summary>
    public List<int> ConfidenceSet()
    {
        List<int> left = [.. Enumerable.Range(0, _columns.Length)];
        while (left.Count > 1)
        {
            Gap[] pairs = Pairs(left);
            if (PValue(pairs) > 0.1)
            {
                break;
            }

            left.Remove(pairs.MaxBy(gap => gap.Ratio).Rival);
        }

        return left;
    }

    private IEnumerable<Gap> AgainstBenchmark() =>
        Enumerable.Range(0, _columns.Length - 1).Select(model => Compare(model, _columns.Length - 1));

    private Gap[] Pairs(List<int> models) =>
        [.. from model in models from rival in models where model != rival select Compare(model, rival)];

    private Gap Compare(int model, int rival)
    {
        double[] gains = [.. _columns[rival].Zip(_columns[model], (a, b) => a - b)];
        return new(model, rival, gains.Average(), TextbookTests.Error(gains));
    }

    private double PValue(Gap[] gaps)
    {
        double observed = gaps.Max(gap => gap.Ratio);
        double Pivot(Gap gap, int i) => (_deviations[gap.Rival][i] - _deviations[gap.Model][i] + gap.Handicap) / gap.Error;
        int asExtreme = Enumerable.Range(0, Replicates).Count(i => gaps.Max(gap => Pivot(gap, i)) >= observed);
        return (1.0 + asExtreme) / (Replicates + 1);
    }

    private readonly record struct Gap(int Model, int Rival, double Mean, double Error, double Handicap = 0)
    {
        public double Ratio => Mean / Error;
    }
}
