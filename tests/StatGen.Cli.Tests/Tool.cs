using System.Diagnostics;
using System.Globalization;
using System.Text;
using System.Text.Json;

namespace StatGen.Cli.Tests;

internal sealed record Outcome(int ExitCode, string Output, string Error)
{
    public JsonElement Json
    {
        get
        {
            Assert.True(ExitCode == 0, Error);
            return JsonElement.Parse(Output);
        }
    }
}

/// <summary>Runs the tool as a process, in a new folder that holds the data sets.</summary>
internal sealed class Tool : IDisposable
{
    private static readonly string Data = Path.Combine(AppContext.BaseDirectory, "data");

    private readonly DirectoryInfo _folder = Directory.CreateTempSubdirectory("statgen-tests");

    public Tool()
    {
        foreach (string file in Directory.GetFiles(Data))
        {
            File.Copy(file, PathOf(Path.GetFileName(file)));
        }
    }

    public static double[] Sunspots => Column("sunspots.csv", 1);

    public string[] Files => [.. _folder.GetFiles().Select(file => file.Name).Order()];

    public static double[] Column(string file, int column) =>
        [
            .. File.ReadLines(Path.Combine(Data, file))
                .Skip(1)
                .Select(line => double.Parse(line.Split(',')[column], CultureInfo.InvariantCulture)),
        ];

    public static Outcome Finish(Process process)
    {
        Task<string> output = Task.Factory.StartNew(process.StandardOutput.ReadToEnd, TaskCreationOptions.LongRunning);
        Task<string> error = Task.Factory.StartNew(process.StandardError.ReadToEnd, TaskCreationOptions.LongRunning);
        if (!process.WaitForExit(TimeSpan.FromMinutes(2)))
        {
            process.Kill();
            Assert.Fail("The tool did not end.");
        }

        return new Outcome(process.ExitCode, output.Result, error.Result);
    }

    public string PathOf(string file) => Path.Combine(_folder.FullName, file);

    public string Text(string file) => File.ReadAllText(PathOf(file));

    public Outcome Run(string arguments, byte[]? input = null)
    {
        using Process process = Start(arguments);
        process.StandardInput.BaseStream.Write(input ?? []);
        process.StandardInput.Close();
        return Finish(process);
    }

    public Outcome Run(string arguments, string input) => Run(arguments, Encoding.UTF8.GetBytes(input));

    public Process Start(string arguments) =>
        Process.Start(
            new ProcessStartInfo(
                Environment.GetEnvironmentVariable("DOTNET_HOST_PATH") ?? "dotnet",
                [Path.Combine(AppContext.BaseDirectory, "StatGen.Cli.dll"), .. arguments.Split(' ')]
            )
            {
                WorkingDirectory = _folder.FullName,
                RedirectStandardInput = true,
                RedirectStandardOutput = true,
                RedirectStandardError = true,
                StandardOutputEncoding = Encoding.UTF8,
                StandardErrorEncoding = Encoding.UTF8,

                // A locale with a decimal comma must change nothing.
                Environment = { ["LC_ALL"] = "de_DE.UTF-8" },
            }
        )!;

    public void Dispose() => _folder.Delete(recursive: true);
}

internal static class JsonExtensions
{
    public static double Number(this JsonElement json, string key) => json.GetProperty(key).GetDouble();

    public static string? Text(this JsonElement json, string key) => json.GetProperty(key).GetString();

    public static string[] Texts(this JsonElement json, string key) =>
        [.. json.GetProperty(key).EnumerateArray().Select(item => item.GetString()!)];

    public static string[] Texts(this JsonElement json, string table, string key) =>
        [.. json.GetProperty(table).EnumerateArray().Select(row => row.Text(key)!)];

    public static double[] Numbers(this JsonElement json, string table, string key) =>
        [.. json.GetProperty(table).EnumerateArray().Select(row => row.Number(key))];
}
