namespace StatGen.Cli;

internal enum ExitCode
{
    Success = 0,
    BadData = 1,
    BadUsage = 2,
    FileError = 3,
    Interrupted = 130,
}

/// <summary>A fault that the user can mend. Its message is shown without a stack trace.</summary>
internal sealed class Failure(ExitCode code, string message) : Exception(message)
{
    public ExitCode Code { get; } = code;

    public static Failure BadData(string message) => new(ExitCode.BadData, message);

    public static Failure BadUsage(string message) => new(ExitCode.BadUsage, message);

    public static Failure FileError(string message) => new(ExitCode.FileError, message);
}
