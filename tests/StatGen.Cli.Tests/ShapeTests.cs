using System.Text.Json;

namespace StatGen.Cli.Tests;

/// <summary>The shapes of files that people download. Wherever the tool advises a flag, the test follows the advice.</summary>
public sealed class ShapeTests : IDisposable
{
    private readonly InProcess _tool = new();

    public void Dispose() => _tool.Dispose();

    [Theory]
    [InlineData("comment-as-header.txt", "-c level", 3, null)]
    [InlineData("r-write-table-comma.csv", "-c a", 3, null)]
    [InlineData("r-write-table-year-names.txt", "-c a", 3, null)]
    [InlineData("three-line-header.csv", "-c Close", 3, null)]
    [InlineData("suffix.csv", "", 3000, null)]
    [InlineData("second-table.csv", "-c A", 3, "A second table starts at line 17")]
    [InlineData("second-table.csv", "-c A --skip 17-", 3, null)]
    [InlineData("second-table.csv", "-c A --skip 1-17 --skip 22-", 33, null)]
    [InlineData("unix-newest-first.csv", "-c price --transform returns", -0.0485, "Add --reverse")]
    [InlineData("unix-newest-first.csv", "--transform returns --reverse", 0.0549, null)]
    [InlineData("long-by-date.csv", "--where Ticker=bbb --from 2020-02 --to 2020-Q1", 203.1, null)]
    public void StoredShapesGiveTheirMean(string file, string flags, double mean, string? warning)
    {
        JsonElement json = InProcess.Run("bootstrap", InProcess.Stored(file), flags);
        Assert.Equal(mean, json.Number("estimate"), 5e-5);
        Assert.Equal(warning is not null, json.Texts("warnings").Any(text => text.Contains(warning ?? "--")));
    }

    [Theory]
    [InlineData("sentinel.csv", "", "holds -99.99", "--missing -99.99 --gaps drop", 2.97)]
    [InlineData("sentinel.csv", "", "holds -99.99", "--missing none", -14.19)]
    [InlineData("long-by-date.csv", "--transform returns", "several series", "--where ticker=AAA", -0.003616)]
    [InlineData("many-gaps.csv", "", "gaps in 3 of the 12 rows", "--gaps drop", 27.4 / 9)]
    [InlineData("many-gaps.csv", "", "gaps in 3 of the 12 rows", "--gaps keep", 27.4 / 9)]
    [InlineData("wide.csv", "-c Aland", "Line 5", "--transpose", 3)]
    [InlineData("wide.csv", "-c Bl --header 5", "line 7 has that label", "--transpose", 4)]
    [InlineData("second-table.csv", "-c A --skip 17-18,22", "line 19 has \"2019\"", "--frequency monthly", 3)]
    [InlineData("three-line-header.csv", "-c 2", "could each be the column names", "--skip 2", 3)]
    public void StoredShapesStopWithAdviceThatIsRight(string file, string flags, string cause, string advice, double mean) =>
        FollowAdvice(InProcess.Stored(file), flags, cause, advice, mean);

    /// <summary>In each, the values are 1, 2 and 6.</summary>
    [Theory]
    [InlineData("# Mean x readings\n# year  day of month  x\n2001 7 1\n2002 4 2\n2003 9 6\n", "-c x")]
    [InlineData("Mean x readings\nyear  day of month  x\n----  ------------  -\n2001 7 1\n2002 4 2\n2003 9 6\n", "-c x")]
    [InlineData("\"x\";\"y\"\n\"Ann\";1;7\n\"Bob\";2;4\n\"Cy\";6;9\n", "-c x")]
    [InlineData("\"x\"\n\"3\" 1\n\"17\" 2\n\"8\" 6\n", "")]
    [InlineData("\"year\",\"x\"\n\"1\",2001,1\n\"2\",2002,2\n\"3\",2003,6\n", "")]
    [InlineData("Price,Close,Close\nTicker,A,B\nDate,,\n2024-01-02,7,1\n2024-01-03,4,2\n2024-01-04,9,6\n", "-c \"Close B\"")]
    [InlineData("Date,1M,3M\n2024-01-02,7,1\n2024-01-03,4,2\n2024-01-04,9,6\n", "-c 3M")]
    [InlineData("x\n0.001K\n0.000002M\n6\n", "--decimal point")]
    [InlineData("a,x\n7,1\n4,2\n9,6\n\nOthers\nb,c,x\n1,2,30\n3,4,50\n", "-c x")]
    [InlineData("date,x\n2020-01,1\n2020-02,2\n2020-03,6\n\ndate,x\n2020-01,30\n2020-02,50\n", "")]
    [InlineData("1,2,6\n", "--transpose")]
    [InlineData("a,7,4,9\nb,1,2,6\n", "--transpose -c b")]
    [InlineData("name,1990 [YR1990],1991 [YR1991],1992 [YR1992],1993 [YR1993]\na,7,4,9,3\nb,..,1,2,6\n", "--transpose -c 2 --from 1991")]
    [InlineData(
        "Year,Jan,Feb,Mar,Apr,May,Jun,Jul,Aug,Sep,Oct,Nov,Dec,Sum\n2019,9,9,9,9,9,9,9,9,9,9,9,1,100\n2020,2,6,*,*,*,*,*,*,*,*,*,*,8\n",
        "--transpose --from 2019-12 --gaps drop"
    )]
    [InlineData("date,x\n2020-01,oops\n2020-02,1\n2020-03,2\n2020-04,6\n", "--from 2020-02")]
    [InlineData("x\n1\n\n2\n6\n", "--gaps drop")]
    public void OtherShapesGiveTheirMean(string text, string flags) =>
        Assert.Equal(3, InProcess.Run("bootstrap", _tool.Write(text), flags).Number("estimate"), 1e-12);

