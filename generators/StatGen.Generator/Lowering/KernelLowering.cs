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
    private readonly (string Key, string Terms) _parameters;

    /// <summary>The read-only statics that it reads, such as arrays, whose contents belong in its key.</summary>
    private readonly List<(ISymbol Member, ITypeSymbol Type)> _statics = [];

    private KernelLowering(StatisticLowering statistic, Routine routine, IOperation kernel)
    {
        (_statistic, _routine, _kernel) = (statistic, routine, kernel);
        _needs = new KernelNeeds(kernel, routine.Functions);
        _obstacles = new KernelObstacles(routine, kernel, _needs);
        NameScope names = statistic.Locals();
        _window = kernel is IAnonymousFunctionOperation lambda ? lambda.Symbol.Parameters[0].Name : names.Take("window");
        _parameters = (names.Take("key"), names.Take("terms"));
    }

    private string Window => KnownTypes.Escape(_window);

    private Compilation Compilation => _routine.Model.Compilation;

    /// <summary>The kernel that an argument gives, or else why it must stay a delegate.</summary>
    public static (LoweredKernel? Kernel, string? Obstacle) Of(IOperation argument, Routine routine, StatisticLowering statistic)
    {
        ISymbol? variable = VariableUses.VariableOf(argument);
        if (routine.BindingOf(variable).Kernel is { } handed)
        {
            return (handed with { Creation = variable!.ToVariable().Name }, null);
        }

        IOperation? kernel = variable is null ? Movable(argument) : routine.Functions.LambdaOf(variable);
        if (kernel is null)
        {
            return (null, "its kernel is not a lambda or a method that the generator can follow");
        }

        var lowering = new KernelLowering(statistic, routine, kernel);
        return lowering._obstacles.Find(lowering._window, argument) is { } obstacle ? (null, obstacle) : (lowering.Lower(), null);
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
        (string[]? key, Miss? noKey) = impurity is null && varying is null ? KeyOf(_needs.Captured) : default;
        string code = _kernel.Syntax is LambdaExpressionSyntax lambda
            ? _routine.Copy(lambda.Body)
            : $"{_routine.Copy(_kernel.Syntax)}({Window})";
        KernelModel model = ModelOf(code, _needs.Captured, formula, key) with
        {
            Context = context,
            Prelude = [.. _needs.Repeated.Select(item => _routine.Declare(item.Symbol))],
            HasFunctions = _needs.Pieces.SelectMany(piece => piece.DescendantsAndSelf()).Any(IsInnerFunction),
        };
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
