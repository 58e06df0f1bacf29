namespace StatGen;

/// <summary>What is wrong with the paths at single steps. Each fault has one warning, which names all the steps that have it.</summary>
internal sealed class StepWarnings
{
    private const int MostStretchesNamed = 4;

    private readonly int _firstStep;
    private readonly int _steps;
    private readonly List<(Warning Warning, bool[] AtStep)> _found = [];

    /// <param name="estimates">That of each step.</param>
    /// <param name="steps">The paths at each step.</param>
    /// <param name="firstStep">The number in the name of the first.</param>
    /// <param name="mayBeFixed">Whether equal paths need no warning, because the model fixes them or has said that it has no noise.</param>
    public StepWarnings(double[] estimates, double[][] steps, int firstStep, bool mayBeFixed)
    {
        (_firstStep, _steps) = (firstStep, steps.Length);
        ReplicateSet[] sets = Array.ConvertAll(steps, values => new ReplicateSet(values));
        int mostFailed = sets.Max(set => set.Failed);
        string upTo = sets.All(set => set.Failed == 0 || set.Failed == mostFailed) ? "" : "up to ";
        Add(WarningKind.NotFinite, step => !double.IsFinite(estimates[step]), "the estimate is not finite.");
        Add(
            WarningKind.FailedReplicates,
            step => sets[step].Failed > 0,
            Invariant.Text($"{upTo}{mostFailed} of {steps[0].Length} replicates failed, because a refit or a value was not finite. ")
                + "They stay out of the standard error and the intervals."
        );
        Add(WarningKind.TooFewReplicates, step => sets[step].Count == 1, "there is one replicate, which cannot show a spread.");
        Add(
            WarningKind.NoVariation,
            step => !mayBeFixed && sets[step].Count > 1 && Rounding.IsConstant(sets[step].Values),
            "all paths are equal, so the standard error is 0 and intervals have no width. The model may fit most rows exactly."
        );
    }

    public IEnumerable<Warning> At(int step) => _found.Where(found => found.AtStep[step]).Select(found => found.Warning);

    /// <summary>Such as "t+1 to t+3, t+7".</summary>
    public static string Name(IReadOnlyList<bool> atStep, int firstStep)
    {
        List<string> stretches = [];
        for (int step = 0, start = 0; step < atStep.Count; step++)
        {
            start = step > 0 && atStep[step - 1] ? start : step;
            if (atStep[step] && (step + 1 == atStep.Count || !atStep[step + 1]))
            {
                string last = Invariant.Text($"t+{firstStep + step}");
                stretches.Add(start == step ? last : Invariant.Text($"t+{firstStep + start} to {last}"));
            }
        }

        string named = string.Join(", ", stretches.Take(MostStretchesNamed));
        return stretches.Count > MostStretchesNamed ? Invariant.Text($"{named} and later steps, {atStep.Count(has => has)} in all") : named;
    }

    private void Add(WarningKind kind, Func<int, bool> hasFault, string finding)
    {
        bool[] atStep = [.. Enumerable.Range(0, _steps).Select(hasFault)];
        if (atStep.Contains(true))
        {
            _found.Add((new(kind, $"At {Name(atStep, _firstStep)}, {finding}"), atStep));
        }
    }
}
