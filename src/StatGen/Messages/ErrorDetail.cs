namespace StatGen;

/// <summary>The refusals that the command-line tool words in its own way.</summary>
internal enum ErrorKind
{
    PastLimit,
    NeedsWeights,
    WrongDimension,
    ModelNotStationary,
    DependentColumn,
}

/// <summary>What a refusal is about. It travels in the exception's data, so that the exception stays a plain ArgumentException.</summary>
/// <param name="Kind">The sort of refusal.</param>
/// <param name="Finding">The message without its advice for C#.</param>
/// <param name="Number">The dependent column, or the differences to try.</param>
internal sealed record ErrorDetail(ErrorKind Kind, string Finding, int Number)
{
    /// <summary>The finding with the columns that it mentions as values, where it mentions any.</summary>
    public Phrase? Phrase { get; private init; }

    public static ErrorDetail? Of(ArgumentException error) => error.Data[nameof(ErrorDetail)] as ErrorDetail;

    /// <summary>The runtime adds the argument's name to the message of a refusal, and this is the message without it.</summary>
    public static string PlainMessage(Exception error) =>
        error is ArgumentException { ParamName.Length: > 0 } refusal
            ? error.Message.Replace(new ArgumentException("", refusal.ParamName).Message, "", StringComparison.Ordinal)
            : error.Message;

    public static ArgumentException Error(ErrorKind kind, string argument, Invariant finding, string? advice = null, int number = 0) =>
        Error(new ErrorDetail(kind, Invariant.Text(finding), number), argument, advice);

    public static ArgumentException OfColumns(string argument, Phrase finding) =>
        Error(new ErrorDetail(ErrorKind.DependentColumn, finding.ToString(), 0) { Phrase = finding }, argument, advice: null);

    private static ArgumentException Error(ErrorDetail detail, string argument, string? advice)
    {
        string message = advice is null ? detail.Finding : $"{detail.Finding} {advice}";
        return new(message, argument) { Data = { [nameof(ErrorDetail)] = detail } };
    }
}
