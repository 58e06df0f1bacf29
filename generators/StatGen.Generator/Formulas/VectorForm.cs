using StatGen.Generator.Copying;
using StatGen.Generator.Model;

namespace StatGen.Generator.Formulas;

/// <summary>Writes a formula over vectors, with the same operations in the same order, so that each lane has the scalar's bits.</summary>
internal sealed class VectorForm
{
    private const string Vector = Runtime.Vector;

    /// <summary>Helpers that use a parameter twice double the text at each level.</summary>
    private const int MostNodes = 200;

    /// <summary>What the scalar code is sure to have evaluated by the point reached.</summary>
    private readonly HashSet<string> _evaluated = [];
    private int _nodes;
    private bool _hasFailed;

    /// <summary>Null where the formula holds something that vectors lack.</summary>
    public static string? Of(Formula formula)
    {
        var form = new VectorForm();
        string code = form.Write(formula, isSure: true);
        return form._hasFailed ? null : code;
    }

    private string Fail()
    {
        _hasFailed = true;
        return "_";
    }

    /// <param name="formula">A number.</param>
    /// <param name="isSure">False inside a branch, of which vectors take both sides. What might throw there must stay scalar.</param>
    private string Write(Formula formula, bool isSure)
    {
        if (_hasFailed || ++_nodes > MostNodes)
        {
            return Fail();
        }

        string Number(int part) => Write(formula.Parts[part], isSure);
        return formula switch
        {
            { ReadsValues: false } => $"{Vector}.Create({Leaf(formula, isSure)})",
            { Shape: Shape.Cell or Shape.KernelCall } => Leaf(formula, isSure),
            { Shape: Shape.Arithmetic } => $"{Literals.Operand(Number(0))} {formula.Name} {Literals.Operand(Number(1))}",
            { Shape: Shape.Negation } => $"-{Literals.Operand(Number(0))}",
            { Shape: Shape.Choice } => Choose(formula.Parts[0], formula.Parts[1], formula.Parts[2], isSure),
            { Shape: Shape.Function, Name: "Pow", Parts: [_, { ReadsValues: false } power] } =>
                $"{Runtime.Calls}.Power({Number(0)}, {Leaf(power, isSure)})",
            { Shape: Shape.Function, Name: "Abs" } => $"{Vector}.Abs({Number(0)})",
            { Shape: Shape.Function, Name: "Sqrt" } => $"{Vector}.SquareRoot({Number(0)})",
            { Shape: Shape.Function, Name: "Min" or "Max" } => $"{Vector}.{formula.Name}({Number(0)}, {Number(1)})",
            { Shape: Shape.Function, Name: "Clamp", Parts: [_, { ReadsValues: false }, { ReadsValues: false }] } when isSure =>
                $"{Runtime.Calls}.Clamp({Number(0)}, {Number(1)}, {Number(2)})",
            _ => Fail(),
        };
    }

    private string Leaf(Formula formula, bool isSure)
    {
        string text = formula.Write();
        if (isSure)
        {
            _evaluated.Add(text);
        }

        return formula.IsSafe || _evaluated.Contains(text) ? text : Fail();
    }

    private string Choose(Formula condition, Formula yes, Formula no, bool isSure)
    {
        if (condition.ReadsValues)
        {
            return $"{Vector}.ConditionalSelect({Mask(condition, isSure)}, {Write(yes, isSure: false)}, {Write(no, isSure: false)})";
        }

        return $"{Literals.Operand(Leaf(condition, isSure))} ? {Branch(yes)} : {Branch(no)}";

        string Branch(Formula value)
        {
            string[] before = [.. _evaluated];
            string code = Literals.Operand(Write(value, isSure));
            _evaluated.IntersectWith(before);
            return code;
        }
    }

    private string Mask(Formula condition, bool isSure) =>
        condition switch
        {
            { Name: "NotEquals", Parts: [var a, var b] } => $"~{Vector}.Equals({Write(a, isSure)}, {Write(b, isSure)})",
            { Shape: Shape.Comparison, Parts: [var a, var b] } => $"{Vector}.{condition.Name}({Write(a, isSure)}, {Write(b, isSure)})",
            { Shape: Shape.Logic, Parts: [var only] } => $"~{Literals.Operand(Mask(only, isSure))}",
            { Shape: Shape.Logic, Parts: [var a, var b] } => $"({Mask(a, isSure)} {condition.Name} {Mask(b, isSure: false)})",
            _ => Fail(),
        };
}
