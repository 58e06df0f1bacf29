using System.Text;

namespace StatGen.Cli.Tests;

public class ReaderTests
{
    private static readonly double[] Clean = [1234.5, -0.25, 12];

    [Theory]
    [InlineData("year,x\n2001,1234.5\n2002,-0.25\n2003,12\n")]
    [InlineData("year,x\r\n2001,1234.5\r2002,-0.25\r\r\n2003,12")]
    [InlineData("year;x\n2001;1234,5\n2002;-0,25\n2003;12\n")]
    [InlineData("year;x\n2001;1.234,5\n2002;-0,25\n2003;12\n")]
    [InlineData("year;x\n2001;1\u00A0234,5\n2002;\u22120,25\n2003;１２\n")]
    [InlineData("year;x\n2001;1'234.5\n2002;0.25-\n2003;+12\n")]
    [InlineData("year\tx\n2001\t1,234.5\n2002\t(0.25)\n2003\t1.2E1\n")]
    [InlineData("year|x\n2001|$1,234.50\n2002|-$0.25\n2003|12\n")]
    [InlineData("year,x\n2001,123450%\n2002,-25%\n2003,1200 %\n")]
    [InlineData("  year     x\n  2001  1234.5\n  2002   -.25\n  2003 \t 12\n")]
    [InlineData("year x\n2001 1234,5\n2002 -0,25\n2003 12\n")]
    [InlineData("\"year\", \"x\"\n\"2001\", \"1,234.5\"\n\"2002\", \"-0.25\"\n\"2003\", \"12\"\n")]
    [InlineData("year,x\n2001,\"1234,5\"\n2002,\"-0,25\"\n2003,12\n")]
    [InlineData("YEAR , X \n2001, 1234.5\n2002, -0.25\n2003, 12\n")]
    [InlineData("Sales, by year\n\nyear,x\n\n2001,1234.5\n  \n2002,-0.25\n,\n2003,12\n,\n\n")]
    [InlineData("Sales,\nExported,2024-05-01\nRows,3\n,\nyear,x\n2001,1234.5\n2002,-0.25\n2003,12\n")]
    [InlineData("The 5\" pipe\nyear,x,\n2001,1234.5,\n2002,-0.25,\n2003,12,\n")]
    [InlineData("sep=;\nyear;x\n2001;1234.5\n2002;-0.25\n2003;12\n\u001A")]
    [InlineData("```csv\nyear,x\n2001,1234.5\n2002,-0.25\n2003,12\n```\n")]
    [InlineData("# made in 2024\n# year x\n2001 1234.5\n# revised\n2002 -0.25\n2003 12\n")]
    [InlineData("\"x\"\n\"1\" 1234.5\n\"2\" -0.25\n\"3\" 12\n")]
    [InlineData("t,x\n0.5,1234.5\n1,-0.25\n1.5,12\n")]
    [InlineData(",x\n0,1234.5\n1,-0.25\n2,12\n")]
    [InlineData("x\n1234.5\n-0.25\n12\n\n")]
    [InlineData("x\n1234,5\n-0,25\n12\n")]
    [InlineData("x\n1,234.5\n-0.25\n12\n")]
    [InlineData("x\n1 234,5\n-0,25\n12\n")]
    [InlineData("Sales\n\nx\n1234.5\n-0.25\n12\n")]
    [InlineData("date,note,x\n31 Jan 2024,\"two\nlines, \"\"quoted\"\"\",1234.5\n1 Feb 2024,a;b,-0.25\n2 Feb 2024,5\" pipe,12\n")]
    [InlineData("date,x,note\n2024-01-01 10:00,1234.5,late\n2024-01-01 11:00,-0.25\n2024-01-01 12:00,12\n")]
    public void UntidyFilesGiveTheCleanValuesWithOrWithoutAName(string text)
    {
        Assert.All([Read(text, "x"), Read(text)], data =>
        {
            Assert.Equal(Clean, data.Columns[0].Values);
            Assert.Empty(data.Warnings);
        });
    }

