using System.Text.Json;

namespace StatGen.Cli.Tests;

/// <summary>Which rows of a file make the series, and what the tool tells of the others.</summary>
public sealed class RowChoiceTests : IDisposable
{
    private static readonly DateTime Start = new(2024, 1, 1);

    private readonly InProcess _tool = new();

    public void Dispose() => _tool.Dispose();

    [Theory]
    [InlineData("1234567890123456789", "1234567890123456790", "1234567890123456789", false)]
    [InlineData("1234567890123456789", "1234567890123456790", "01234567890123456789", false)]
    [InlineData("1.1", "1.10", "1.1", true)]
    [InlineData("01", "1", "01", true)]
    [InlineData("ab", "AB", "ab", true)]
    [InlineData("ab", "cd", "AB", false)]
    [InlineData("1.0", "10", "1", false)]
    [InlineData("1E-05", "1E-06", "0.00001", false)]
    public void WhereKeepsOneSpelling(string kept, string other, string asked, bool tellsOfOther)
    {
        string file = _tool.Write($"k,x\n{other},50\n{kept},1\n{kept},2\n{other},70\n{kept},6\n");

        JsonElement json = InProcess.Run("bootstrap", file, $"-c x --where k={asked}");

        Assert.Equal(3, json.Number("estimate"), 1e-12);
        Assert.Equal(tellsOfOther, json.Texts("notes").Any(note => note.EndsWith($"leaves out \"{other}\"", StringComparison.Ordinal)));
    }

    [Fact]
    public void WhereAsksIfItsValueHasSeveralSpellings()
    {
        string file = _tool.Write("k,x\nab,1\nAB,2\ncd,50\nab,6\n");
        Assert.Contains("could mean \"ab\" or \"AB\"", InProcess.Refusal("bootstrap", file, "--where k=Ab"));
        Assert.Equal(3, InProcess.Run("bootstrap", file, "--where k=ab --where k=AB").Number("estimate"), 1e-12);
    }

    [Theory]
    [InlineData("S", 2, "2016-H2")]
    [InlineData("Q", 4, "2016-Q4")]
    [InlineData("M", 12, "2016-12")]
    public void TheAverageOfAYearIsNotOneOfItsParts(string letter, int parts, string last)
    {
        IEnumerable<string> rows =
            from year in Enumerable.Range(0, 12)
            from part in Enumerable.Range(1, parts + 1)
            select $"{2005 + year}\t{letter}{part:00}\t{(2 * parts * year) + (part > parts ? parts + 1 : 2 * part)}\n";
        string file = _tool.Write($"year\tperiod\tvalue\n{string.Concat(rows)}");

        JsonElement json = InProcess.Run("bootstrap", file, "--transform difference");

        Assert.Equal((2, last), (json.Number("estimate"), json.Texts("dates")[1]));
        Assert.Contains("12 rows for a whole year left out", Assert.Single(json.Texts("notes")));
        Assert.Equal(2 * parts, InProcess.Run("bootstrap", file, "--transform difference --frequency yearly").Number("estimate"));
    }

    [Fact]
    public void TheEventsOfALoadTestMayShareAnInstant()
    {
        JsonElement json = InProcess.Run("bootstrap", InProcess.Stored("load-test.jtl"), "-c elapsed");
        Assert.Equal(124.25, json.Number("estimate"), 1e-12);
        Assert.DoesNotContain(json.Texts("warnings"), warning => warning.Contains("repeat"));
        Assert.Contains("same instant", Assert.Single(json.Texts("notes")));
    }

    /// <summary>At each of 200 times, each of the labels has a row by some chance.</summary>
    [Theory]
    [InlineData(true, 30, 0.1, false)]
    [InlineData(false, 2, 0.6, false)]
    [InlineData(true, 5, 0.8, true)]
    [InlineData(false, 2, 1, true)]
    public void LabelsAreSeriesOnlyIfTheyRunSideBySide(bool isEven, int labels, double chance, bool areSeries)
    {
        var random = new Random(1);
        IEnumerable<string> rows =
            from step in Enumerable.Range(0, 200)
            let time = Start.AddMilliseconds((1000 * step) + (isEven ? 0 : random.Next(1000)))
            from label in Enumerable.Range(0, labels)
            where random.NextDouble() < chance
            select $"{time:yyyy-MM-ddTHH:mm:ss.fff},n{label},{random.NextDouble()}\n";
        string file = _tool.Write($"time,name,x\n{string.Concat(rows)}");

        if (areSeries)
        {
            Assert.Contains("several series", InProcess.Refusal("bootstrap", file));
        }
        else
        {
            Assert.Contains("same instant", Assert.Single(InProcess.Run("bootstrap", file).Texts("notes")));
        }
    }

    [Fact]
    public void AProvisionalRowCounts()
    {
        JsonElement json = InProcess.Run("bootstrap", InProcess.Stored("provisional.txt"), "-c tmax");
        Assert.Equal(14.097, json.Number("estimate"), 5e-4);
        Assert.Contains("\"Provisional\" at line 35", Assert.Single(json.Texts("notes")));
    }

