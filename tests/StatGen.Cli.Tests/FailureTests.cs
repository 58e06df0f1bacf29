using System.Diagnostics;

namespace StatGen.Cli.Tests;

public sealed class FailureTests : IDisposable
{
    private readonly Tool _tool = new();

    public void Dispose() => _tool.Dispose();

    [Theory]
    [InlineData("bootstrap", 2, "Required argument missing")]
    [InlineData("bootstrap sunspots.csv --sed 1", 2, "There is no option --sed")]
    [InlineData("bootstrap sunspots.csv --level 95", 2, "--level must be between 0 and 1")]
    [InlineData("bootstrap sunspots.csv --statistic mode", 2, "--statistic must be mean, median")]
    [InlineData("bootstrap sunspots.csv --scheme iid --block-length 5", 2, "--scheme iid has no use for --block-length")]
    [InlineData("bootstrap sunspots.csv --column spots", 2, "There is no column \"spots\"")]
    [InlineData("bootstrap sunspots.csv --statistic max-drawdown --interval studentized", 2, "There is no studentized interval")]
    [InlineData("bootstrap sunspots.csv --block-length 121", 1, "--block-length is 121")]
    [InlineData("bootstrap sunspots.csv --transform log", 1, "Line 42, column \"sunspots\" holds 0")]
    [InlineData("bootstrap sunspots.csv --scheme sieve --order 5000", 2, "error: --order is 5000, and the limit is 2000.")]
    [InlineData("bootstrap sunspots.csv --scheme arma --order 1 --ma-order 30", 2, "error: --ma-order: The sum of the AR and MA orders")]
    [InlineData("bootstrap sunspots.csv --scheme sieve --order 70", 1, "error: The series is too short for AR(70)")]
    [InlineData("bootstrap sunspots.csv --scheme wild --resample-size 50", 2, "error: --resample-size is 50")]
    [InlineData("bootstrap sunspots.csv --scheme nonparametric", 2, "Use --scheme sieve or a block scheme.")]
    [InlineData("bootstrap sunspots.csv --statistic max-drawdown --scheme tapered", 2, "one by one. Use --scheme moving.")]
    [InlineData("regress stars.csv --scheme sieve", 2, "a regression resamples its rows")]
    [InlineData("bootstrap absent.csv", 3, "There is no file absent.csv")]
    [InlineData("bootstrap sunspots.csv --report absent/r.html", 3, "its folder does not exist")]
    public void ExitCodesTellUsageFromDataFromFiles(string arguments, int code, string message)
    {
        Outcome outcome = _tool.Run(arguments);
        Assert.Contains(message, outcome.Error);
        Assert.Equal((code, ""), (outcome.ExitCode, outcome.Output));
        Assert.DoesNotContain("Exception", outcome.Error);
        Assert.DoesNotContain("Parameter", outcome.Error);
    }

    [Theory]
    [InlineData("forecast - --fit least-squares --order 1", "x\n1\n2\n4\n9\n17\n33\n70\n", "Fit it with --differences 1,")]
    [InlineData("regress -", "a,b,y\n1,2,3\n2,4,4\n3,6,9\n4,8,9\n5,10,7\n", "error: Column \"b\" is constant, or a linear")]
    public void RefusalsOfTheDataAreWordedForTheTool(string arguments, string input, string message)
    {
        Outcome outcome = _tool.Run(arguments, input);
        Assert.Contains(message, outcome.Error);
        Assert.Equal(1, outcome.ExitCode);
    }

    [Fact]
    public void AnUnforeseenExceptionIsOneLineWithAnExitCodeOfItsOwn()
    {
        var failure = Failure.Of(Assert.Throws<AggregateException>(() => Parallel.Invoke(() => throw new ArithmeticException("No root."))));
        Assert.Equal((ExitCode.Fault, "statgen met a fault of its own (ArithmeticException). No root."), (failure.Code, failure.Message));
    }

