using System.CommandLine;
using System.Text;
using StatGen.Cli;

ConsoleEncoding? utf8 = null;
try
{
    Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
    utf8 = new ConsoleEncoding(new UTF8Encoding(encoderShouldEmitUTF8Identifier: false));
    return Execute(args);
}
catch (Exception error)
{
    var failure = Failure.Of(error);
    Terminal.Error(failure.Message);
    return (int)failure.Code;
}
finally
{
    // Only now, since an error may quote the file.
    utf8?.Dispose();
}

static int Execute(string[] words)
{
    ParseResult parsed = AllCommands.Parse(words);
    Command root = parsed.RootCommandResult.Command;
    if (parsed.Errors.Count == 0)
    {
        // The parser's own handler would print a stack trace.
        return parsed.Invoke(new InvocationConfiguration { EnableDefaultExceptionHandler = false });
    }

    Command command = parsed.CommandResult.Command;
    bool isUnknownCommand = command == root && parsed.UnmatchedTokens.Count > 0;
    Terminal.Error(isUnknownCommand ? $"There is no command {parsed.UnmatchedTokens[0]}." : Mistake(parsed));
    Console.Error.WriteLine(command == root ? "statgen --help lists the commands." : $"statgen {command.Name} --help lists the options.");
    return (int)ExitCode.BadUsage;
}

static string Mistake(ParseResult parsed)
{
    IEnumerable<string> known = parsed.CommandResult.Command.Options.SelectMany(option => option.Aliases.Append(option.Name));
    IEnumerable<string> given = parsed.Tokens.Select(token => token.Value).Where(word => word.StartsWith("--", StringComparison.Ordinal));
    return given.Except(known).FirstOrDefault() is { } unknown ? $"There is no option {unknown}." : parsed.Errors[0].Message;
}