    [Theory]
    [InlineData("1234.5\n-0.25\n12\n", null)]
    [InlineData("2001,1234.5\n2002,-0.25\n2003,12\n", null)]
    [InlineData("7;1234,5\n3;-0,25\n9;12\n", "2")]
    [InlineData("7 1234.5\n3 -0.25\n9 12\n", "column 2")]
    [InlineData("Sales\nx\n1234.5\n-0.25\n12\n", "x")]
    [InlineData("Group,Group\ny,x\n7,1234.5\n3,-0.25\n9,12\n", "x")]
    [InlineData("X,x\n7,1234.5\n3,-0.25\n9,12\n", "x")]
    [InlineData("y,\"Net,  Sales\"\n7,1234.5\n3,-0.25\n9,12\n", "net, sales")]
    [InlineData("y,x\nNA,1234.5\n,-0.25\n9,12\n", "x")]
    public void ColumnsAreFoundByNameOrNumber(string text, string? column) => Assert.Equal(Clean, Read(text, column).Columns[0].Values);

    [Theory]
    [InlineData("utf-8", true)]
    [InlineData("utf-16", true)]
    [InlineData("utf-16", false)]
    [InlineData("utf-16BE", true)]
    [InlineData("utf-16BE", false)]
    [InlineData("utf-32", true)]
    [InlineData("windows-1252", false)]
    public void EncodingsAreRecognised(string name, bool marked)
    {
        Encoding encoding = CodePagesEncodingProvider.Instance.GetEncoding(name) ?? Encoding.GetEncoding(name);
        byte[] bytes = [.. marked ? encoding.Preamble : [], .. encoding.GetBytes("Größe €;y\r\n1234,5;7\r\n-0,25;3\r\n12;9\r\n")];
        Assert.Equal(Clean, Read(bytes, "größe €", new()).Columns[0].Values);
    }

    [Theory]
    [InlineData("year,x\n2001,1\n2002,\n2003,3\n", "Line 3, column 2 (\"x\") is empty")]
    [InlineData("year,x\n2001,NA\n2002,2\n2003,3\n", "Line 2, column 2 (\"x\") holds \"NA\"")]
    [InlineData("year,x\n2001,1\n2002,2\n2003,#DIV/0!\n", "Line 4, column 2 (\"x\") holds \"#DIV/0!\"")]
    [InlineData("year,x\n2001,about 1\n2002,2\n2003,3\n", "Line 2, column 2 (\"x\") holds \"about 1\"")]
    [InlineData("year,x\n2001,1\n2002,1e999\n2003,3\n", "Line 3, column 2 (\"x\") holds \"1e999\"")]
    [InlineData("year,x\n2001,1\n2002,Infinity\n2003,3\n", "Line 3, column 2")]
    [InlineData("year,x\n2001,1\n2002\n2003,3\n", "Line 3, column 2 (\"x\") is missing")]
    [InlineData("year,x\n2001,1\n2002,2,5\n2003,3\n", "Line 3 has 3 cells")]
    [InlineData("year,x\n2001,1,5\n2002,2,5\n2003,3,5\n", "Line 2 has 3 cells")]
    [InlineData("w x y\n1 1 7\n5 8\n2 3 9\n", "Line 3, column 3 (\"y\") is missing")]
    [InlineData("x\nNA\n2\n3\n", "Line 2, column 1 (\"x\") holds \"NA\"")]
    [InlineData("x\nabc\n2\n3\n", "Line 2, column 1 (\"x\") holds \"abc\"")]
    [InlineData("x\n1\n\"\"\n3\n", "Line 3, column 1 (\"x\") is blank")]
    [InlineData("x\n\"\"\n1\n3\n", "Line 2, column 1 (\"x\") is blank")]
    [InlineData("year;x\n2001;1.5\n2002;2,5\n2003;3\n", "Line 3, column 2 (\"x\") holds \"2,5\", but other cells have a decimal point")]
    [InlineData("year;x\n2001;1.5\n2002;12,34.5\n2003;3\n", "Line 3, column 2")]
    [InlineData("note,x\n\"a\nb\",1\nc,?\nd,3\n", "Line 4, column 2")]
    [InlineData("x,note\n1,\"open\n2,b\n3,c\n", "Line 2 opens a quote")]
    [InlineData("x,note\n1,\"open\n2,b\n3,\"c\"\n4,d\n", "Line 2 opens a quote")]
    [InlineData("year,x\n2001,1\n2002,2\nyear,x\n2003,3\n", "Line 4 (\"year, x\") is not data")]
    [InlineData("x\n1\n2\n3\nSource: us\n", "Line 5, column 1 (\"x\") holds \"Source: us\"")]
    [InlineData("name,2019,2020\na,5,6\nb,7,9\n", "could be the column names")]
    [InlineData("1,2,3,4,5\n", "has all its numbers on line 1")]
    [InlineData("", "is empty")]
    [InlineData("year,x\n", "has no rows of numbers")]
    [InlineData("PK\u0003\u0004", "is damaged")]
    [InlineData("\u007FELF\u0002\u0001\u0001\u0003\u0001", "is not a text file")]
    public void FaultsAreNamedAndNoRowIsDropped(string text, string message)
    {
        Failure failure = Assert.Throws<Failure>(() => Read(text, "x"));
        Assert.Contains(message, failure.Message);
        Assert.Equal(ExitCode.BadData, failure.Code);
    }