    [Theory]
    [InlineData("# Mean x readings\n2001 7 1\n2002 4 2\n2003 9 6\n", "-c x", "no line of names")]
    [InlineData("# x by month\n2001 7 1\n2002 4 2\n2003 9 6\n", "-c x", "no line of names")]
    [InlineData("Mean x readings\nyear day of month x\n2001 7 1\n2002 4 2\n2003 9 6\n", "-c x", "no line of names")]
    [InlineData("t,x\n1,1,5\n2,7,5\n3,3,5\n", "-c x", "Line 2 has 3 cells")]
    [InlineData("x\n1\n<0.5\n6\n", "", "Mend it in the file")]
    [InlineData("x\n1\ninf\n6\n", "--gaps drop", "not a finite number")]
    [InlineData("date,firm,x\n2020,A,1\n2021,A,2\n", "-c A", "--where firm=A")]
    [InlineData("date,firm,x\n2020,A,1\n2020,B,2\n", "--where firm=C", "\"firm\" holds \"A\" and \"B\"")]
    [InlineData("year,x\n2020,1\n2021,2\n", "--from 2030", "runs from \"2020\" to \"2021\"")]
    [InlineData("name,2001,2002,2003\na,1,2,6\nb,7,4,9\n", "--transpose -c c", "The rows are \"a\" (1) and \"b\" (2).")]
    [InlineData("x\n1\n2\n", "--to 2030", "needs dates")]
    [InlineData("x\n1\n2\n", "--sheet 2", "is no workbook")]
    [InlineData("name,2001,2002,2003\nKorea, Rep.,1,2,6\nb,7,4,9\nc,7,4,9\n", "--transpose -c Korea", "Line 2 has 5 cells")]
    public void WhatCannotBeKnownIsNotGuessed(string text, string flags, string message) =>
        Assert.Contains(message, InProcess.Refusal("bootstrap", _tool.Write(text), flags));

