namespace StatGen.Cli.Tests;

/// <summary>The tool words what a warning mentions, and leaves alone the user's names, whatever they look like.</summary>
public sealed class WarningWordsTests : IDisposable
{
    private readonly InProcess _tool = new();

    public void Dispose() => _tool.Dispose();

    [Fact]
    public void ARowGoesByItsDateAndAStatisticByItsWords()
    {
        string file = Write("value", row => [row == 40 ? 500 : Noise(row)]);

        Assert.Contains(InProcess.Find("bootstrap", file, "--statistic standard-deviation").Warnings, warning =>
            warning.Contains("the variance of the standard deviation, the largest at 2020-02-10. One more")
        );
    }

    [Fact]
    public void AColumnGoesByItsName()
    {
        string file = Write("calm,rising", row => [Noise(row), row + Noise(row + 7)]);

        Assert.Contains(InProcess.Find("bootstrap", file, "--statistic correlation -c calm,rising").Warnings, warning =>
            warning.StartsWith("Column \"rising\" of the series trends", StringComparison.Ordinal)
        );
    }

    [Fact]
    public void ANameThatLooksLikeCodeStaysAsItIs()
    {
        string file = Write("Iid(),Garch(true)", row => [row % 7, (row % 7) + 1]);

        Assert.Contains(InProcess.Find("compare", file).Warnings, warning => warning.Contains("between Garch(true) and Iid() is the same"));
    }

    [Theory]
    [InlineData("mm")]
    [InlineData("least-squares")]
    public void ACoefficientGoesByItsPredictor(string method)
    {
        string file = Write("calm,event,y", row => [Noise(row + 7), row is >= 40 and < 46 ? 1 : 0, Noise(row)]);

        Findings findings = InProcess.Find("regress", file, $"--method {method}");
        string[] warnings = [.. findings.Warnings, .. findings.Notes];

        Assert.Contains(warnings, warning => warning.Contains(" event"));
        Assert.DoesNotContain(warnings, warning => warning.Contains("x["));
    }

    [Fact]
    public void ASchemeIsPutInWordsAndAdviceInCodeIsLeftOut()
    {
        string file = Write("value", row => [Noise(row)]);

        Assert.Contains(InProcess.Find("bootstrap", file, "--scheme sieve --order 1 --interval calibrated").Warnings, warning =>
            warning.Contains("for the mean, because a sieve autoregression of order 1 writes a new series")
        );
        Assert.Contains(InProcess.Find("forecast", file, "--backtest --origins 5 --horizon 1").Warnings, warning =>
            warning.EndsWith("the backtest says little of 95% intervals.", StringComparison.Ordinal)
        );
    }

    private static double Noise(int row) => Math.Sin(row * row);

    private string Write(string names, Func<int, double[]> values)
    {
        IEnumerable<string> rows = Enumerable
            .Range(0, 120)
            .Select(row => $"{new DateOnly(2020, 1, 1).AddDays(row):O},{string.Join(',', values(row).Select(Cell))}");
        return _tool.Write(string.Join('\n', rows.Prepend($"date,{names}")));

        static string Cell(double value) => FormattableString.Invariant($"{value}");
    }
}