    [Theory]
    [InlineData("NA\n2\n3\n", "Line 1, column 1 holds \"NA\"")]
    [InlineData("a,b\n1,2\n5,3\n", "Choose with --column")]
    [InlineData("year,x\n2001,\n2002,\n", "Choose with --column")]
    [InlineData("time,x\n9.8,1\n9.6,2\n9.9,4\n", "Choose with --column")]
    public void AnUnnamedColumnIsNotGuessed(string text, string message) =>
        Assert.Contains(message, Assert.Throws<Failure>(() => Read(text)).Message);

    [Theory]
    [InlineData("x,x\n1,2\n5,3\n", "could be \"x\" (1) and \"x\" (2)")]
    [InlineData("a,b\n1,2\n5,3\n", "Line 1 names \"a\" (1) and \"b\" (2)")]
    public void ANameMustFitOneColumn(string text, string message) =>
        Assert.Contains(message, Assert.Throws<Failure>(() => Read(text, "x")).Message);

    [Fact]
    public void WhatIsAmbiguousNamesTheFlagThatSettlesIt()
    {
        Settles("year;x\n2001;1.234\n2002;5.678\n", "--decimal comma", new() { DecimalMark = DecimalMark.Comma }, [1234, 5678]);
        Settles("year;x\n2001;1.234\n2002;5.678\n", "--decimal point", new() { DecimalMark = DecimalMark.Point }, [1.234, 5.678]);
        Settles("year,x\n2001,\"1,234\"\n2002,987\n", "--decimal point", new() { DecimalMark = DecimalMark.Point }, [1234, 987]);
        Settles("1,5\n7,25\n", "--delimiter none", new() { Delimiter = Delimiter.None }, [1.5, 7.25]);
        Settles("1,5\n2,7\n3,4\n", "--delimiter comma", new() { Delimiter = Delimiter.Comma }, [5, 7, 4]);
        Settles("x\n1\n\n3\n", "--skip-blank", new() { SkipBlankLines = true }, [1, 3]);
        Settles("Sales\nx\n1\n3\n", "--header 2", new() { HeaderLine = 2 }, [1, 3]);
        Settles("year,x\n[a],[kg]\n2001,1\n2002,3\n", "--skip 2", new() { SkippedLines = [(2, 2)] }, [1, 3]);
        Settles("year,2020\n2001,1\n2002,3\n", "--header 1", new() { HeaderLine = 1 }, [1, 3]);
        Settles(",0\n0,1.5\n1,3.5\n2,4.5\n", "--header 1", new() { HeaderLine = 1 }, [1.5, 3.5, 4.5]);
        Settles("year,x\n2001,1\n2002,3\nTotal,4\n", "--skip 4", new() { SkippedLines = [(4, 4)] }, [1, 3]);

        static void Settles(string text, string flag, ReadSettings settings, double[] values)
        {
            Assert.Contains(flag, Assert.Throws<Failure>(() => Read(text)).Message);
            Assert.Equal(values, Read(Encoding.UTF8.GetBytes(text), null, settings).Columns[0].Values);
        }
    }

    [Fact]
    public void AnotherColumnShowsTheDecimalMark() => Assert.Equal([1234, 5678], Read("x;y\n1.234;0,5\n5.678;2\n", "x").Columns[0].Values);

