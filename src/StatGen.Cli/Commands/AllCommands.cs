using System.CommandLine;
using System.CommandLine.Help;

namespace StatGen.Cli;

internal static class AllCommands
{
    private static readonly Command Root = new("statgen", "Standard errors and intervals for dependent data.")
    {
        new BootstrapCommand(),
        new AcfCommand(),
        new CorrelateCommand(),
        new RegressCommand(),
        new ForecastCommand(),
        new RiskCommand(),
        new TestCommand(),
        new CompareCommand(),
        new DiffCommand(),
        new DrawCommand(),
        new StudyCommand(),
        new HelpOption(),
        new VersionOption(),
    };

    /// <summary>A name that starts with @ is a column or a file, not a list of further arguments.</summary>
    public static ParseResult Parse(params string[] words) =>
        Root.Parse(words.Length == 0 ? ["--help"] : words, new ParserConfiguration { ResponseFileTokenReplacer = null });
}
