using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;
using StatGen.Generator.Analysis;
using StatGen.Generator.Copying;
using StatGen.Generator.Formulas;
using StatGen.Generator.Model;

namespace StatGen.Generator.Lowering;

/// <summary>Turns one lambda or method group into a struct, with its vector form, its key and its polynomial where it has them.</summary>
internal sealed class KernelLowering
{
    private readonly StatisticLowering _statistic;
    private readonly Routine _routine;
    private readonly IOperation _kernel;
    private readonly KernelNeeds _needs;
    private readonly KernelObstacles _obstacles;
    private readonly string _window;

    /// <summary>The name of a pair kernel's second parameter.</summary>
    private readonly string? _other;

    /// <summary>For a condition, the name of the local function that may hold it.</summary>
    private readonly string? _condition;
    private readonly (string Key, string Terms) _parameters;

    /// <summary>The read-only statics that it reads, such as arrays, whose contents belong in its key.</summary>
    private readonly List<(ISymbol Member, ITypeSymbol Type)> _statics = [];

    private KernelLowering(StatisticLowering statistic, Routine routine, IOperation kernel, ITypeSymbol? type)
    {
        (_statistic, _routine, _kernel) = (statistic, routine, kernel);
        _needs = new KernelNeeds(kernel, routine.Functions);
        _obstacles = new KernelObstacles(routine, kernel, _needs);
        NameScope names = statistic.Locals();
        _window = NameOf(0, "window");
        _other = type.IsPairKernel() ? NameOf(1, "other") : null;
        _condition = type.IsCondition() ? names.Take("Holds") : null;
        _parameters = (names.Take("key"), names.Take("terms"));

        string NameOf(int parameter, string otherwise) =>
            kernel is IAnonymousFunctionOperation lambda && !lambda.Symbol.Parameters[parameter].IsDiscard
                ? lambda.Symbol.Parameters[parameter].Name
                : names.Take(otherwise);
    }

    private string Window => KnownTypes.Escape(_window);

    private string? Other => _other is null ? null : KnownTypes.Escape(_other);

    private Compilation Compilation => _routine.Model.Compilation;

    /// <summary>The kernel that an argument gives, or else why it must stay a delegate.</summary>
    public static (LoweredKernel? Kernel, string? Obstacle) Of(IOperation argument, Routine routine, StatisticLowering statistic)
    {
        ISymbol? variable = VariableUses.VariableOf(argument);
        if (routine.BindingOf(variable).Kernel is { } handed)
        {
            string name = variable!.ToVariable().Name;
            return (handed with { Creation = variable is ILocalSymbol ? RankKernels.Creation(name) : name }, null);
        }

        if (RankKernels.IsCall(argument))
        {
            return (RankKernels.Kernel, null);
        }

        IOperation? kernel = variable is null ? Movable(argument) : routine.Functions.LambdaOf(variable);
        if (kernel is null)
        {
            return (null, "its kernel is not a lambda or a method that the generator can follow");
        }

        var lowering = new KernelLowering(statistic, routine, kernel, argument.Type);
        string? obstacle = new[] { lowering._window, lowering._other }
            .OfType<string>()
            .Select(window => lowering._obstacles.Find(window, argument))
            .FirstOrDefault(found => found is not null);
        return obstacle is null ? (lowering.Lower(), null) : (null, obstacle);
    }

    private static IOperation? Movable(IOperation argument) =>
        argument switch
        {
            IDelegateCreationOperation { Target: IAnonymousFunctionOperation { Syntax: LambdaExpressionSyntax } lambda } => lambda,
            IDelegateCreationOperation { Target: IMethodReferenceOperation group } when IsCallable(group) => group,
            IFieldReferenceOperation { Field: { IsStatic: true, IsReadOnly: true } } => argument,
            _ => null,
        };

    private static bool IsCallable(IMethodReferenceOperation group) =>
        group.Instance is null or ILocalReferenceOperation or IParameterReferenceOperation { Type.IsReferenceType: true }
        || group.Method.MethodKind == MethodKind.LocalFunction;

