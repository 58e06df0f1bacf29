namespace StatGen.Generator.Lowering;

/// <summary>Why a call is not answered from a table, and what can safely be done about it.</summary>
internal sealed record Miss(string Reason, string Advice)
{
    public static Miss Varies(string name) =>
        new(
            $"its kernel reads '{name}', which can differ between replicates",
            "only a moment of a polynomial in such a value has a table, so keep the loop unless a verb such as TailMean says the same"
        );

    public static Miss Outside(string doubt) =>
        new($"its kernel {doubt}", "if that is the same in every replicate, pass its value as an argument, or transform the series first");

    public static Miss MayChange(string name) =>
        new($"its kernel may change '{name}'", "read it only through indexers, properties and methods of your project");

    public static Miss Delegate(string name) =>
        new($"its kernel calls '{name}', which the generator cannot see into", "write the lambda in place, or call a static method");

    public static Miss NoKey(string name) =>
        new(
            $"the generator cannot tell whether '{name}' stays the same",
            "copy the numbers that the kernel needs into locals or an array first"
        );

    public static Miss Unmoved(string reason) =>
        new(reason, "give the verb a lambda or a method that assigns to no outer variable, and put any choice between kernels inside it");

    public static Miss AsWritten(string reason) => new(reason, "keep the verbs in static methods of your project that hold no such code");

    /// <summary>It gets no hint, since nothing is faster.</summary>
    public static Miss Ranks { get; } = new("its kernel reads ranks, which differ between replicates", "");

    public static Miss OneByOne { get; } = new("only verbs have tables", "a sum over the windows is Count times a Mean");
}
