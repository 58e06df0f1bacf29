using StatGen.CompilerServices;

namespace StatGen;

/// <summary>The finished batches of one generated method, ready for its calls.</summary>
internal sealed class PartTables(PartSums sums)
{
    public PartPlan Plan { get; } = sums.Plan;

    /// <summary>By scope.</summary>
    public MomentTable[] Moments { get; } = [.. sums.Plan.Scopes.Select(scope => new MomentTable(sums.Moments[scope.Number], scope))];

    /// <summary>By scope, and by the place among its ranked kernels.</summary>
    public RankTable[][] Ranks { get; } =
    [
        .. from scope in sums.Plan.Scopes
        select scope.Ranked.Zip(sums.Values[scope.Number], (kernel, values) => new RankTable(values, HasTails(scope, kernel))).ToArray(),
    ];

    private static bool HasTails(Scope scope, int kernel) => scope.Calls.Any(call => call.Verb == Verb.TailMean && call.First == kernel);
}
