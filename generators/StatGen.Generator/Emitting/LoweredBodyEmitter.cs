using System.Text;
using StatGen.Generator.Lowering;
using StatGen.Generator.Model;
using static StatGen.Generator.Emitting.Runtime;

namespace StatGen.Generator.Emitting;

/// <summary>Writes the copy of the user's method with its verb calls replaced, then its inlined loops and its kernels.</summary>
internal sealed class LoweredBodyEmitter(CodeWriter writer, StatisticModel statistic, LoweringPlan plan)
{
    /// <summary>
    /// Fills the table's kernels. A fused loop reads each window once. Otherwise each kernel has a loop of its own, which keeps
    /// the order of evaluation of the verb as written, in case a kernel has effects.
    /// </summary>
    public static void WriteKernelLoop(CodeWriter writer, string table, IReadOnlyList<KernelMethod> kernels, NameScope locals, bool isFused)
    {
        string[] values = [.. kernels.Select((_, number) => locals.Take("values", number))];
        (string i, string x) = (locals.Take("i"), locals.Take("x"));
        writer.Lines(values.Select((name, number) => $"{Span} {name} = {table}.Kernel({Number(number)});"));
        foreach (IGrouping<int, int> loop in Enumerable.Range(0, kernels.Count).GroupBy(number => isFused ? 0 : number))
        {
            writer.Open($"for (int {i} = 0; {i} < {table}.Count; {i}++)");
            writer.Line($"{Window} {x} = {table}[{i}];");
            writer.Lines(
                loop.Select(number =>
                    $"{values[number]}[{i}] = "
                    + $"{kernels[number].Name}({List([x, .. kernels[number].Kernel.Captures.Select(capture => capture.Name)])});"
                )
            );
            writer.Close();
        }
    }

    public void Write()
    {
        Signature signature = statistic.Signature;
        string body = BodyText(signature.Parameters[0].Variable.Name);
        writer.Lines(plan.Calls.Select(call => call.Comment).Concat(statistic.Body.Notes).Distinct().Select(comment => $"// {comment}"));
        writer.Line(Optimised);
        string parameters = List(signature.Parameters.Select(parameter => parameter.Variable));
        string separator = body.StartsWith("{", StringComparison.Ordinal) ? "\n" : " ";
        writer.Line($"private static {signature.ReturnType} {plan.BodyName}({parameters}){separator}{body}");
        plan.Calls.OfType<LoopCall>().ToList().ForEach(WriteLoop);
        plan.Kernels.ForEach(WriteKernel);
    }

    private string BodyText(string f)
    {
        var text = new StringBuilder();
        foreach (BodyPart part in statistic.Body.Parts)
        {
            text.Append(part.Text);
            if (part.Starts is { } started && plan.Calls[started] is var call)
            {
                text.Append(
                    call is LoopCall loop ? $"{loop.Name}({f}" : $"{Services}.Lowering.FromTable({f}, {Number(((TableCall)call).Entry)}"
                );
                text.Append(call.Call.HasProbability ? ", " : "");
            }
            else if (part.Ends is { } ended)
            {
                text.Append(string.Concat((plan.Calls[ended] as LoopCall)?.Captures.Select(capture => $", {capture.Name}") ?? []))
                    .Append(')');
            }
        }

        return text.ToString();
    }

    private void WriteLoop(LoopCall loop)
    {
        var locals = new NameScope(loop.Captures.Select(capture => capture.Name));
        (string f, string table) = (locals.Take("f"), locals.Take("table"));
        string? p = loop.Call.HasProbability ? locals.Take("p") : null;
        writer.Gap();
        writer.Line(Optimised);
        writer.Open($"private static double {loop.Name}({List([$"{Empirical} {f}", p is null ? null : $"double {p}", .. loop.Captures])})");
        writer.Line($"{Services}.KernelTable {table} = {Services}.Lowering.BeginLoop({f});");
        WriteKernelLoop(writer, table, loop.Kernels, locals, isFused: false);
        writer.Line($"return {Services}.Lowering.EndLoop({List(f, $"{Services}.Verb.{LoweringPlan.LibraryVerb(loop.Call)}", p)});");
        writer.Close();
    }

    private void WriteKernel(KernelMethod method)
    {
        KernelModel kernel = method.Kernel;
        string header = $"private static double {method.Name}({List([$"{Window} {kernel.Window}", .. kernel.Captures])})";
        writer.Gap();
        writer.Line(Inlined);
        if (kernel is { Prelude.Count: 0, Context: null })
        {
            writer.Line(kernel.IsBlock ? $"{header}\n{kernel.Code}" : $"{header} => {kernel.Code};");
            return;
        }

        writer.Open(header);
        if (kernel.Context is not null)
        {
            writer.Open(kernel.Context);
        }

        writer.Lines(kernel.Prelude);
        writer.Line(
            kernel.IsBlock ? kernel.Code
            : kernel.Code.StartsWith("throw ", StringComparison.Ordinal) ? $"{kernel.Code};"
            : $"return {kernel.Code};"
        );
        if (kernel.Context is not null)
        {
            writer.Close();
        }

        writer.Close();
    }
}