    private LoweredKernel Lower()
    {
        Miss? impurity = Impurity();
        ISymbol? varying = _needs.Captured.FirstOrDefault(Varies);
        string? context = KernelObstacles.ContextOf(_kernel.Syntax);
        var reader = new FormulaReader(_statistic.Relocator, _routine.Functions, Window, _needs.Captured, HasVectors);
        Formula? formula = impurity is null && context is null ? reader.Read(_kernel) : null;
        formula = formula is not null && _condition is not null ? FormulaReader.Indicator(formula) : formula;
        (string[]? key, Miss? noKey) = impurity is null && varying is null ? KeyOf(_needs.Captured) : default;
        string code = _kernel.Syntax is LambdaExpressionSyntax lambda
            ? _routine.Copy(lambda.Body)
            : $"{_routine.Copy(_kernel.Syntax)}({Runtime.List(Window, Other)})";
        KernelModel model = ModelOf(code, _needs.Captured, formula, key) with
        {
            Context = context,
            Prelude = [.. _needs.Repeated.Select(item => _routine.Declare(item.Symbol))],
            HasFunctions = _needs.Pieces.SelectMany(piece => piece.DescendantsAndSelf()).Any(IsInnerFunction),
        };
        model = _condition is null ? model : Indicator(model);
        model = _other is null ? model : Paired(model, isPure: impurity is null);
        model = varying is not null && formula is not null ? Expanded(model, formula) : model;

        Miss? variation = varying is null ? null : _routine.BindingOf(varying).Kernel?.Variation ?? Miss.Varies(varying.Name);
        model = Register(model, _needs.Captured);
        return new(model, Creation(model))
        {
            IsPure = impurity is null,
            Variation = impurity ?? variation,
            NoKey = noKey,
            FromArguments = impurity is null && varying is null ? FromArguments(model) : null,
        };
    }

    /// <summary>A condition becomes a kernel that is 1 or 0.</summary>
    private KernelModel Indicator(KernelModel model)
    {
        if (!model.IsBlock && !model.Code.StartsWith("throw ", StringComparison.Ordinal))
        {
            return model with { Code = $"({model.Code}) ? 1 : 0" };
        }

        string header = $"bool {_condition}({Runtime.Window} {Window})";
        return model with
        {
            Code = $"{_condition}({Window}) ? 1 : 0",
            Prelude = [.. model.Prelude, model.IsBlock ? $"{header}\n{model.Code}" : $"{header} => {model.Code};"],
            HasFunctions = true,
        };
    }

    private KernelModel Paired(KernelModel model, bool isPure)
    {
        bool standsAlone = isPure && model is { Prelude.Count: 0, Context: null, HasFunctions: false };
        return model with { Other = Other, Sides = standsAlone ? [.. PairShapes.SidesOf(_kernel).Select(_routine.Copy)] : [] };
    }

    private static string Creation(KernelModel model) =>
        $"new {model.Name}({Runtime.List(model.Captures.Select(capture => capture.Name))})";

    private bool IsInnerFunction(IOperation code) => code != _kernel && code is IAnonymousFunctionOperation or ILocalFunctionOperation;

    private bool Varies(ISymbol variable) => _routine.Variation.Reaches(variable);

    private bool? HasVectors(ISymbol variable) =>
        _routine.BindingOf(variable).Kernel is { } kernel ? kernel.Model.VectorCode is not null : null;

    private Miss? Impurity()
    {
        var outside = new OutsideState(Compilation, Watch);
        Miss? own = _needs.Pieces.Select(outside.Doubt).FirstOrDefault(doubt => doubt is not null) is { } doubt
            ? Miss.Outside(doubt)
            : null;
        return own ?? _needs.Captured.Select(Impurity).FirstOrDefault(miss => miss is not null);
    }

    private Miss? Impurity(ISymbol variable)
    {
        if (_routine.BindingOf(variable).Kernel is { } kernel)
        {
            return kernel.IsPure ? null : kernel.Variation;
        }

        if (KnownTypes.TypeOf(variable).TypeKind == TypeKind.Delegate)
        {
            return Miss.Delegate(variable.Name);
        }

        return _obstacles.OnlyReads(variable) ? null : Miss.MayChange(variable.Name);
    }

