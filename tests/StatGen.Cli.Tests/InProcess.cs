using System.CommandLine;
using System.CommandLine.Parsing;
using System.Text.Json;

namespace StatGen.Cli.Tests;

/// <summary>Runs a command line of the tool inside this process, which is far quicker than starting one.</summary>
internal sealed class InProcess : IDisposable
{
    private readonly DirectoryInfo _folder = Directory.CreateTempSubdirectory("statgen-tests");

    /// <summary>A file of the folder "files" or of the data sets.</summary>
    public static string Stored(string name) =>
        Array.Find([.. ((string[])["files", "data"]).Select(folder => Path.Combine(AppContext.BaseDirectory, folder, name))], File.Exists)!;

    public static Findings Find(string command, string file, string flags = "")
    {
        string[] replicates = flags.Contains("--replicates") || command == "risk" ? [] : ["--replicates", "99"];
        ParseResult parsed = AllCommands.Parse([command, file, .. CommandLineParser.SplitCommandLine(flags), "--seed", "1", .. replicates]);
        Assert.Empty(parsed.Errors);
        return ((ToolCommand)parsed.CommandResult.Command).Perform(new Arguments(parsed));
    }

    public static JsonElement Run(string command, string file, string flags = "") =>
        JsonElement.Parse(JsonOutput.Render(Find(command, file, flags)));

    public static string Refusal(string command, string file, string flags = "")
    {
        var failure = Failure.Of(Assert.ThrowsAny<Exception>(() => Find(command, file, flags)));
        Assert.True(failure.Code != ExitCode.Fault, failure.Message);
        return failure.Message;
    }

    public string PathOf(string name) => Path.Combine(_folder.FullName, name);

    public string Write(string text) => Write(System.Text.Encoding.UTF8.GetBytes(text));

    public string Write(byte[] bytes)
    {
        File.WriteAllBytes(PathOf("data"), bytes);
        return PathOf("data");
    }

    public void Dispose() => _folder.Delete(recursive: true);
}
