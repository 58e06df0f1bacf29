namespace StatGen.Generator.Model;

/// <summary>A method's body, cut open at the verb calls that can be lowered.</summary>
/// <param name="Parts">The text, from <c>=&gt;</c> or the opening brace on.</param>
/// <param name="Calls">The verb calls that can be lowered. With none, the method runs as written.</param>
/// <param name="Notes">Why the method, or each of its other verb calls, runs as written.</param>
internal sealed record Body(EquatableArray<BodyPart> Parts, EquatableArray<VerbCall> Calls, EquatableArray<string> Notes)
{
    public static Body AsWritten(params IEnumerable<string> notes) => new([], [], [.. notes]);
}

/// <summary>
/// Some text, and then perhaps the start or the end of a call. Between those two stands a quantile's <c>p</c>, which may hold calls itself.
/// </summary>
internal sealed record BodyPart(string Text, int? Starts = null, int? Ends = null);

/// <summary>A call such as <c>f.Mean(x =&gt; x[0])</c>. <paramref name="Source"/> is its text on one line, for comments.</summary>
internal sealed record VerbCall(string Verb, string Source, EquatableArray<KernelModel> Kernels)
{
    public bool HasProbability => Verb is "Quantile" or "TailMean";

    public bool IsQuantile => Verb is "Quantile" or "Median";

    /// <summary>Why a kernel may differ between replicates; null where none can.</summary>
    public string? Variation => Kernels.Select(kernel => kernel.Variation).FirstOrDefault(reason => reason is not null);
}

/// <summary>A kernel, ready to become a static method.</summary>
/// <param name="Window">The name of its parameter.</param>
/// <param name="Code">An expression, or a block.</param>
/// <param name="IsBlock">Whether the code is a block.</param>
/// <param name="Context"><c>checked</c> or <c>unchecked</c>, where it stood inside one.</param>
/// <param name="Prelude">Declarations from the method that it needs: constants, fixed locals and local functions.</param>
/// <param name="Captures">The method's variables that it reads, which become parameters.</param>
/// <param name="Variation">Why it may differ between replicates; null where it cannot.</param>
/// <param name="Key">Equal for kernels that differ only in spacing and in the name of their parameter.</param>
internal sealed record KernelModel(
    string Window,
    string Code,
    bool IsBlock,
    string? Context,
    EquatableArray<string> Prelude,
    EquatableArray<Variable> Captures,
    string? Variation,
    string Key
);
