namespace StatGen.Cli;

/// <summary>Messages on standard error. They may quote a file, so control characters are spelled out.</summary>
internal static class Terminal
{
    public static void Error(string message) => Console.Error.WriteLine($"error: {Words.Printable(message)}");

    public static void Warning(string message) => Console.Error.WriteLine($"warning: {Words.Printable(message)}");
}