    private bool Watch(IMemberReferenceOperation read)
    {
        PrivateMembers privates = _statistic.Relocator.Privates;
        bool canBeKeyed =
            (privates.IsVisible(read.Member) || privates.CanReach(read.Member))
            && new ReadOnlyUse(Compilation).IsRead(read)
            && KeyWriter().Of(read.Member.Name, read.Type!) is not null;
        _statics.AddRange(canBeKeyed && !_statics.Any(known => known.Member.Is(read.Member)) ? [(read.Member, read.Type!)] : []);
        return canBeKeyed;
    }

    private KeyWriter KeyWriter() => new(_parameters.Key, _statistic.Locals(), _statistic.Relocator.Privates, Compilation);

    private (string[]? Lines, Miss? Miss) KeyOf(IEnumerable<ISymbol> variables)
    {
        KeyWriter writer = KeyWriter();
        List<string> lines = [];
        foreach (ISymbol variable in variables)
        {
            (Binding binding, ITypeSymbol type, string name) = (
                _routine.BindingOf(variable),
                KnownTypes.TypeOf(variable),
                variable.ToVariable().Name
            );
            string[]? own = binding switch
            {
                { Kernel: { } kernel } => kernel.NoKey is null ? [$"{_parameters.Key}.AddKernel({name});"] : null,
                { Argument: not null } when !type.IsPlainValue() => [],
                _ => writer.Of(name, type),
            };
            if (own is null)
            {
                return (null, binding.Kernel?.NoKey ?? Miss.NoKey(variable.Name));
            }

            lines.AddRange(own);
        }

        PrivateMembers privates = _statistic.Relocator.Privates;
        lines.AddRange(
            _statics.SelectMany(read => writer.Of($"{privates.HolderOf(read.Member)}.{KnownTypes.Escape(read.Member.Name)}", read.Type)!)
        );
        return ([.. lines], null);
    }

    private KernelModel ModelOf(string code, IEnumerable<ISymbol> captured, Formula? formula, string[]? key)
    {
        Variable AsField(ISymbol variable) =>
            _routine.BindingOf(variable).Kernel is { } kernel
                ? variable.ToVariable() with
                {
                    Type = kernel.Model.Name,
                }
                : variable.ToVariable();

        return new(Window, code, [.. captured.Select(AsField)])
        {
            Parameters = _parameters,
            VectorCode = formula is null ? null : VectorForm.Of(formula),
            Key = key is null ? null : [.. key],
        };
    }

    private KernelModel Expanded(KernelModel model, Formula formula)
    {
        var polynomial = new PolynomialForm(_parameters.Terms, Varies);
        IEnumerable<ISymbol>? keyed = polynomial
            .FixedParts(formula)
            ?.SelectMany(part => part.Uses)
            .Distinct(SymbolEqualityComparer.Default);
        if (keyed is null || KeyOf(keyed).Lines is not { } key)
        {
            return model;
        }

        string code = polynomial.Write(formula, part =>
            Creation(Register(ModelOf(part.Write(), part.Uses, part, KeyOf(part.Uses).Lines), part.Uses))
        );
        IEnumerable<string> coefficients = polynomial.Coefficients.Select(value => $"{_parameters.Key}.AddCoefficient({value});");
        return polynomial.Coefficients.Count == 0 ? model : model with { Polynomial = code, Key = [.. key, .. coefficients] };
    }

    /// <summary>An argument that never changes is left out of the key, so kernels of different arguments need different structs.</summary>
    private KernelModel Register(KernelModel model, IEnumerable<ISymbol> captured) =>
        _statistic.Register(
            model,
            captured
                .Where(variable => !KnownTypes.TypeOf(variable).IsPlainValue())
                .Select(variable => _routine.BindingOf(variable).Argument)
        );

    private string? FromArguments(KernelModel model)
    {
        string?[] values = [.. _needs.Captured.Select(_routine.BindingOf).Select(ValueOf)];
        return _statics.Count > 0 || values.Contains(null) ? null : $"new {model.Name}({Runtime.List(values)})";

        string? ValueOf(Binding binding) =>
            binding.Argument is { } position ? _statistic.ArgumentName(position) : binding.Kernel?.FromArguments;
    }
}
