using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;
using StatGen.Generator.Diagnostics;
using StatGen.Generator.Model;

namespace StatGen.Generator.Parsing;

/// <summary>Finds a method's verb calls, and cuts its body open at those that can be lowered.</summary>
internal sealed class BodyReader(IMethodSymbol method, MethodDeclarationSyntax syntax, IOperation operation, DiagnosticList diagnostics)
{
    private static readonly string[] Verbs = ["Mean", "Variance", "Covariance", "Correlation", "Median", "Quantile", "TailMean"];

    private readonly Dictionary<SyntaxNode, (int Number, SyntaxNode? Probability)> _lowered = [];
    private readonly List<SyntaxNode> _movedKernels = [];
    private readonly List<VerbCall> _calls = [];
    private readonly List<string> _notes = [];

    public Body Read(Form form)
    {
        Body body = form == Form.Empirical ? ReadVerbs() : Body.AsWritten();
        foreach (IAnonymousFunctionOperation lambda in operation.Descendants().OfType<IAnonymousFunctionOperation>())
        {
            if (
                !_movedKernels.Contains(lambda.Syntax)
                && VariableUses.CapturedBy(lambda).FirstOrDefault(variable => variable is not ILocalSymbol { IsConst: true })
                    is { } captured
            )
            {
                diagnostics.Add(Rules.AllocatingLambda, lambda.Syntax.GetLocation(), captured.Name);
            }
        }

        return body;
    }

    private static bool IsVerb(IInvocationOperation call) =>
        call.TargetMethod.ContainingType.IsEmpirical() && Verbs.Contains(call.TargetMethod.Name);

    private Body ReadVerbs()
    {
        SyntaxNode code = (SyntaxNode?)syntax.Body ?? syntax.ExpressionBody!;
        IInvocationOperation[] calls =
        [
            .. operation.Descendants().OfType<IInvocationOperation>().Where(IsVerb).OrderBy(call => call.Syntax.SpanStart),
        ];
        ReportHelpers();
        var uses = new VariableUses(operation);
        string? obstacle = uses.IsReassigned(method.Parameters[0])
            ? $"it assigns to '{method.Parameters[0].Name}'"
            : MovableSyntax.Obstacle(code, operation);
        if (calls.Length == 0 || obstacle is not null)
        {
            if (calls.Length > 0)
            {
                diagnostics.Add(Rules.MissedTable, syntax.Identifier.GetLocation(), $"Each verb call of '{method.Name}'", obstacle!);
            }

            return Body.AsWritten($"The method runs as written, because {(calls.Length == 0 ? "it calls no verb itself" : obstacle)}.");
        }

        var kernels = new KernelReader(method, uses);
        foreach (IInvocationOperation call in calls)
        {
            ReadCall(call, kernels);
        }

        return new Body([.. _calls.Count == 0 ? [] : Cut(code)], [.. _calls], [.. _notes]);
    }

    private void ReportHelpers()
    {
        foreach (IInvocationOperation call in operation.Descendants().OfType<IInvocationOperation>())
        {
            bool isHandedOn = call.Arguments.Any(argument => argument.Value.Type.IsEmpirical());
            if (isHandedOn && call.TargetMethod.MethodKind != MethodKind.LocalFunction)
            {
                string subject = $"Each verb call inside '{call.TargetMethod.Name}'";
                diagnostics.Add(Rules.MissedTable, call.Syntax.GetLocation(), subject, "a helper runs as written");
            }
        }
    }

    private void ReadCall(IInvocationOperation call, KernelReader reader)
    {
        string source = SourceCopier.Summary(call.Syntax);
        IArgumentOperation? probability = call.Arguments.FirstOrDefault(argument => argument.Parameter!.Type.IsDouble());
        IOperation[] arguments =
        [
            .. call
                .Arguments.Where(argument => argument != probability)
                .OrderBy(argument => argument.Parameter!.Ordinal)
                .Select(argument => argument.Value),
        ];
        (KernelModel? Kernel, string? Obstacle)[] kernels = [.. arguments.Select(reader.Read)];
        string? obstacle = SymbolEqualityComparer.Default.Equals(VariableUses.VariableOf(call.Instance!), method.Parameters[0])
            ? kernels.Select(kernel => kernel.Obstacle).FirstOrDefault(reason => reason is not null)
            : $"it is not called on '{method.Parameters[0].Name}' itself";
        if (obstacle is not null)
        {
            _notes.Add($"{source}: as written, because {obstacle}.");
            diagnostics.Add(Rules.MissedTable, call.Syntax.GetLocation(), $"'{source}'", obstacle);
            return;
        }

        var lowered = new VerbCall(call.TargetMethod.Name, source, [.. kernels.Select(kernel => kernel.Kernel!)]);
        _lowered.Add(call.Syntax, (_calls.Count, probability?.Value.Syntax.FirstAncestorOrSelf<ArgumentSyntax>()!.Expression));
        _movedKernels.AddRange(arguments.Select(argument => ((IDelegateCreationOperation)argument).Target.Syntax));
        _calls.Add(lowered);
        if (lowered.Variation is { } variation)
        {
            diagnostics.Add(Rules.MissedTable, call.Syntax.GetLocation(), $"'{source}'", $"its kernel {variation}");
        }
    }

    private List<BodyPart> Cut(SyntaxNode code)
    {
        var copier = new SourceCopier(code);
        List<BodyPart> parts = [];
        Copy(code, code);
        parts.Add(new BodyPart(copier.Take() + (syntax.Body is null ? ";" : "")));
        return parts;

        void Copy(SyntaxNodeOrToken item, SyntaxNode within)
        {
            if (item.AsNode() is not { } node)
            {
                copier.Append(item.AsToken(), within);
            }
            else if (_lowered.TryGetValue(node, out (int Number, SyntaxNode? Probability) call))
            {
                copier.Append(node.GetLeadingTrivia(), within);

                // In the hole of an interpolated string, the colons of 'global::' would start a format.
                bool needsBrackets = node.Ancestors().Any(outer => outer is InterpolationSyntax);
                parts.Add(new BodyPart(copier.Take() + (needsBrackets ? "(" : ""), Starts: call.Number));
                if (call.Probability is { } probability)
                {
                    Copy(probability, probability);
                }

                parts.Add(new BodyPart(copier.Take(), Ends: call.Number));
                if (needsBrackets)
                {
                    parts.Add(new BodyPart(")"));
                }

                copier.Append(node.GetTrailingTrivia(), within);
            }
            else
            {
                foreach (SyntaxNodeOrToken child in node.ChildNodesAndTokens())
                {
                    Copy(child, within);
                }
            }
        }
    }
}
