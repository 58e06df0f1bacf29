using System.Text.RegularExpressions;
using System.Xml.Linq;

namespace StatGen.Cli.Tests;

public sealed partial class OutputTests : IDisposable
{
    private readonly Tool _tool = new();

    public void Dispose() => _tool.Dispose();

    [Fact]
    public void NamesStayTextInEveryOutput()
    {
        const string Name = "=<b>&[red]x^{2}\u001B[2J\u202E";
        const string Shown = @"=<b>&[red]x^{2}\u001B[2J\u202E";

        Outcome outcome = _tool.Run("regress - --report r.html --plot r.svg --csv r.csv", _tool.Text("stars.csv").Replace("log.Te", Name));

        Assert.Contains(Shown, outcome.Output);
        Assert.StartsWith($"'{Shown},", _tool.Text("r.csv").Split('\n')[2]);
        string page = _tool.Text("r.html");
        Assert.DoesNotContain("<b>", page);
        Assert.Contains("=&lt;b&gt;&amp;[red]", page);
        Assert.Contains(
            Shown,
            Figures(page)[1]
                .Descendants()
                .Where(element => element.Name.LocalName == "text")
                .Select(element => element.Value.Replace("\u2060", ""))
        );
        Assert.All([outcome.Output, outcome.Error, page, _tool.Text("r.csv"), _tool.Text("r.svg")], text =>
            Assert.False(text.AsSpan().ContainsAny('\u001B', '\u202E'))
        );
    }

    [Theory]
    [InlineData("bootstrap sunspots.csv", "Mean of sunspots|replicates|95% calibrated interval|year")]
    [InlineData("acf sunspots.csv --max-lag 3", "lag|autocorrelation|classical|robust")]
    [InlineData("regress stars.csv --scheme iid", "residual|4 outliers|MM fit|log.Te")]
    [InlineData("forecast sunspots.csv", "Forecast of sunspots|95% interval|observed|year")]
    public void AReportIsSelfContainedAndItsPlotsAreLabelled(string command, string labels)
    {
        Outcome outcome = _tool.Run($"{command} --seed 1 --replicates 199 --report r.html");

        Assert.True(outcome.ExitCode == 0, outcome.Error);
        string page = _tool.Text("r.html");
        Assert.DoesNotMatch(@"<script|<link|src=|href=|NaN", page);
        XElement[] figures = Figures(page);
        Assert.All(labels.Split('|'), label =>
            Assert.Contains(figures.Descendants(), element =>
                element.Name.LocalName == "text" && element.Value.StartsWith(label, StringComparison.Ordinal)
            )
        );
        Assert.Distinct(figures.Descendants().Attributes("id").Select(id => id.Value));
    }

    [Fact]
    public void TheCommandInAReportRepeatsTheRun()
    {
        Outcome first = _tool.Run("bootstrap sunspots.csv --report r.html --statistic median --threads 1 --replicates=99");

        string command = _tool.Text("r.html").Replace("<span>", "").Replace("</span>", "").Split("<code>statgen ")[1].Split("</code>")[0];
        Assert.Matches("^bootstrap sunspots.csv --statistic median --replicates 99 --seed [0-9]+$", command);
        Assert.Equal(first, _tool.Run(command));
    }

    [Theory]
    [InlineData(UnixFileMode.UserRead | UnixFileMode.UserWrite)]
    [InlineData(UnixFileMode.UserRead | UnixFileMode.UserWrite | UnixFileMode.GroupWrite | UnixFileMode.OtherWrite)]
    public void AFileThatIsReplacedKeepsItsMode(UnixFileMode mode)
    {
        if (OperatingSystem.IsWindows())
        {
            return;
        }

        string[] files = ["r.csv", "r.html", "r.svg"];
        foreach (string file in files)
        {
            File.WriteAllText(_tool.PathOf(file), "old");
            File.SetUnixFileMode(_tool.PathOf(file), mode);
        }

        _tool.Run("bootstrap sunspots.csv --replicates 99 --csv r.csv --report r.html --plot r.svg");

        foreach (string file in files)
        {
            Assert.NotEqual("old", _tool.Text(file));
            Assert.Equal(mode, File.GetUnixFileMode(_tool.PathOf(file)));
        }
    }

    private static XElement[] Figures(string page) => [.. Figure().Matches(page).Select(match => XElement.Parse(match.Value))];

    [GeneratedRegex("<svg.*?</svg>", RegexOptions.Singleline)]
    private static partial Regex Figure();
}