    [Theory]
    [InlineData("year x\n2001 1\n2002 2.0*\n2003 6#\n", "2 values with a mark")]
    [InlineData("year;x\n2001;1,0 p\n2002;2 (r)\n2003*;6,0†\n", "3 values with a mark")]
    [InlineData("year x\n2001 1\n2002 2 Provisional\n2003 6 Provisional\n", "\"Provisional\" at line 3")]
    [InlineData("year,x\n2001,1\n2002,2,gauge moved\n2003,6\n", "\"gauge moved\" at line 3")]
    [InlineData("# year x\n2001 1\n2002 2\n2003 6\n", "come from the comment on line 1")]
    public void MarksRemarksAndCommentsAreNoted(string text, string note)
    {
        JsonElement json = InProcess.Run("bootstrap", _tool.Write(text), "-c x");
        Assert.Equal(3, json.Number("estimate"), 1e-12);
        Assert.Equal(["2001", "2003"], json.Texts("dates"));
        Assert.Contains(note, Assert.Single(json.Texts("notes")));
    }

    [Theory]
    [InlineData("year x\n2001 1\n2002 2 million\n2003 6\n2004 5\n", "Line 3 has 3 cells")]
    [InlineData("year x\n2001 1\n2002 2 kg\n2003 6\n2004 5\n", "Line 3 has 3 cells")]
    [InlineData("x town\n1 Rome\n2 New York\n6 Oslo\n", "Line 3 has 3 cells")]
    [InlineData("year,x\n2001,1\n2002,2 m\n2003,6\n", "holds \"2 m\"")]
    public void AUnitOrHalfANameIsNoMark(string text, string message) =>
        Assert.Contains(message, InProcess.Refusal("bootstrap", _tool.Write(text), "-c x"));

    [Fact]
    public void NamesFromACommentThatStandsApartAreDoubted()
    {
        string file = _tool.Write("# rain at noon\n#\n11 1950 0.5\n12 1951 7.5\n13 1952 4.5\n");
        Assert.Contains("from the comment on line 1", InProcess.Run("bootstrap", file, "-c rain").Texts("warnings")[0]);
        Assert.DoesNotContain("comment", $"{InProcess.Run("bootstrap", file, "-c rain --header 1")}");
    }

    [Theory]
    [InlineData(",x\n5,1\n3,2\n17,6\n")]
    [InlineData("Unnamed: 0,x\n5,1\n3,2\n17,6\n")]
    public void AColumnWithNoNameInFrontIsNoData(string text)
    {
        Assert.Equal(3, InProcess.Run("bootstrap", _tool.Write(text)).Number("estimate"), 1e-12);
        Assert.Contains("at least two columns", InProcess.Refusal("regress", _tool.Write(text)));
    }

    [Fact]
    public void AForecastGoesOnFromTheEndOfTheFile()
    {
        // The seasons are 0, 10, 20 and 30, and the last two rows are gaps.
        string file = InProcess.Stored("gaps-at-the-end.csv");

        double[] kept = InProcess.Run("forecast", file, "--gaps keep --period 4 --horizon 2").Numbers("steps", "estimate");

        Assert.Equal([0, 10], kept, (expected, actual) => Math.Abs(expected - actual) < 0.5);
        Assert.Contains("steps count from line 63", InProcess.Run("forecast", file, "--gaps drop --period 4").Texts("warnings")[0]);
        Assert.Contains("--model arima with --gaps keep", InProcess.Refusal("forecast", file, "--gaps keep"));
    }

    /// <summary>Each stretch is its first minute since the start and its number of minutes.</summary>
    [Theory]
    [InlineData(new[] { 0, 1000, 19_000, 1000 }, "18,000 gaps kept")]
    [InlineData(new[] { 0, 1000, 1720, 1160 }, "720 gaps kept")]
    [InlineData(new[] { 600, 100, 19_320, 100 }, "18,620 gaps kept")]
    [InlineData(
        new[] { 600, 100, 2040, 100, 3480, 100 },
        "2 breaks overnight or at regular hours taken for closed times, and not for gaps"
    )]
    public void AnOutageIsKeptAndANightIsNoted(int[] stretches, string note)
    {
        IEnumerable<int> minutes = stretches.Chunk(2).SelectMany(stretch => Enumerable.Range(stretch[0], stretch[1]));
        string file = _tool.Write("time,x\n" + string.Concat(minutes.Select(t => $"{Start.AddMinutes(t):s},{Math.Sin((double)t * t)}\n")));

        Assert.Equal([note], InProcess.Run("bootstrap", file, "--gaps keep").Texts("notes"));
    }

    [Fact]
    public void UnixTimesKeepEveryDigit()
    {
        IEnumerable<string> rows = Enumerable.Range(0, 20).Select(t => $"{1_700_000_000_000_000_000 + (t * t * 30)},{Math.Sin(t * t)}\n");
        JsonElement json = InProcess.Run("bootstrap", _tool.Write($"timestamp,x\n{string.Concat(rows)}"));

        Assert.Equal(["2023-11-14 22:13:20.000000", "2023-11-14 22:13:20.000010"], json.Texts("dates"));
        Assert.Empty(json.Texts("notes"));
    }
}
