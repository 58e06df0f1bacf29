using StatGen.Generator.Model;

namespace StatGen.Generator.Lowering;

/// <summary>A kernel as the calls that use it see it.</summary>
/// <param name="Model">Its struct, which equal kernels share.</param>
/// <param name="Creation">The expression that gives it where the call stands.</param>
internal sealed record LoweredKernel(KernelModel Model, string Creation)
{
    /// <summary>Why its values can differ between replicates; null where they cannot.</summary>
    public Miss? Variation { get; init; }

    /// <summary>Whether it has no effects, and reads nothing but the window and what it captures.</summary>
    public bool IsPure { get; init; }

    /// <summary>Why a call with it cannot be keyed; null where it can.</summary>
    public Miss? NoKey { get; init; }

    /// <summary>The expression that gives it from the statistic's arguments alone; null where there is none.</summary>
    public string? FromArguments { get; init; }

    /// <summary>Why a verb of it cannot be answered from a table that is found at run time; null where it can.</summary>
    public Miss? MissOf(bool isMoment) => isMoment && Model.Polynomial is not null ? null : Variation ?? NoKey;
}
