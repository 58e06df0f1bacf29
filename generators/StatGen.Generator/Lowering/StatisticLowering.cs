using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;
using StatGen.Generator.Analysis;
using StatGen.Generator.Copying;
using StatGen.Generator.Diagnostics;
using StatGen.Generator.Model;
using StatGen.Generator.Parsing;

namespace StatGen.Generator.Lowering;

/// <summary>Lowers one statistic with all of its helpers, and holds what they share: names, kernels and the table.</summary>
internal sealed class StatisticLowering
{
    /// <summary>A recursive helper that wraps its kernel at each level would have no end of copies.</summary>
    private const int MostRoutines = 64;

    private readonly IMethodSymbol _method;
    private readonly IOperation _body;
    private readonly DiagnosticList _diagnostics;
    private readonly NameScope _members;
    private readonly KernelStructs _kernels;
    private readonly Dictionary<string, string> _helpers = [];
    private readonly List<RoutineModel> _routines = [];
    private readonly List<string> _tableKernels = [];
    private readonly List<TableEntry> _tableEntries = [];
    private bool _hasKeys;
    private string? _whyNoStream;

    /// <param name="syntax">The declaration that has the attribute.</param>
    /// <param name="model">That of its file.</param>
    /// <param name="body">The method's code, which may be in another part of the type.</param>
    /// <param name="diagnostics">Where hints go.</param>
    public StatisticLowering(MethodDeclarationSyntax syntax, SemanticModel model, IOperation body, DiagnosticList diagnostics)
    {
        (_method, _body, _diagnostics) = (model.GetDeclaredSymbol(syntax)!, body, diagnostics);
        Declarations = [syntax, .. VerbCalls.WithHelpers(body).Select(code => code.Syntax).Where(other => other != syntax)];
        IEnumerable<SyntaxToken> tokens = Declarations.SelectMany(declaration => declaration.DescendantTokens());
        Identifiers = [.. tokens.Where(token => token.IsKind(SyntaxKind.IdentifierToken)).Select(token => token.ValueText).Distinct()];
        _members = new NameScope(Identifiers, name => !model.LookupSymbols(syntax.Identifier.SpanStart, name: name).IsEmpty);
        _kernels = new KernelStructs(_members);
        Relocator = new Relocator(syntax, model, new PrivateMembers(Home, model.Compilation, _members));
    }

    /// <summary>The statistic and its helpers.</summary>
    public IReadOnlyList<SyntaxNode> Declarations { get; }

    /// <summary>Every name in them, which generated names must avoid.</summary>
    public IReadOnlyList<string> Identifiers { get; }

    public INamedTypeSymbol Home => _method.ContainingType;

    public Relocator Relocator { get; }

    public Body Lower(Form form)
    {
        ReportHints(form);
        if (form != Form.Empirical)
        {
            ReportClosures(_body, []);
            return Body.AsWritten();
        }

        if (Relocator.Obstacle(Routine.CodeOf(_body), _body) is { } obstacle)
        {
            _diagnostics.Add(
                Rules.MissedTable,
                _method.Locations[0],
                $"Each verb call of '{_method.Name}'",
                obstacle,
                Miss.AsWritten(obstacle).Advice
            );
            ReportClosures(_body, []);
            return Body.AsWritten($"The method runs as written, because {obstacle}.");
        }

        var lowering = new RoutineLowering(this, new Routine(_body, BindArguments(), Relocator));
        RoutineModel own = lowering.Lower(_members.Take("Lowered"));
        if (!lowering.HasLowered)
        {
            return Body.AsWritten(own.Comments.Count == 0 ? ["The method runs as written, because it calls no verb."] : own.Comments);
        }

        return new([own, .. _routines], [])
        {
            Kernels = [.. _kernels.All],
            TableEntries = [.. _tableEntries],
            TableKernels = [.. _tableKernels],
            HasKeys = _hasKeys,
            WhyNoStream = _whyNoStream,
            Accessors = [.. Relocator.Privates.Classes],
        };
    }

