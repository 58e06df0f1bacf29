using StatGen.Generator.Model;
using static StatGen.Generator.Model.Runtime;

namespace StatGen.Generator.Emitting;

/// <summary>Writes the copies of the user's methods with their verb calls replaced, and then their kernels.</summary>
internal sealed class LoweredBodyEmitter(CodeWriter writer)
{
    private const string Contract = $"{Services}.IKernel";
    private const string PairContract = $"{Services}.IPairKernel";

    public void Write(Body body)
    {
        body.Routines.ToList().ForEach(WriteRoutine);
        body.Kernels.ToList().ForEach(WriteKernel);
        body.Accessors.ToList().ForEach(WriteAccessors);
    }

    private void WriteRoutine(RoutineModel routine)
    {
        writer.Lines(routine.Comments.Select(comment => $"// {comment}"));
        writer.Line(Optimised);
        string separator = routine.Code.StartsWith("{", StringComparison.Ordinal) ? "\n" : " ";
        writer.Line($"private static {routine.Header}{separator}{routine.Code}");
        writer.Gap();
    }

    private void WriteKernel(KernelModel kernel)
    {
        string parameters = kernel.Captures.Count == 0 ? "" : $"({List(kernel.Captures)})";
        writer.Open($"private readonly struct {kernel.Name}{parameters} : {ContractOf(kernel)}");
        WriteValue(kernel);
        WriteSides(kernel);
        if (kernel.VectorCode is not null)
        {
            writer.Line($"static bool {Contract}.HasVectors => true;");
            writer.Gap();
            writer.Lines([Inlined, $"{Vector}<double> {Contract}.At({Services}.WindowVector {kernel.Window}) => {kernel.VectorCode};"]);
            writer.Gap();
        }

        if (kernel.Key is not null)
        {
            writer.Line(Inlined);
            writer.Open($"void {Contract}.WriteKey({Services}.KernelKey {kernel.Parameters.Key})");
            writer.Lines(kernel.Key);
            writer.Close();
        }

        if (kernel.Polynomial is not null)
        {
            writer.Line(
                $"{Services}.Polynomial {Contract}.Expand({Services}.Expansion {kernel.Parameters.Terms}) =>\n    {kernel.Polynomial};"
            );
        }

        writer.Close();
    }

    private static string ContractOf(KernelModel kernel) => kernel.Other is null ? Contract : PairContract;

    private void WriteSides(KernelModel kernel)
    {
        if (kernel.Sides.Count == 0)
        {
            return;
        }

        writer.Line(
            $"static {Services}.PairShape {PairContract}.Shape => {Services}.PairShape.{(kernel.Sides.Count == 1 ? "Distance" : "Signs")};"
        );
        writer.Gap();
        foreach (string side in kernel.Sides.Zip(["First", "Second"], (code, name) => $"{name}({Window} {kernel.Window}) => {code}"))
        {
            writer.Lines([Inlined, $"double {PairContract}.{side};"]);
            writer.Gap();
        }
    }

    private void WriteValue(KernelModel kernel)
    {
        string windows = List($"{Window} {kernel.Window}", kernel.Other is null ? null : $"{Window} {kernel.Other}");
        string header = $"double {ContractOf(kernel)}.At({windows})";
        writer.Line(Inlined);
        if (!kernel.HasFunctions)
        {
            WriteCode(header, kernel);
            return;
        }

        string name = kernel.Name + "Value";
        writer.Open(header);
        writer.Line($"return {name}({List([kernel.Window, kernel.Other, .. kernel.Captures.Select(capture => capture.Name)])});");
        writer.Gap();
        writer.Line(Inlined);
        WriteCode($"static double {name}({List([windows, .. kernel.Captures])})", kernel);
        writer.Close();
    }

    private void WriteCode(string header, KernelModel kernel)
    {
        if (kernel is { Prelude.Count: 0, Context: null })
        {
            writer.Line(kernel.IsBlock ? $"{header}\n{kernel.Code}" : $"{header} => {kernel.Code};");
            writer.Gap();
            return;
        }

        writer.Open(header);
        if (kernel.Context is not null)
        {
            writer.Open(kernel.Context);
        }

        bool throws = kernel.Code.StartsWith("throw ", StringComparison.Ordinal);
        string statement = throws ? $"{kernel.Code};" : $"return {kernel.Code};";
        writer.Lines([.. kernel.Prelude, kernel.IsBlock ? kernel.Code : statement]);
        if (kernel.Context is not null)
        {
            writer.Close();
        }

        writer.Close();
    }

    private void WriteAccessors(AccessorClass accessors)
    {
        writer.Line($"// The private members of {accessors.Owner} that the copies above use.");
        writer.Open($"private static class {accessors.Name}");
        foreach (string member in accessors.Members)
        {
            writer.Line(member);
            writer.Gap();
        }

        writer.Close();
    }
}
