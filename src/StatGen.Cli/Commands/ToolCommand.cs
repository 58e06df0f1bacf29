using System.CommandLine;
using System.Globalization;

namespace StatGen.Cli;

/// <summary>What a command has to work with.</summary>
internal sealed record Run(Arguments Arguments, ResamplingOptions Options, Job Job, OutputFiles Outputs)
{
    /// <summary>The library's warnings in the tool's words, each once.</summary>
    public string[] Explain(IEnumerable<Warning> warnings, DataSet? data, Func<Mention, object>? rename = null) =>
        [.. warnings.Select(warning => WarningWords.For(warning, Arguments.FlagsInUse, data, rename)).Distinct()];
}

/// <summary>What all commands share: the seed and threads, the forms of output, and the exit codes.</summary>
internal abstract class ToolCommand : Command
{
    private static readonly Option<long?> Seed = Flag.Parsed<long?>(
        "--seed",
        "Repeats a run exactly. Left out, one is drawn and shown.",
        "n",
        "a whole number",
        text => long.TryParse(text, CultureInfo.InvariantCulture, out long seed) ? seed : null
    );

    private static readonly Option<int?> Threads = Flag.Whole(
        "--threads",
        "The most threads to use. It does not change the result.",
        1,
        1024
    );
    private static readonly Option<bool> Json = Flag.Switch("--json", "Print one JSON object in place of the table.");

    private static readonly (Option<string> Option, Func<Findings, string> Render)[] Files =
    [
        (PathFlag("--report", "Write a self-contained page with the plots.", ".html", ".htm"), HtmlReport.Render),
        (PathFlag("--plot", "Write the main plot.", ".svg"), findings => findings.MainPlot()),
        (PathFlag("--csv", "Write the results, with every digit.", ".csv"), CsvOutput.Render),
    ];

    protected ToolCommand(string name, string description, IEnumerable<Option> options, IEnumerable<Option> lastOptions)
        : base(name, description)
    {
        foreach (Option option in options.Concat([Seed, Threads, Json, .. Files.Select(file => file.Option), .. lastOptions]))
        {
            Add(option);
        }

        SetAction(parsed => (int)Execute(new Arguments(parsed)));
    }

    protected abstract Findings Analyse(Run run);

    /// <summary>The exit code of a run that has come to its end.</summary>
    protected virtual ExitCode CodeOf(Findings findings) => ExitCode.Success;

    private static Option<string> PathFlag(string name, string description, params string[] extensions) =>
        Flag.Parsed(name, description, $"file{extensions[0]}", $"a file name that ends in {extensions[0]}", path =>
            extensions.Contains(Path.GetExtension(path), StringComparer.OrdinalIgnoreCase) ? path : null
        );

    private ExitCode Execute(Arguments arguments)
    {
        try
        {
            Findings findings = Perform(arguments);
            Console.Out.Write(arguments.Get(Json) ? JsonOutput.Render(findings) : TextOutput.Render(findings));
            foreach (string warning in findings.Warnings)
            {
                Terminal.Warning(warning);
            }

            return CodeOf(findings);
        }
        catch (OperationCanceledException)
        {
            Console.Error.WriteLine("Stopped. No file was written.");
            return ExitCode.Interrupted;
        }
    }

    /// <summary>Does the work and writes the files, but prints nothing.</summary>
    public Findings Perform(Arguments arguments)
    {
        using var job = new Job();
        var outputs = new OutputFiles([
            .. Files
                .Where(file => arguments.Get(file.Option) is not null)
                .Select(file => new OutputFile(file.Option.Name, arguments.Get(file.Option)!, file.Render)),
        ]);
        outputs.CheckWritable();

        // A drawn seed is short enough to type, and to pass through JSON readers that keep 53 bits.
        var options = new ResamplingOptions
        {
            Seed = arguments.Get(Seed) ?? Random.Shared.Next(),
            MaxDegreeOfParallelism = arguments.Get(Threads),
            Progress = job,
            CancellationToken = job.Interruption,
        };
        (Findings findings, Dictionary<OutputFile, string> texts) = job.Run(Name, () =>
        {
            string command = CommandLineText.Of(
                arguments.Parsed,
                [Seed, Threads, Json, .. Files.Select(file => file.Option)],
                options.Seed.Value
            );
            Findings found = Analyse(new Run(arguments, options, job, outputs)) with { Command = command };
            return (found, outputs.Render(found));
        });
        outputs.Write(texts, job.Interruption);
        return findings;
    }
}