    /// <summary>The name of a helper's copy for these bindings; null where there are too many copies.</summary>
    public string? LowerHelper(IOperation body, IReadOnlyList<Binding> bindings)
    {
        ISymbol helper = body.SemanticModel!.GetDeclaredSymbol(body.Syntax)!;
        string identity = string.Join("\n", [helper.GetDocumentationCommentId(), .. bindings.Select(binding => binding.Identity)]);
        if (!_helpers.TryGetValue(identity, out string? name) && _helpers.Count < MostRoutines)
        {
            _helpers[identity] = name = _members.Take("Lowered" + helper.Name);
            int place = _routines.Count;
            RoutineModel copy = new RoutineLowering(this, new Routine(body, bindings, Relocator)).Lower(name);
            _routines.Insert(
                place,
                copy with
                {
                    Comments = [$"A copy of {helper.ContainingType.ToDisplayString()}.{helper.Name}.", .. copy.Comments],
                }
            );
        }

        return name;
    }

    /// <summary>Names for the inside of one generated method.</summary>
    public NameScope Locals() => new(Identifiers);

    public string ArgumentName(int position) => _method.Parameters[position].ToVariable().Name;

    public KernelModel Register(KernelModel kernel, IEnumerable<int?> arguments) => _kernels.Register(kernel, string.Join(",", arguments));

    public void UseKeys(IEnumerable<LoweredKernel> kernels)
    {
        _hasKeys = true;
        kernels.Select(kernel => kernel.Model).ToList().ForEach(_kernels.UseKey);
    }

    /// <summary>The number of a call among those whose tables are known before any run. Equal calls share one.</summary>
    public int PlaceInTable(string verb, LoweredKernel[] kernels)
    {
        // A stream tells by their keys whether two accumulators were made with the same arguments.
        Array.ForEach(kernels, kernel => _kernels.UseKey(kernel.Model));
        return Place(_tableEntries, new TableEntry(verb, [.. kernels.Select(kernel => Place(_tableKernels, kernel.FromArguments!))]));
    }

    /// <summary>Notes a step that sums cannot answer.</summary>
    public void NeedsRows(string step) => _whyNoStream ??= $"{step} needs the rows themselves";

    public void Report(SyntaxNode place, string subject, Miss miss)
    {
        if (miss == Miss.Ranks)
        {
            return;
        }

        bool isInHelper = !_body.Syntax.Contains(place);
        string whole = isInHelper ? $"{subject}, as '{_method.Name}' uses it," : subject;
        _diagnostics.Add(Rules.MissedTable, place.GetLocation(), whole, miss.Reason, miss.Advice);
    }

    public void ReportClosures(IOperation code, HashSet<SyntaxNode> moved)
    {
        foreach (
            IAnonymousFunctionOperation lambda in code.Descendants()
                .OfType<IAnonymousFunctionOperation>()
                .Where(found => !moved.Contains(found.Syntax))
        )
        {
            if (VariableUses.CapturedBy(lambda).FirstOrDefault(variable => variable is not ILocalSymbol { IsConst: true }) is { } captured)
            {
                _diagnostics.Add(Rules.AllocatingLambda, lambda.Syntax.GetLocation(), captured.Name);
            }
        }
    }

    private void ReportHints(Form form)
    {
        IParameterSymbol data = Sources.Declared(_method).Parameters[0];
        foreach (VerbHint hint in form == Form.Equation ? [] : new VerbHints(_body, data).Find())
        {
            _diagnostics.Add(Rules.VerbIsFaster, hint.Place, hint.Work, hint.Verbs, form == Form.Empirical ? "" : "take an Empirical and ");
        }
    }

    private static int Place<T>(List<T> list, T item)
    {
        if (!list.Contains(item))
        {
            list.Add(item);
        }

        return list.IndexOf(item);
    }

    /// <summary>Two arguments may refer to the same object, so none that refers to anything is steady unless all are only read.</summary>
    private Binding[] BindArguments()
    {
        IParameterSymbol[] parameters = [.. Sources.Declared(_method).Parameters];
        bool IsArgument(IParameterSymbol parameter) => SignatureReader.RoleOf(parameter) == Role.Argument;
        bool allAreOnlyRead = parameters
            .Where(parameter => IsArgument(parameter) && !parameter.Type.IsPlainValue())
            .All(parameter => new ReadOnlyUse(_body.SemanticModel!.Compilation).OnlyReads(_body, parameter));
        return
        [
            .. parameters.Select(parameter =>
                IsArgument(parameter) && (allAreOnlyRead || parameter.Type.IsPlainValue())
                    ? new Binding(Argument: parameter.Ordinal)
                    : new()
            ),
        ];
    }
}
