using System.Globalization;
using System.IO.Compression;
using System.Text;
using System.Text.Json;

namespace StatGen.Cli.Tests;

/// <summary>The flag --stream, held against the reader that has the whole file.</summary>
public sealed class StreamTests : IDisposable
{
    /// <summary>Well past the head, which is read as a whole.</summary>
    private const int Rows = 45_000;

    private static readonly double[] Values = Wander(Rows, seed: 1);
    private static readonly DateTime Start = new(2024, 1, 20);

    private readonly InProcess _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("sunspots.csv", "--statistic mean,median,variance,autocorrelation")]
    [InlineData("stock-indices.csv", "-c DAX,FTSE --transform log-returns --statistic correlation --warm-up 7")]
    [InlineData("mark-pound-returns.csv", "--percent --statistic quantile --probability 0.01,0.5 --interval percentile")]
    public void AShortFileGivesWhatItDoesInMemory(string file, string flags) =>
        Assert.Equal(
            Without(InProcess.Run("bootstrap", InProcess.Stored(file), flags), "command", "warnings"),
            Without(InProcess.Run("bootstrap", InProcess.Stored(file), $"{flags} --stream"), "command", "warnings")
        );

    /// <summary>The autocovariance is wrong if any row is lost, doubled or out of place.</summary>
    [Theory]
    [InlineData("")]
    [InlineData("--transform log")]
    [InlineData("--transform difference --warm-up 2048")]
    [InlineData("--transform returns --warm-up 2047")]
    [InlineData("--percent --warm-up 4097")]
    [InlineData("--where host=B --transform log-returns")]
    [InlineData("--where host=b")]
    [InlineData("--from 2024-01-25 --to 2024-02-15 --transform difference")]
    [InlineData("--skip 3000-9000,40000-")]
    public void ALongFileHasTheRowsAndRemarksThatItHasInMemory(string flags)
    {
        string file = Write("time,host,ms", row =>
            $"{Time(row)},{"AB"[row / 5 % 2]},{(row % 97 == 0 || row is > 20_000 and < 25_000 ? "NA" : Cell(row))}"
        );
        AssertReadAlike(file, $"{flags} --gaps drop");
    }

    [Fact]
    public void TheSumsAreThoseOfTheLibrary()
    {
        Accumulator sums = BuiltIn.Quantile(0.99).Accumulate();
        sums.Add(Values);
        BootstrapResult expected = sums.Bootstrap(new() { Replicates = 99, Seed = 1 });
        JsonElement json = InProcess.Run("bootstrap", Write("ms", Cell), "--stream --statistic quantile --probability 0.99");

        Assert.Equal(
            (expected.Estimate, expected.Interval().Lower, expected.Interval().Upper, Rows),
            (json.Number("estimate"), json.Number("lower"), json.Number("upper"), json.Number("rows"))
        );
    }

    [Theory]
    [InlineData("utf-8", "\r\n", true)]
    [InlineData("utf-8", "\r", false)]
    [InlineData("utf-8", "\r\r\n", false)]
    [InlineData("utf-16", "\r\n", true)]
    [InlineData("utf-16BE", "\n", false)]
    [InlineData("latin1", "\n", false)]
    public void EncodingsAndLineEndsAreThoseOfAnyFile(string name, string end, bool isMarked)
    {
        var encoding = Encoding.GetEncoding(name);
        string text = Text("Stadt;Höhe;Notiz", row => $"Köln;{Cell(row).Replace('.', ',')};{(row % 9 == 0 ? "\"a;\nb\"" : "é")}");
        byte[] bytes = [.. isMarked ? encoding.Preamble : [], .. encoding.GetBytes(text.ReplaceLineEndings(end) + "\u001A")];
        AssertReadAlike(_folder.Write(bytes), "-c Höhe --where Stadt=Köln");
    }

    [Fact]
    public void SeveralColumnsAndARateAreStreamedTogether()
    {
        string file = Write("a,b,rf", row => $"{Cell(row)},{Cell(Rows - 1 - row)},{row % 3}");
        AssertReadAlike(file, "-c a,b --risk-free rf", "sharpe-ratio,correlation,mean");
    }

    [Fact]
    public void PackedFilesAreUnpackedAndCheckedAsTheyAreRead()
    {
        byte[] plain = Encoding.UTF8.GetBytes(Text("ms", Cell));
        byte[] gzip = Packed(plain, stream => new GZipStream(stream, CompressionLevel.Fastest));
        AssertReadAlike(_folder.Write(gzip), "");

        string zip = _folder.PathOf("two.zip");
        using (ZipArchive archive = ZipFile.Open(zip, ZipArchiveMode.Create))
        {
            archive.CreateEntry("other.csv");
            using Stream entry = archive.CreateEntry("ms.csv", CompressionLevel.NoCompression).Open();
            entry.Write(plain);
        }

        AssertReadAlike(zip, "--entry ms.csv");
        Refused(zip, "", "--entry");

        byte[] altered = File.ReadAllBytes(zip);
        altered[altered.AsSpan().IndexOf(Encoding.UTF8.GetBytes(Cell(40_000)))] ^= 1;
        Refused(_folder.Write(altered), "--entry ms.csv", "checksum is wrong");

        using var tool = new Tool();
        Assert.Equal(Rows, tool.Run("bootstrap - --stream --json --replicates 99", gzip).Json.Number("rows"));
        Outcome cut = tool.Run($"bootstrap {_folder.Write(gzip[..^20_000])} --stream");
        Assert.Equal((1, true), (cut.ExitCode, cut.Error.Contains("cut short", StringComparison.Ordinal)));
    }

    [Theory]
    [InlineData(30_000, "x", "Line 30002, column 2 (\"ms\") holds \"x\"")]
    [InlineData(30_000, "", "Line 30002, column 2 (\"ms\") is empty")]
    [InlineData(30_000, "1,2", "Line 30002 has 3 cells")]
    [InlineData(30_000, "\"1", "Line 30002 opens a quote")]
    [InlineData(30_000, "\"1,5\"", "other cells have a decimal point")]
    [InlineData(30_000, "-999", "Line 30002, column 2 (\"ms\") holds -999, which looks like a code")]
    [InlineData(Rows - 1, "1\nTotal,5", "Line 45002 looks like a summary")]
    [InlineData(30_000, "1\ntime,ms", "the series goes on at line 30004")]
    [InlineData(30_000, "1\n2024,5", "are of several kinds")]
    public void AFaultFarDownStopsTheRun(int faulty, string cell, string words)
    {
        string file = Write("time,ms", row => $"{Time(row)},{(row == faulty ? cell : Cell(row))}");
        Refused(file, "", words);
        Assert.Contains(words, InProcess.Refusal("bootstrap", file));
    }

    [Fact]
    public void WhatWasDecidedAtTheTopIsNeverChangedInSilence()
    {
        Refused(Write("n", row => row < 30_000 ? $"1.{100 + (row % 900)}" : "1.234,5"), "--delimiter none", "cannot go back");
        AssertReadAlike(Write("n", row => row < 30_000 ? $"{row % 7}" : $"{row % 5},5"), "--delimiter none");
        Refused(Write("host,ms", row => $"{(row < 30_000 ? "A" : "a")},{Cell(row)}"), "--where host=a", "was taken to mean \"A\"");
        Refused(Write("host,ms", row => $"A,{Cell(row)}"), "--where host=b", "No row meets");
        Refused(Write("time,host,ms", row => $"{Time(row / 2)},{"AB"[row % 2]},{Cell(row)}"), "", "several series");
        Refused(Write("time,ms", row => $"{Time(row)},{Cell(row)}"), "--from 2030", "No row is left by --from 2030");
        Refused(Write("ms", row => row == 30_000 ? new string('1', 2 << 20) : Cell(row)), "", "Line 30002 of data is longer");
        Refused(Write("ms", row => row == 30_000 ? new string('\n', 200_000) : Cell(row)), "--gaps drop", "--skip-blank");
        Refused(Write("ms", Cell), $"--warm-up {Rows}", "leaves nothing");
        Refused(Write("ms", Cell), $"--statistic autocorrelation --lag {Rows}", "needs 45,001");
    }

    /// <summary>The first stretch ends with row 2047, so that the step from it is seen only because the row is carried over.</summary>
    [Theory]
    [InlineData(2048, -3, "run backwards in 1 place, first at line 2050")]
    [InlineData(2048, -1, "repeat in 1 row, as at line 2050")]
    [InlineData(2048, 2, "no row for 2 dates, the first after 2024-01-21 10:07")]
    [InlineData(30_000, -3, "first at line 30002")]
    [InlineData(30_000, -30_000, "several series, one after another")]
    public void StepsInTimeAreCheckedThroughout(int from, int leap, string words)
    {
        string file = Write("time,ms", row => $"{Time(row < from ? row : row + leap)},{Cell(row)}");
        Assert.Contains(InProcess.Find("bootstrap", file, "--stream").Warnings, warning => warning.Contains(words));
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void ABreakOverMidnightIsANightUnlessTheRowsGoRoundTheClock(bool isOutage)
    {
        // A row every ten seconds, so that a stretch is a quarter of a day.
        int Tick(int row) => isOutage ? row + (row < 25_800 ? 0 : 500) : (row / 3000 * 8640) + 3000 + (row % 3000);
        string file = Write("time,ms", row => $"{Start.AddDays(2).AddSeconds(10 * Tick(row)):s},{Cell(row)}");
        string[] held = Missing(""),
            streamed = Missing("--stream");
        Assert.Equal(isOutage ? 1 : 0, held.Length);
        Assert.Equal(held, streamed);

        string[] Missing(string flags) =>
            [
                .. InProcess
                    .Find("bootstrap", file, flags)
                    .Warnings.Where(text => text.Contains("no row for"))
                    .Select(text => text.Split('.')[0]),
            ];
    }

    [Fact]
    public void AFindingOfEveryStretchIsToldOnce()
    {
        string warning = Assert.Single(
            InProcess.Find("bootstrap", Write("time,ms", row => $"{Time(-row)},{row % 7}"), "--stream").Warnings,
            text => text.Contains("backwards")
        );
        Assert.Contains("There is a similar finding in 21 later stretches", warning);
        Assert.DoesNotContain("--reverse", warning);
    }

    [Fact]
    public void TheOrderOfDayAndMonthIsKeptOnceItHasShown()
    {
        string file = Write("time,ms", row =>
            $"{Start.AddMinutes(row).ToString("dd/MM/yyyy HH:mm", CultureInfo.InvariantCulture)},{Cell(row)}"
        );
        AssertReadAlike(file, "--from 2024-02-02 --to 2024-02-04");
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void AWarningNamesTheLineOrDateOfItsRow(bool hasDates)
    {
        // Every third row is left out, so that lines and rows differ, and there are more rows than the tool keeps the lines of.
        double[] values = [.. Wander(150_000, seed: 2).Select((value, row) => row < 90_000 ? value : value + 30)];
        string file = _folder.Write(
            Text(
                "time,ms",
                row => $"{Time(row)},{(row % 3 == 0 ? "NA" : values[row].ToString(CultureInfo.InvariantCulture))}",
                values.Length
            )
        );
        int[] kept = [.. Enumerable.Range(0, values.Length).Where(row => row % 3 != 0)];
        Accumulator sums = BuiltIn.Mean.Accumulate();
        sums.Add([.. kept.Select(row => values[row])]);
        Warning shift = sums.Bootstrap(new() { Replicates = 99, Seed = 1 }).Cautions.First(warning => warning.Kind == WarningKind.Shift);
        int place = kept[int.Parse(shift.Message.Split("near row ")[1].Split(' ')[0], CultureInfo.InvariantCulture)];

        Findings findings = InProcess.Find("bootstrap", file, $"--stream --gaps drop -c ms {(hasDates ? "" : "--dates none")}");
        Assert.InRange(place, 89_000, 91_000);
        Assert.Contains(findings.Warnings, text => text.Contains(hasDates ? $"near {Time(place)}" : $"near line {place + 2}"));
        Assert.DoesNotContain("The data:", HtmlReport.Render(findings));
    }

    [Theory]
    [InlineData("--scheme iid", "--scheme")]
    [InlineData("--block-length 5", "--block-length")]
    [InlineData("--repeats year", "--repeats")]
    [InlineData("--by year", "--by")]
    [InlineData("--rolling 20", "--rolling")]
    [InlineData("--resample-size 20", "--resample-size")]
    [InlineData("--interval studentized", "studentized")]
    [InlineData("--reverse", "--reverse")]
    [InlineData("--transpose", "--transpose")]
    [InlineData("--gaps keep", "--gaps keep")]
    [InlineData("--sheet 1", "--sheet")]
    [InlineData("--statistic mean,max-drawdown", "cannot estimate the max")]
    [InlineData("--statistic kendall", "cannot estimate")]
    public void WhatCannotBeStreamedIsRefusedBeforeTheFileIsOpened(string flags, string words) =>
        Refused(_folder.PathOf("absent.csv"), flags, words);

    [Fact]
    public void OnlyTablesOfTextAreStreamed()
    {
        string[] files = Directory.GetFiles(Path.Combine(AppContext.BaseDirectory, "files"), "*", SearchOption.AllDirectories);
        Refused(files.First(file => file.EndsWith(".parquet", StringComparison.Ordinal)), "", "is Parquet");
        Refused(files.First(file => file.EndsWith(".xlsx", StringComparison.Ordinal)), "", "is a workbook");
        Refused(_folder.Write("{\"ms\":1}\n{\"ms\":2}\n"), "", "is JSON");
        Refused(_folder.Write(""), "", "is empty");
        Refused(_folder.PathOf("absent.csv"), "", "There is no file");
    }

    [Fact]
    public void TheInputIsNeverOverwritten()
    {
        File.Move(Write("ms", Cell), _folder.PathOf("ms.csv"));
        Refused(_folder.PathOf("ms.csv"), $"--csv \"{_folder.PathOf("ms.csv")}\"", "would overwrite the input");
    }

    [Fact]
    public void AFileThatIsTooLargeIsToldOfTheFlag()
    {
        Assert.Contains("--stream", Assert.Throws<Failure>(() => InputFile.CheckSize("big.csv", InputFile.MaxBytes + 1L)).Message);
        Assert.Contains("--stream", Assert.Throws<Failure>(() => InputFile.CheckRows("big.csv", DataFile.MaxRows + 1L)).Message);
    }

    [Fact]
    public void DiffComparesTwoStreams()
    {
        double[] later = [.. Wander(30_000, seed: 3).Select(value => value + 5)];
        File.WriteAllLines(_folder.PathOf("after"), ["ms", .. later.Select(value => value.ToString(CultureInfo.InvariantCulture))]);
        (Accumulator before, Accumulator after) = (BuiltIn.Median.Accumulate(), BuiltIn.Median.Accumulate());
        before.Add(Values);
        after.Add(later);
        ComparisonResult expected = after.Compare(before, new() { Replicates = 99, Seed = 1 });

        string flags = $"\"{_folder.PathOf("after")}\" --stream --statistic median --margin 5%";
        JsonElement json = InProcess.Run("diff", Write("ms", Cell), flags);
        Assert.Equal(expected.Ratio.Interval().Lower, json.Numbers("comparisons", "ratioLower")[0]);
        Assert.Equal((Rows, 30_000, "worse"), (json.Number("beforeRows"), json.Number("afterRows"), json.Text("verdict")));
        Assert.Contains("--paired", InProcess.Refusal("diff", Write("ms", Cell), $"{flags} --paired"));
        Assert.Contains("BenchmarkDotNet", InProcess.Refusal("diff", Write("Measurement_Nanoseconds", Cell), flags));
    }

    /// <summary>The one row that differs is not among those that the tool keeps.</summary>
    [Fact]
    public void AGateKnowsWhetherAStreamIsConstant()
    {
        File.Move(Write("ms", _ => "5"), _folder.PathOf("flat"));
        string flags = $"\"{_folder.PathOf("flat")}\" --stream --statistic median --margin 5%";
        Assert.Equal("not-worse", InProcess.Run("diff", Write("ms", _ => "5"), flags).Text("verdict"));
        Assert.Equal("too-little-data", InProcess.Run("diff", Write("ms", row => row == 30_001 ? "6" : "5"), flags).Text("verdict"));
    }

    private static double[] Wander(int count, int seed)
    {
        (var random, double level) = (new Random(seed), 0);
        return [.. Enumerable.Range(0, count).Select(_ => Math.Round(20 * Math.Exp(level = (0.5 * level) + random.NextDouble() - 0.5), 4))];
    }

    private static string Cell(int row) => Values[row].ToString(CultureInfo.InvariantCulture);

    private static string Time(int row) => Start.AddMinutes(row).ToString("yyyy-MM-dd HH:mm", CultureInfo.InvariantCulture);

    private static string Text(string header, Func<int, string> line, int rows = Rows) =>
        string.Join('\n', [header, .. Enumerable.Range(0, rows).Select(line), ""]);

    private static byte[] Packed(byte[] bytes, Func<Stream, Stream> pack)
    {
        using var packed = new MemoryStream();
        using (Stream packer = pack(packed))
        {
            packer.Write(bytes);
        }

        return packed.ToArray();
    }

    private static string[] Without(JsonElement json, params string[] keys) =>
        [.. json.EnumerateObject().Where(each => !keys.Contains(each.Name)).Select(each => each.ToString())];

    private static void Refused(string file, string flags, string words) =>
        Assert.Contains(words, InProcess.Refusal("bootstrap", file, $"{flags} --stream"));

    private static void AssertReadAlike(string file, string flags, string statistics = "mean,variance,autocovariance")
    {
        flags += $" --statistic {statistics}";
        (JsonElement held, JsonElement streamed) = (
            InProcess.Run("bootstrap", file, flags),
            InProcess.Run("bootstrap", file, $"{flags} --stream")
        );
        Assert.All(["file", "rows", "dates", "columns"], key => Assert.Equal($"{held.GetProperty(key)}", $"{streamed.GetProperty(key)}"));
        Assert.Equal(held.Texts("notes").Order(), streamed.Texts("notes").Order());
        foreach ((double expected, double actual) in held.Numbers("estimates", "estimate").Zip(streamed.Numbers("estimates", "estimate")))
        {
            Assert.Equal(expected, actual, 1e-13 + (1e-10 * Math.Abs(expected)));
        }
    }

    private string Write(string header, Func<int, string> line) => _folder.Write(Text(header, line));
}
