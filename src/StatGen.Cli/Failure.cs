namespace StatGen.Cli;

internal enum ExitCode
{
    Success = 0,
    BadData = 1,
    BadUsage = 2,
    FileError = 3,

    // The verdicts of a gate, which are no errors.
    Worse = 4,
    TooLittleData = 5,

    Fault = 70,
    Interrupted = 130,
}

/// <summary>Why the tool stops. Its message is shown without a stack trace.</summary>
internal sealed class Failure(ExitCode code, string message) : Exception(message)
{
    public ExitCode Code { get; } = code;

    public static Failure BadData(string message) => new(ExitCode.BadData, message);

    public static Failure BadUsage(string message) => new(ExitCode.BadUsage, message);

    public static Failure FileError(string message) => new(ExitCode.FileError, message);

    /// <summary>Any exception, in words for the user.</summary>
    public static Failure Of(Exception error) =>
        error switch
        {
            Failure failure => failure,
            AggregateException { InnerException: { } first } => Of(first),
            ArgumentException refusal when refusal.GetType() == typeof(ArgumentException) => LibraryMessages.Explain(refusal),
            OutOfMemoryException => BadData("There is not enough memory. Use fewer rows or replicates."),
            IOException or UnauthorizedAccessException => FileError(error.Message),
            _ => new(ExitCode.Fault, $"statgen met a fault of its own ({error.GetType().Name}). {error.Message}"),
        };
}
