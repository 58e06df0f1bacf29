using StatGen.CompilerServices;

namespace StatGen;

/// <summary>The root theta of mean psi(x, theta) = 0. Each resample is solved afresh, starting from the estimate.</summary>
internal sealed class EquationForm(IEstimatingEquation equation, double[] start) : IStatisticForm
{
    public BoundStatistic Bind(WindowSet windows, IReadOnlyList<string> names)
    {
        CheckSizes(windows, names.Count);
        IEstimatingEquation code = SelfContained.CopyOf(equation);
        EquationRoot root = EquationRoot.Find(code, Resample.Whole(windows), start, out SolveOutcome outcome) ?? throw Failure(outcome);
        return new Bound(windows, names, root.Theta, resample => root.CreateSolver(code, resample))
        {
            IsSelfContained = code is ISelfContained,
        };
    }

    private void CheckSizes(WindowSet windows, int unknowns)
    {
        if (start.Length != unknowns)
        {
            throw Guard.Error(
                nameof(start),
                $"start has {start.Length} value(s), but the equation has {unknowns} unknown(s) (the statistic's Outputs)."
            );
        }

        if ((long)unknowns * windows.Count > Limits.MaxRows)
        {
            throw Guard.Error(
                "series",
                $"The equation has {unknowns} unknowns and series has {windows.Count} windows. "
                    + $"The solver keeps a value for each pair, and the limit is {Limits.MaxRows} (Limits.MaxRows)."
            );
        }
    }

    private ArgumentException Failure(SolveOutcome outcome)
    {
        string from = string.Join(", ", start.Select(value => Invariant.Text($"{value}")));
        string message = outcome switch
        {
            SolveOutcome.NotFinite => $"The estimating equation cannot be solved: psi is not finite on this series at start = [{from}].",
            SolveOutcome.Singular => $"The estimating equation cannot be solved from start = [{from}]: its Jacobian is singular. "
                + "Check that every unknown changes psi smoothly and that no equation repeats another. "
                + "Centre the data, and start near the root.",
            _ => $"The estimating equation did not converge from start = [{from}]. "
                + "Check that it has a root and that psi is continuous in theta, and start near the root.",
        };
        string ofOrder =
            outcome == SolveOutcome.NotFinite || start.Length == 1
                ? ""
                : " From a poor start, write each psi[j] so that it is positive where theta[j] is too small.";
        return Guard.Error(nameof(start), $"{message}{ofOrder}");
    }

    private sealed class Bound(WindowSet windows, IReadOnlyList<string> names, double[] root, Func<Resample, EquationSolver> createSolver)
        : BoundStatistic(windows, names)
    {
        public override double[] Estimate => root;

        public override Smoothness Smoothness => Smoothness.Differentiable;

        public override Evaluator CreateDirectEvaluator(Resample resample) => new EquationEvaluator(createSolver(resample), resample, root);
    }

    private sealed class EquationEvaluator(EquationSolver solver, Resample resample, double[] estimate) : Evaluator(resample)
    {
        private readonly double[] _root = new double[estimate.Length];

        public override void Evaluate(Span<double> result)
        {
            if (!TrySolve(result))
            {
                result.Fill(double.NaN);
            }
        }

        public override bool TryInfluence(double[][] perRun)
        {
            bool isSolved = TrySolve(_root);
            for (int unknown = 0; isSolved && unknown < _root.Length; unknown++)
            {
                Resample.SumByRun(solver.Influence(unknown), perRun[unknown]);
            }

            return isSolved;
        }

        private bool TrySolve(Span<double> root)
        {
            estimate.CopyTo(root);
            return solver.Solve(root, learn: false) == SolveOutcome.Solved;
        }
    }
}
