using System.Text;

namespace StatGen.Cli.Tests;

/// <summary>The tool runs in this process here, and shares its console, so no other test may run beside it.</summary>
[CollectionDefinition(nameof(ConsoleTests), DisableParallelization = true)]
[Collection(nameof(ConsoleTests))]
public sealed class ConsoleTests
{
    [Theory]
    [InlineData("--version", true)]
    [InlineData("--no-such-flag", false)]
    [InlineData("bootstrap no-such-file.csv", false)]
    public void TheEncodingIsPutBack(string arguments, bool succeeds)
    {
        Encoding before = Console.OutputEncoding;
        Console.OutputEncoding = Encoding.Latin1;
        try
        {
            object? exitCode = typeof(AllCommands).Assembly.EntryPoint!.Invoke(null, [arguments.Split(' ')]);

            Assert.Equal(succeeds, exitCode is 0);
            Assert.Equal(Encoding.Latin1.CodePage, Console.OutputEncoding.CodePage);
        }
        finally
        {
            Console.OutputEncoding = before;
        }
    }
}
