using StatGen.CompilerServices;

namespace StatGen;

/// <summary>The root on the data, with what the <see cref="EquationSolver"/> learned there for the replicates.</summary>
internal sealed record EquationRoot(double[] Theta, double[] Units, double[] Widths, double[][] Directions)
{
    /// <summary>
    /// Newton's method goes first, so a root that it reaches is the one taken. Where it fails, a <see cref="DampedSearch"/> finds it a
    /// better start. Null where that fails too, and the outcome is then that of the start as given.
    /// </summary>
    public static EquationRoot? Find(IEstimatingEquation code, Resample whole, double[] start, out SolveOutcome outcome)
    {
        EquationRoot? root = ByNewton(code, whole, start, out outcome);
        return outcome == SolveOutcome.NotFinite ? null : root ?? AfterSearch(sign: 1) ?? AfterSearch(sign: -1);

        EquationRoot? AfterSearch(int sign) =>
            new DampedSearch(code, whole, start.Length, sign).Approach(start) is { } near ? ByNewton(code, whole, near, out _) : null;
    }

    public EquationSolver CreateSolver(IEstimatingEquation code, Resample resample) => new(code, resample, Units, Widths, Directions);

    private static EquationRoot? ByNewton(IEstimatingEquation code, Resample whole, double[] start, out SolveOutcome outcome)
    {
        double[] units = EquationJacobian.FirstUnits(start);
        var root = new EquationRoot([.. start], units, EquationJacobian.FirstWidths(start), EquationDirections.Axes(start.Length));
        EquationSolver solver = root.CreateSolver(code, whole);
        outcome = solver.Solve(root.Theta, learn: true);
        if (outcome != SolveOutcome.Solved)
        {
            return null;
        }

        if (start.Length == 1)
        {
            return root;
        }

        // The first solution shows better directions for the Jacobian. They are kept if they lead to a solution too.
        double[][] better = EquationDirections.Uncorrelated([.. start.Select((_, unknown) => solver.Influence(unknown).ToArray())]);
        var refined = new EquationRoot([.. root.Theta], [.. root.Units], [.. root.Widths], better);
        return refined.CreateSolver(code, whole).Solve(refined.Theta, learn: true) == SolveOutcome.Solved ? refined : root;
    }
}
