using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;

namespace StatGen.Generator.Analysis;

/// <summary>Recognises what code does with an <c>Empirical</c>.</summary>
internal static class VerbCalls
{
    private static readonly string[] Verbs = ["Mean", "Variance", "Covariance", "Correlation", "Median", "Quantile", "TailMean"];

    /// <summary>The verbs that the library has a method for, which finds any table by its kernel's key.</summary>
    private static readonly string[] NamedVerbs = ["Share", "Where", "Ranks", "PairMean", "MaxDrawdown"];

    public static bool IsVerb(IInvocationOperation call) =>
        call.TargetMethod.ContainingType.IsEmpirical() && (Verbs.Contains(call.TargetMethod.Name) || HasOwnMethod(call));

    public static bool HasOwnMethod(IInvocationOperation verb) => NamedVerbs.Contains(verb.TargetMethod.Name);

    /// <summary>Whether a value is known to be what <c>Where</c> gave, here or as the first value of a local.</summary>
    public static bool IsSubset(IOperation? value) =>
        value switch
        {
            IInvocationOperation { TargetMethod.Name: "Where" } call => IsVerb(call),
            ILocalReferenceOperation { Local: var local } => LocalFunctions.Initializer(local, value.SemanticModel!)
                is IInvocationOperation first
                && IsSubset(first),
            _ => false,
        };

    /// <summary>
    /// Whether a call gives the <c>Empirical</c> to another method. A local function is part of the method that holds it.
    /// </summary>
    public static bool HandsOn(IInvocationOperation call) =>
        !call.TargetMethod.ContainingType.IsEmpirical()
        && call.TargetMethod.MethodKind != MethodKind.LocalFunction
        && (call.Instance?.Type.IsEmpirical() == true || call.Arguments.Any(argument => argument.Value.Type.IsEmpirical()));

    /// <summary>Whether it is <c>f[0]</c> in <c>f[0].Length</c> or <c>f[0].Columns</c>, which reads no data.</summary>
    public static bool IsAskedForShape(IOperation window) =>
        window
            is IPropertyReferenceOperation
            {
                Arguments: [{ Value.ConstantValue.Value: 0 }],
                Parent: IPropertyReferenceOperation asked
            } first
        && first.Instance?.Type.IsEmpirical() == true
        && asked.Property.Name is "Length" or "Columns";

    public static bool ReadsWindows(IOperation code) =>
        code switch
        {
            IForEachLoopOperation loop => VariableUses.Unconverted(loop.Collection).Type.IsEmpirical(),
            IPropertyReferenceOperation { Property.IsIndexer: true } read => read.Instance?.Type.IsEmpirical() == true
                && !IsAskedForShape(read),
            IImplicitIndexerReferenceOperation read => read.Instance.Type.IsEmpirical(),
            _ => false,
        };

    /// <summary>Some code, and that of each of the project's methods to which it hands the <c>Empirical</c>, however indirectly.</summary>
    public static List<IOperation> WithHelpers(IOperation code)
    {
        List<IOperation> reached = [code];
        HashSet<ISymbol> seen = new(SymbolEqualityComparer.Default);
        for (int next = 0; next < reached.Count; next++)
        {
            reached.AddRange([
                .. reached[next]
                    .Descendants()
                    .OfType<IInvocationOperation>()
                    .Where(call => HandsOn(call) && seen.Add(Sources.Declared(call.TargetMethod)))
                    .SelectMany(call => Sources.CodeOf(call.TargetMethod, code.SemanticModel!.Compilation)),
            ]);
        }

        return reached;
    }
}
