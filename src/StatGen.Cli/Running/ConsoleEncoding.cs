using System.Text;

namespace StatGen.Cli;

/// <summary>Sets the encoding of output for a while. On Windows that is the console's code page, which outlasts a process.</summary>
internal sealed class ConsoleEncoding : IDisposable
{
    private readonly Encoding _before = Console.OutputEncoding;

    public ConsoleEncoding(Encoding encoding) => Console.OutputEncoding = encoding;

    public void Dispose() => Console.OutputEncoding = _before;
}