    [Theory]
    [InlineData(
        "regress -",
        "a,b,y\n1,2,3 USD\n2,5,4 USD\n3,5,9 USD\n4,9,9 USD\n5,9,7 USD\n",
        "Left out for not holding plain numbers: \"y\" (3)"
    )]
    [InlineData("bootstrap - --statistic max-drawdown", "x\n100\n110\n90\n95\n", "add --transform returns")]
    [InlineData("bootstrap - --statistic max-drawdown", "x\n1.5\n-2.5\n0.3\n1\n", "-2.5 is a loss of more than everything")]
    public void LikelyMistakesAreWarnedOf(string arguments, string input, string warning)
    {
        Outcome outcome = _tool.Run(arguments, input);
        Assert.Contains(warning, outcome.Error);
        Assert.Equal(0, outcome.ExitCode);
    }

    [Fact]
    public void ARegressionWithNoReplicateLeftIsAnError()
    {
        // Forty groups of three rows each, and resamples of six blocks.
        IEnumerable<string> rows = Tool.Sunspots.Select(
            (y, row) => string.Join(',', Enumerable.Range(1, 39).Select(group => row / 3 == group ? 1 : 0).Append((int)y))
        );

        Outcome outcome = _tool.Run("regress - --block-length 20 --replicates 9 --seed 1", string.Join('\n', rows));

        Assert.Contains("Try --scheme iid", outcome.Error);
        Assert.Equal((1, ""), (outcome.ExitCode, outcome.Output));
    }

    [Fact]
    public void BadDataLeavesAnEarlierReportAlone()
    {
        File.WriteAllText(_tool.PathOf("r.html"), "earlier");
        string[] before = _tool.Files;

        Outcome outcome = _tool.Run("bootstrap - --report r.html", "year,x\n2001,1\n2002,\u001B[2J\n2003,3\n");

        Assert.Equal(1, outcome.ExitCode);
        Assert.Contains(@"Line 3, column 2 (""x"") holds ""\u001B[2J""", outcome.Error);
        Assert.Equal("earlier", _tool.Text("r.html"));
        Assert.Equal(before, _tool.Files);
    }

    [Theory]
    [InlineData("sunspots.csv")]
    [InlineData("-")]
    public void TheInputIsNeverOverwritten(string input)
    {
        string before = _tool.Text("sunspots.csv");
        Outcome outcome = _tool.Run($"bootstrap {input} --csv ./sunspots.csv", input == "-" ? before : "");
        Assert.Contains("would overwrite the input", outcome.Error);
        Assert.Equal((2, before), (outcome.ExitCode, _tool.Text("sunspots.csv")));
    }

    /// <summary>The tool takes SIGTERM as it does Ctrl-C, whose signal a shell makes background jobs ignore.</summary>
    [UnixTheory]
    [InlineData(true)]
    [InlineData(false)]
    public void AnInterruptedRunLeavesNoFile(bool inputEnds)
    {
        string[] before = _tool.Files;
        using Process process = _tool.Start(
            "bootstrap - --statistic max-drawdown --scheme iid --replicates 10000000 --report r.html --csv r.csv"
        );

        // More than a pipe holds, so the tool is reading by the time that this returns.
        process.StandardInput.Write(string.Concat(Enumerable.Repeat("0.01\n-0.01\n", 20_000)));
        if (inputEnds)
        {
            process.StandardInput.Close();
        }

        using var signal = Process.Start("sh", ["-c", $"sleep 0.5; kill -TERM {process.Id}"]);
        Outcome outcome = Tool.Finish(process);

        Assert.Equal((130, "", "Stopped. No file was written."), (outcome.ExitCode, outcome.Output, outcome.Error.Trim()));
        Assert.Equal(before, _tool.Files);
    }

    private sealed class UnixTheoryAttribute : TheoryAttribute
    {
        public UnixTheoryAttribute() => Skip = OperatingSystem.IsWindows() ? "It sends a POSIX signal." : null;
    }
}
