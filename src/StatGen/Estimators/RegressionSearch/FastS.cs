using System.Numerics.Tensors;
using StatGen.Robust;

namespace StatGen;

/// <summary>
/// The search for the plane of least M-scale (Salibian-Barrera and Yohai, 2006): each of many elemental fits gets one
/// reweighting step, and the best few are iterated to convergence. Many rows are searched in small random groups.
/// </summary>
internal static class FastS
{
    private const int Finalists = 5;
    private const int Groups = 5;
    private const int FinalistsOfGroup = 2;
    private const int StepsInGroup = 10;
    private const int FinalistsOfAllGroups = 3;

    /// <summary>A candidate's first step needs only a rough scale.</summary>
    private const double RoughScale = 0.25;

    /// <summary>A steeper plane swallows y in rounding, and could pass for an exact fit.</summary>
    private const double Steepest = 1e12;

    public static RegressionSolution Fit(RegressionDesign design, RobustRegressionOptions options)
    {
        var stream = new RandomStream(options.Seed, 0);
        var reweighting = new Reweighting(design, Bisquare.HalfBreakdown, options.CancellationToken);
        int subsets = options.Subsets ?? RandomStarts.DefaultCount(design.Count),
            groupSize = Math.Max(400, 20 * design.Count);
        List<RegressionSolution> finalists =
            design.Rows > Groups * groupSize
                ? SearchInGroups(design, reweighting, subsets, groupSize, ref stream, options.CancellationToken)
                : Search(design, reweighting, subsets, Finalists, ref stream);

        List<RegressionSolution> best = [];
        foreach (RegressionSolution finalist in finalists)
        {
            Rank(best, reweighting.Descend(finalist, fixedScale: false, options.MaxIterations), 1);
        }

        return best.Count > 0
            ? best[0]
            : throw Guard.Error(
                "y",
                $"Every plane tried is over {Steepest:G2} times as steep as the spread of y. Remove the rows where y is that far out."
            );
    }

    private static List<RegressionSolution> Search(
        RegressionDesign design,
        Reweighting reweighting,
        int subsets,
        int keep,
        ref RandomStream stream
    )
    {
        var elemental = new ElementalSubsets(design);
        double[] theta = new double[design.Count];
        List<RegressionSolution> best = [];
        for (int i = 0; i < subsets && elemental.TryDraw(ref stream, theta); i++)
        {
            if (!(Math.Abs(TensorPrimitives.MaxMagnitude<double>(theta)) < Steepest))
            {
                continue;
            }

            double toBeat = best.Count == keep ? best[^1].Scale : double.PositiveInfinity;
            reweighting.MoveTo(theta);
            double scale = reweighting.Scale(best.Count > 0 ? 2 * best[0].Scale : 1, RoughScale);
            if (scale > 0)
            {
                reweighting.Reweight(theta, scale);

                // One pass shows whether the scale would be smaller, without solving for it.
                if (reweighting.SumOfRho(toBeat) > design.ScaleTarget)
                {
                    continue;
                }

                scale = reweighting.Scale(scale);
            }

            if (scale == 0)
            {
                return [new(design, theta, 0)];
            }

            Rank(best, new(design, [.. theta], scale), keep);
        }

        return best;
    }

    private static List<RegressionSolution> SearchInGroups(
        RegressionDesign design,
        Reweighting onAllRows,
        int subsets,
        int groupSize,
        ref RandomStream stream,
        CancellationToken cancellation
    )
    {
        var elemental = new ElementalSubsets(design);
        List<RegressionSolution> best = [];
        for (int number = 0; number < Groups; number++)
        {
            RegressionDesign group = design.Subset(DrawGroup(design, elemental, groupSize, ref stream));
            var onGroup = new Reweighting(group, Bisquare.HalfBreakdown, cancellation);
            foreach (RegressionSolution found in Search(group, onGroup, ((subsets - 1) / Groups) + 1, FinalistsOfGroup, ref stream))
            {
                double[] theta = found.Theta;
                double scale = found.Scale;
                onGroup.MoveTo(theta);
                for (int step = 0; step < StepsInGroup && scale > 0; step++)
                {
                    onGroup.Reweight(theta, scale);
                    scale = onGroup.Scale(scale);
                }

                onAllRows.MoveTo(theta);
                Rank(best, new(design, theta, onAllRows.Scale(scale)), FinalistsOfAllGroups);
            }
        }

        return best;
    }

    /// <summary>Random rows, among them a few non-singular subsets, which bring in the rows of any rare dummy.</summary>
    private static int[] DrawGroup(RegressionDesign design, ElementalSubsets elemental, int size, ref RandomStream stream)
    {
        const int Subsets = 5;
        HashSet<int> rows = [];
        double[] theta = new double[design.Count];
        for (int i = 0; i < Subsets && elemental.TryDraw(ref stream, theta); i++)
        {
            rows.UnionWith(elemental.Rows);
        }

        while (rows.Count < size)
        {
            rows.Add(stream.NextInt(design.Rows));
        }

        return [.. rows.Order()];
    }

    private static void Rank(List<RegressionSolution> best, RegressionSolution candidate, int keep) =>
        RandomStarts.Rank(best, candidate, keep, solution => solution.Scale);
}
