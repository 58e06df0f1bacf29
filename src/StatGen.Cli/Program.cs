using System.CommandLine;
using System.CommandLine.Help;
using System.Text;
using StatGen.Cli;

Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
Console.OutputEncoding = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);

var root = new Command("statgen", "Standard errors and intervals for dependent data.")
{
    new BootstrapCommand(),
    new AcfCommand(),
    new RegressCommand(),
    new ForecastCommand(),
    new StudyCommand(),
    new HelpOption(),
    new VersionOption(),
};

// A name that starts with @ is a column or a file, not a list of further arguments.
ParseResult parsed = root.Parse(args.Length == 0 ? ["--help"] : args, new ParserConfiguration { ResponseFileTokenReplacer = null });
if (parsed.Errors.Count > 0)
{
    Command command = parsed.CommandResult.Command;
    string? unknownFlag = parsed
        .Tokens.Select(token => token.Value)
        .FirstOrDefault(word =>
            word.StartsWith("--", StringComparison.Ordinal)
            && command.Options.All(option => option.Name != word && !option.Aliases.Contains(word))
        );
    Terminal.Error(
        command == root && parsed.UnmatchedTokens.Count > 0 ? $"There is no command {parsed.UnmatchedTokens[0]}."
        : unknownFlag is not null ? $"There is no option {unknownFlag}."
        : parsed.Errors[0].Message
    );
    Console.Error.WriteLine(command == root ? "statgen --help lists the commands." : $"statgen {command.Name} --help lists the options.");
    return (int)ExitCode.BadUsage;
}

return parsed.Invoke();
