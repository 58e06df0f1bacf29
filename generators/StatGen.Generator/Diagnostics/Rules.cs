using Microsoft.CodeAnalysis;

namespace StatGen.Generator.Diagnostics;

/// <summary>Every diagnostic. Each message says how to mend the fault, and docs/diagnostics.md has an entry for each.</summary>
internal static class Rules
{
    private const string Usage = "StatGen.Usage";
    private const string Performance = "StatGen.Performance";

    public static readonly DiagnosticDescriptor NotPartial = new(
        "SG001",
        "A statistic's type must be partial",
        "Add 'partial' to '{0}', so that the generator can add '{1}Statistic' to it",
        Usage,
        DiagnosticSeverity.Error,
        true,
        "The generator adds a member to the type that declares the method, so that type and every type round it must be partial."
    );

    public static readonly DiagnosticDescriptor WrongSignature = new(
        "SG002",
        "The method cannot be a statistic",
        "'{0}' cannot be a statistic: {1}",
        Usage,
        DiagnosticSeverity.Error,
        true,
        "A statistic is a static method that takes an Empirical, a ReadOnlySpan<double> or a Span<double>, "
            + "and returns a double or a tuple of them or fills a Span<double> result. "
            + "An estimating equation is void and takes (Window x, ReadOnlySpan<double> theta, Span<double> psi)."
    );

    public static readonly DiagnosticDescriptor OutsideWindow = new(
        "SG003",
        "A constant index lies outside the window",
        "{0} {1} lies outside the window, because {2} is {3}; change the index{4}, or raise {2} in [Statistic]",
        Usage,
        DiagnosticSeverity.Error,
        true,
        "A window has Dimension rows and Columns columns, both counted from 0. For a dimension that is chosen at run time, "
            + "count from the end, as in x[^1]."
    );

    public static readonly DiagnosticDescriptor SpanWithWindows = new(
        "SG004",
        "A span has no windows",
        "'{0}' takes a span of single values, so {1} must be 1; take an Empirical to work on windows or on several columns",
        Usage,
        DiagnosticSeverity.Error,
        true,
        "A span form receives the resampled series itself. Lags taken from it would cross the joins between blocks, "
            + "which windows exist to prevent."
    );

    public static readonly DiagnosticDescriptor NameClash = new(
        "SG005",
        "The generated name is taken",
        "'{0}Statistic' cannot be added to '{1}', because {2}; rename one of them",
        Usage,
        DiagnosticSeverity.Error,
        true,
        "For a method Name the generator adds NameStatistic. Overloads can share that name only if each has further parameters, "
            + "of different types."
    );

    public static readonly DiagnosticDescriptor WrongSetting = new(
        "SG006",
        "A setting of the attribute is out of range",
        "{0} is {1}, but must be {2}",
        Usage,
        DiagnosticSeverity.Error,
        true,
        "Dimension, Stride, Columns and Outputs are at least 1. Where the method returns its outputs, Outputs can be left out."
    );

    public static readonly DiagnosticDescriptor FileLocalType = new(
        "SG007",
        "A statistic cannot be in a file-local type",
        "Remove 'file' from '{0}', because the code for '{1}' is generated in another file",
        Usage,
        DiagnosticSeverity.Error,
        true,
        "A file-local type cannot have a part in a generated file. Make it internal or private instead."
    );

    public static readonly DiagnosticDescriptor OldLanguage = new(
        "SG008",
        "A statistic needs C# 12",
        "'{0}' needs C# 12 or later, but the project uses C# {1}; raise or remove its LangVersion",
        Usage,
        DiagnosticSeverity.Error,
        true,
        "The generated code uses primary constructors and collection expressions, which came with C# 12."
    );

    public static readonly DiagnosticDescriptor MissedTable = new(
        "SG101",
        "A verb call is not answered from a table",
        "{0} costs a pass over all windows in each replicate, because {1}; {2}",
        Performance,
        DiagnosticSeverity.Info,
        true,
        "The result is the same, only slower. A call uses a table when its kernels read nothing but the window and values that no "
            + "verb's result reaches, or are polynomials in such results. Do not multiply a power out by hand: "
            + "raw moments lose their digits."
    );

    public static readonly DiagnosticDescriptor AllocatingLambda = new(
        "SG102",
        "A capturing lambda allocates in each replicate",
        "This lambda captures '{0}' and runs as written, so it allocates in each replicate; pass it straight to a verb, or use a loop",
        Performance,
        DiagnosticSeverity.Info,
        true,
        "The generator removes the closures of the kernels that it lowers. Any other lambda that captures a variable makes a new "
            + "closure each time the method runs."
    );

    public static readonly DiagnosticDescriptor VerbIsFaster = new(
        "SG103",
        "A verb would do this faster",
        "This code {0}, but {1}; {2}use the verb if it says the same",
        Performance,
        DiagnosticSeverity.Info,
        true,
        "A span or a foreach runs as written on every window of every resample. Verbs prepare their sums and their sorts once, "
            + "and give the default interval a closer influence."
    );
}
