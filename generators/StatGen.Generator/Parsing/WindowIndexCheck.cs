using System.Globalization;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;
using StatGen.Generator.Analysis;
using StatGen.Generator.Diagnostics;
using StatGen.Generator.Model;

namespace StatGen.Generator.Parsing;

/// <summary>Finds constant rows and columns that no window of the statistic has.</summary>
internal static class WindowIndexCheck
{
    public static void Run(IOperation body, Settings settings, DiagnosticList diagnostics)
    {
        (bool guardsRows, bool guardsColumns) = (BranchesOn(body, "Length"), BranchesOn(body, "Columns"));
        foreach (IOperation operation in body.Descendants())
        {
            if (operation is IImplicitIndexerReferenceOperation fromEnd && fromEnd.Instance.Type.IsWindow())
            {
                Check(fromEnd.Argument, isRow: true);
            }
            else if (operation is IArgumentOperation { Parameter: { } parameter } argument && parameter.ContainingType.IsWindow())
            {
                Check(argument.Value, isRow: parameter.Name == "row");
            }
        }

        void Check(IOperation index, bool isRow)
        {
            int count = isRow ? settings.Dimension : settings.Columns;
            if ((isRow ? guardsRows : guardsColumns) || Constant(index) is not var (value, isFromEnd))
            {
                return;
            }

            int offset = isFromEnd ? count - value : value;
            if (offset < 0 || offset >= count)
            {
                string text = (isFromEnd ? "^" : "") + value.ToString(CultureInfo.InvariantCulture);
                string hint = isRow && settings.Columns > 1 ? " (a column is the second index, as in x[0, 1])" : "";
                diagnostics.Add(
                    Rules.OutsideWindow,
                    index.Syntax.GetLocation(),
                    isRow ? "Row" : "Column",
                    text,
                    isRow ? nameof(Settings.Dimension) : nameof(Settings.Columns),
                    count,
                    hint
                );
            }
        }
    }

    /// <summary>A method that branches on a window's shape is written for shapes that are chosen at run time.</summary>
    private static bool BranchesOn(IOperation body, string size) =>
        body.Descendants()
            .OfType<IConditionalOperation>()
            .SelectMany(branch => branch.Condition.DescendantsAndSelf())
            .OfType<IPropertyReferenceOperation>()
            .Any(read => read.Property.Name == size && read.Property.ContainingType.IsWindow());

    private static (int Value, bool IsFromEnd)? Constant(IOperation index) =>
        index switch
        {
            { ConstantValue: { HasValue: true, Value: int value } } => (value, false),
            IUnaryOperation { OperatorKind: UnaryOperatorKind.Hat, Operand.ConstantValue: { HasValue: true, Value: int value } } => (
                value,
                true
            ),
            IConversionOperation conversion when conversion.Type.Is("System", "Index") => Constant(conversion.Operand),
            _ => null,
        };
}
