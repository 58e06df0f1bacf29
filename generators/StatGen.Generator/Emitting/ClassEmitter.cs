using StatGen.Generator.Copying;
using StatGen.Generator.Model;
using static StatGen.Generator.Model.Runtime;

namespace StatGen.Generator.Emitting;

/// <summary>
/// Writes the class that the library calls. It is nested in the user's type, to reach private helpers, and implements
/// its interface explicitly, so that no member's name hides one of theirs.
/// </summary>
internal sealed class ClassEmitter(CodeWriter writer, StatisticModel statistic)
{
    private readonly Signature _signature = statistic.Signature;

    private readonly Body _body = statistic.Body;

    private string Contract =>
        _signature.Form switch
        {
            Form.Empirical => $"{Services}.IEmpiricalStatistic",
            Form.Equation => $"{Services}.IEstimatingEquation",
            _ => $"{Services}.ISpanStatistic",
        };

    /// <summary>The name of the method's lowered copy; null where it runs as written.</summary>
    private string? Lowered => _body.Routines is [var own, ..] ? own.Name : null;

    public void Write()
    {
        string arguments = List(_signature.Arguments.Select(argument => argument.Variable));
        string parameters = arguments.Length == 0 ? "" : $"({arguments})";
        string contracts = List(Contract, statistic.ArgumentCopies is null ? null : $"{Services}.ISelfContained");
        writer.Line(
            _body.WhyNoStream is { } reason
                ? $"// It cannot be streamed by Accumulate, because {reason}."
                : "// It can be streamed by Accumulate, because all its verbs are on the tables."
        );
        writer.Open($"private sealed class {statistic.ClassName}{parameters} : {contracts}");
        WriteCopy();
        if (_signature.Form == Form.Equation)
        {
            WriteEquationAdapter();
        }
        else
        {
            WriteTableAdapter();
            WriteResamplingLoop();
            WriteEntry("AsWritten", statistic.Call);
        }

        if (Lowered is not null)
        {
            WriteEntry("Evaluate", Lowered);
            new LoweredBodyEmitter(writer).Write(_body);
        }

        writer.Close();
    }

    private NameScope Locals() => new([.. _signature.Arguments.Select(argument => argument.Variable.Name), Lowered ?? ""]);

    private void WriteCopy()
    {
        IEnumerable<string> names = _signature.Arguments.Select(argument => argument.Variable.Name);
        if (statistic.ArgumentCopies is { } copies && !copies.SequenceEqual(names))
        {
            writer.Line("// A run keeps its own copy of the arguments, so that its result stays the same if the caller changes them.");
            writer.Line($"{Services}.ISelfContained {Services}.ISelfContained.Copy() => new {statistic.ClassName}({List(copies)});");
            writer.Gap();
        }
    }

    private void WriteTableAdapter()
    {
        if (_body.HasKeys)
        {
            writer.Line("// Some calls find their tables at run time, by the values that their kernels capture.");
            writer.Line($"bool {Contract}.HasKeys => true;");
            writer.Gap();
        }

        if (_body.Kernels.Any(kernel => kernel.Sides.Count > 0))
        {
            writer.Line("// The method as written goes through all pairs, so the estimate too comes from the lowered code.");
            writer.Line($"bool {Contract}.SortsPairs => true;");
            writer.Gap();
        }

        if (_body.TableEntries.Count == 0)
        {
            return;
        }

        writer.Lines([$"{Services}.TableVerb[] {Contract}.TableVerbs =>", "["]);
        writer.Lines(
            _body.TableEntries.Select(entry => $"    new({List([$"{Services}.Verb.{entry.Verb}", .. entry.Kernels.Select(Number)])}),")
        );
        writer.Line("];");
        writer.Gap();

        string table = Locals().Take("table");
        writer.Line("// The adapter: it evaluates each kernel once at each window, and the tables are built from these values.");
        writer.Open($"void {Contract}.Tabulate({Services}.KernelTable {table})");
        writer.Lines(_body.TableKernels.Select((kernel, number) => $"{table}.Fill({Number(number)}, {kernel});"));
        writer.Close();
    }

    private void WriteResamplingLoop()
    {
        NameScope locals = Locals();
        string replicates = locals.Take("replicates");
        bool hasSums = _body.HasKeys || _body.TableEntries.Any(entry => entry.Verb != "Quantile");
        writer.Lines(_body.Notes.Select(note => $"// {note}"));
        writer.Line(
            _signature.Form switch
            {
                not Form.Empirical =>
                    "// Each step copies one resample into a buffer that is reused, and the method runs on it as written.",
                _ when hasSums =>
                    "// The blocks-of-blocks loop: each step draws runs of whole windows, and adds up one row of the table for each run.",
                _ => "// The blocks-of-blocks loop: each step draws runs of whole windows.",
            }
        );
        writer.Line(Optimised);
        writer.Open($"void {Contract}.Resample({Services}.ReplicateLoop {replicates})");
        writer.Open($"while ({replicates}.MoveNext())");
        WriteCall(
            Lowered ?? statistic.Call,
            $"{replicates}.{(_signature.Form == Form.Empirical ? "Windows" : "Values")}",
            $"{replicates}.Result"
        );
        writer.Close();
        writer.Close();
    }

    private void WriteEntry(string name, string method)
    {
        NameScope locals = Locals();
        (string type, string data) = _signature.Form == Form.Empirical ? (Empirical, locals.Take("f")) : (Span, locals.Take("values"));
        string result = locals.Take("result");
        writer.Open($"void {Contract}.{name}({type} {data}, {Span} {result})");
        WriteCall(method, data, result);
        writer.Close();
    }

    private void WriteEquationAdapter()
    {
        NameScope locals = Locals();
        (string table, string theta, string psi, string i) = (
            locals.Take("table"),
            locals.Take("theta"),
            locals.Take("psi"),
            locals.Take("i")
        );
        writer.Lines([
            "// The adapter: an inlined loop, because psi depends on theta, which differs in every step of the solver.",
            Optimised,
        ]);
        writer.Open($"void {Contract}.Tabulate({Services}.KernelTable {table}, {ReadOnlySpan} {theta}, {Span} {psi})");
        writer.Open($"for (int {i} = 0; {i} < {table}.Count; {i}++)");
        WriteCall(statistic.Call, $"{table}[{i}]", psi, theta);
        writer.Line($"{table}.Store({i}, {psi});");
        writer.Close();
        writer.Close();
    }

    /// <summary>Calls the user's method or its lowered copy, and puts the outputs into the result.</summary>
    private void WriteCall(string method, string data, string result, string? theta = null)
    {
        string ValueOf(Parameter parameter) =>
            parameter.Role switch
            {
                // Without the cast, an overload that takes a Span would be chosen.
                Role.Data when _signature.Form == Form.ReadOnlySpan => $"({ReadOnlySpan}){data}",
                Role.Data => data,
                Role.Theta => theta!,
                Role.Result => result,
                _ => parameter.Variable.Name,
            };

        string call = $"{method}({List(_signature.Parameters.Select(ValueOf))})";
        writer.Line(
            _signature.Returns switch
            {
                Returns.Number => $"{result}[0] = {call};",
                Returns.Tuple => $"({List(_signature.TupleNames.Select((_, output) => $"{result}[{Number(output)}]"))}) = {call};",
                _ => $"{call};",
            }
        );
    }
}