    [Theory]
    [InlineData("year,x\n2001,1\n2002,2\n2003,6\n\nSource: us\nMade up\n", "", "no data follows", "--skip 6-")]
    [InlineData("year,x\n2001,1\n2002,2\n\nPage two\nyear,x\n2003,6\n", "", "goes on at line 7", "--skip 5-6")]
    [InlineData("year,x\n2001,1\n2002,2\n2003,6\nyear,z\n2001,50\n2002,60\n", "", "may start another table", "--skip 5-")]
    [InlineData("x\n1\n2\n6\n\nx\n50\n60\n", "", "may start another table", "--skip 6-")]
    [InlineData("x\ty\nAnn\t1\t7\nBob\t2\t4\nCy\t6\t9\n", "-c x", "Line 2 has 3 cells", "--row-names")]
    [InlineData("year,x\n2001,1\n2002,M\n2003,2\n2004,6\n", "--gaps drop", "holds \"M\"", "--missing M")]
    [InlineData("x\n1\n-999\n2\n-99.99\n6\n", "", "holds -999", "--missing -999,-99.99 --gaps drop")]
    [InlineData("x\n1\n9999\n2\n9999\n6\n", "", "holds 9999", "--missing 9999 --gaps drop")]
    [InlineData("year;x\n2001;1\n2002;-99,9\n2003;2\n2004;6\n", "", "holds -99.9", "--missing -99.9 --gaps drop")]
    [InlineData(
        "id,date,x\n7,20200131,1\n7,20200228,2\n7,20200331,6\n9,20200131,50\n9,20200228,60\n",
        "-c x",
        "several series",
        "--where id=7"
    )]
    [InlineData(
        "year,land,kind,x\n2001,A,p,1\n2001,A,q,9\n2001,B,p,9\n2002,A,p,2\n2002,A,q,9\n2002,B,p,9\n2003,A,p,6\n",
        "",
        "several series",
        "--where land=A --where kind=p"
    )]
    [InlineData("land,kind,2001,2002,2003\nA,p,1,2,6\nA,q,7,4,9\n", "--transpose -c A", "is on lines 2 and 3", "--where kind=p")]
    [InlineData("Title,x\nCode,AB\n2019,50\n2020,60\n2020 Q1,1\n2020 Q2,2\n2020 Q3,6\n", "-c x", "several kinds", "--frequency quarterly")]
    [InlineData("year,period,x\n2019,11,1\n2019,12,2\n2019,13,50\n2020,01,6\n", "", "several kinds", "--frequency monthly")]
    [InlineData(
        "d,x\n01/01/2020,9\n01/02/2020,1\n01/03/2020,2\n01/04/2020,6\n",
        "--from 2020-02",
        "the day or the month first",
        "--date-order day-first"
    )]
    public void OtherShapesStopWithAdviceThatIsRight(string text, string flags, string cause, string advice) =>
        FollowAdvice(_tool.Write(text), flags, cause, advice, 3);

    [Theory]
    [InlineData("x\n4\n0\n-1\n17\n9\n2\n-1\n5\n", "holds -1, which looks like a code")]
    [InlineData("x\n4\n0\n999\n17\n9\n", "holds 999, which looks like a code")]
    [InlineData("x\n4.5\n0.2\n12.5M\n17.1\n", "check that they are in the same unit")]
    [InlineData("x\n-99\n-140\n250\n17\n99\n", null)]
    [InlineData("x\n-1\n1\n0\n1\n-1\n1\n0\n1\n1\n", null)]
    [InlineData("x\n97\n99\n98\n99\n95\n", null)]
    [InlineData("x\n950\n1.2K\n3.4M\n", null)]
    public void ValuesThatMayBeCodesAreNamedAndOthersAreNot(string text, string? warning)
    {
        string[] warnings =
        [
            .. InProcess
                .Run("bootstrap", _tool.Write(text))
                .Texts("warnings")
                .Where(each => each.StartsWith("Line ", StringComparison.Ordinal)),
        ];
        Assert.Equal(warning is null ? 0 : 1, warnings.Length);
        Assert.All(warnings, each => Assert.Contains(warning!, each));
    }

    [Fact]
    public void KeptGapsReachTheLibraryWhetherACellOrARowIsMissing()
    {
        double[] values = [.. Tool.Sunspots.Select((value, row) => row % 10 is 3 or 7 ? double.NaN : value)];
        IEnumerable<string> rows = values.Index().Where(row => row.Index % 10 != 7).Select(row => $"{1770 + row.Index},{row.Item}\n");
        string file = _tool.Write("year,x\n" + string.Concat(rows));

        JsonElement kept = InProcess.Run("bootstrap", file, "--statistic autocorrelation --gaps keep");

        BootstrapResult expected = BuiltIn.Autocorrelation(1).Bootstrap(Series.WithGaps(values), new() { Seed = 1, Replicates = 99 });
        Assert.Equal((expected.Estimate, expected.StandardError), (kept.Number("estimate"), kept.Number("standardError")));
        Assert.Contains(
            "closed up over 24 gaps",
            InProcess.Run("bootstrap", file, "--statistic autocorrelation --gaps drop").Texts("warnings")[0]
        );
        Assert.DoesNotContain("keep", InProcess.Refusal("bootstrap", file, "--scheme sieve"));
        Assert.Contains("cannot keep gaps", InProcess.Refusal("bootstrap", file, "--scheme sieve --gaps keep"));
    }

    private static void FollowAdvice(string file, string flags, string cause, string advice, double mean)
    {
        string message = InProcess.Refusal("bootstrap", file, flags);
        Assert.Contains(cause, message);
        Assert.Contains(advice, message);
        Assert.Equal(mean, InProcess.Run("bootstrap", file, $"{flags} {advice}").Number("estimate"), 5e-7);
    }
}
