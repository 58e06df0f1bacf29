using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;
using StatGen.Generator.Analysis;
using StatGen.Generator.Model;

namespace StatGen.Generator.Lowering;

/// <summary>The kernel that <c>Ranks</c> returns. The library has a struct for it, to which the delegate converts.</summary>
internal static class RankKernels
{
    public const string Type = $"{Runtime.Services}.RankKernel";

    public static LoweredKernel Kernel { get; } =
        new(new("", "", []) { Name = Type, VectorCode = "" }, "")
        {
            IsPure = true,
            Variation = Miss.Ranks,
            NoKey = Miss.Ranks,
        };

    public static bool IsCall(IOperation? value) =>
        value is IInvocationOperation { TargetMethod.Name: "Ranks" } call && VerbCalls.IsVerb(call);

    public static string Creation(string ranks) => $"new {Type}({ranks})";

    /// <summary>The locals that are given ranks once, and are only called or used as kernels.</summary>
    public static IEnumerable<ISymbol> LocalsOf(IOperation body, VariableUses uses) =>
        from declared in body.Descendants().OfType<IVariableDeclaratorOperation>()
        where IsCall(declared.Initializer?.Value)
        where uses.Of(declared.Symbol).All(use => VariableUses.IsCalled(use) || LocalFunctions.IsGivenAsKernel(use))
        select declared.Symbol;
}