    [Theory]
    [InlineData(
        "date,x\n2024-03-01,1\n2024-02-01,5\n2024-01-01,3\n",
        "run backwards, from \"2024-03-01\" to \"2024-01-01\". Add --reverse"
    )]
    [InlineData("year,x\n2003,1\n2002,5\n2001,3\n", "Add --reverse")]
    [InlineData("d;x\n01.02.2024;1\n31.01.2024;5\n30.01.2024;3\n", "Add --reverse")]
    [InlineData("d,x\n\"Mar 1, 2024\",1\n\"Feb 1, 2024\",5\n\"Jan 1, 2024\",3\n", "Add --reverse")]
    [InlineData("d,x\n2024Q1,1\n2023Q4,5\n2023Q3,3\n", "Add --reverse")]
    [InlineData("d,x\nJan-24,1\nDec-23,5\nNov-23,3\n", "Add --reverse")]
    [InlineData("d,x\n2020 Jan,1\n2019 Dec,5\n2019 Nov,3\n", "Add --reverse")]
    [InlineData("d,x\n2019-11,1\n2019-12,5\n2019 Total,6\n2020-01,3\n2020-02,2\n", "Line 4 has \"2019 Total\" in \"d\", which is no date")]
    [InlineData("x\n1.5%\n0\n2.5\n3%\n", "Line 4, column 1 (\"x\") holds \"2.5\", but line 2 holds \"1.5%\"")]
    [InlineData("x\n$1\n2\n¥300\n", "check that they are in the same unit")]
    [InlineData("d,x\n2024-01,1\n2024-03,5\n2024-02,3\n", "in 1 place, first at line 4")]
    [InlineData("x\n1\n2\n4\n8\n16\n31\n", "is the sum of the others")]
    [InlineData("x\ty\n1.234\ta\n987\tb\n", "--decimal settles it")]
    [InlineData("x,y\n1,2\n,\n5,3\n", "Line 3 has only empty cells")]
    public void DoubtsAreWarnedOf(string text, string warning) => Assert.Contains(warning, Assert.Single(Read(text, "x").Warnings));

    [Theory]
    [InlineData("d,x\n11/01/2024,1\n12/01/2024,5\n01/02/2024,3\n")]
    [InlineData("d,x\n01/11/2024,1\n01/12/2024,5\n02/01/2024,3\n")]
    [InlineData("d,x\n2024-10-27T02:30+02:00,1\n2024-10-27T02:00+01:00,5\n2024-10-27T02:30+01:00,3\n")]
    public void RisingDatesInAnyStyleGetNoWarning(string text)
    {
        DataSet data = Read(text);
        Assert.NotNull(data.Time);
        Assert.Empty(data.Warnings);
    }

    [Theory]
    [InlineData("Log", new[] { 0.6931471805599453, 2.0794415416798357, 1.3862943611198906 })]
    [InlineData("Difference", new[] { 6.0, -4 })]
    [InlineData("LogReturns", new[] { 1.3862943611198906, -0.6931471805599453 })]
    [InlineData("Returns", new[] { 3, -0.5 })]
    public void TransformsFollowTheirFormulas(string transform, double[] expected)
    {
        DataSet data = Read("x\n2\n8\n4\n").Apply(Enum.Parse<Transform>(transform));
        Assert.Equal(expected, data.Columns[0].Values, (a, b) => Math.Abs(a - b) < 1e-15);
        Assert.Equal(Enumerable.Range(5 - expected.Length, expected.Length), data.Lines);
    }

    [Fact]
    public void LimitsAreEnforcedWithoutReadingOn()
    {
        using var longLine = new MemoryStream([.. "x\n1\n"u8, .. Enumerable.Repeat((byte)'1', 8 << 20)]);
        Assert.Contains(
            "Line 3 of f is longer than the limit of 1 MiB",
            Assert.Throws<Failure>(() => InputFile.Read("f", longLine)).Message
        );
        Assert.InRange(longLine.Position, 1 << 20, 2 << 20);

        using var large = new FileStream(
            Path.GetTempFileName(),
            FileMode.Open,
            FileAccess.ReadWrite,
            FileShare.None,
            0,
            FileOptions.DeleteOnClose
        );
        large.SetLength(InputFile.MaxBytes + 1);
        Assert.Contains("larger than the limit of 256 MiB", Assert.Throws<Failure>(() => InputFile.Read("f", large)).Message);
        Assert.Equal(0, large.Position);

        Assert.Contains(
            "10,000,000 rows",
            Assert.Throws<Failure>(() => Read(new StringBuilder().Insert(0, "1\n", DataFile.MaxRows + 2).ToString())).Message
        );
    }

    private static DataSet Read(string text, string? column = null) => Read(Encoding.UTF8.GetBytes(text), column, new());

    private static DataSet Read(byte[] bytes, string? column, ReadSettings settings)
    {
        string[] names = column is null ? [] : [column];
        var file = new DataFile(new InputFile("data.csv", bytes), settings with { WantedNames = names });
        return file.Read(file.Columns.Choose(names, 1));
    }
}
