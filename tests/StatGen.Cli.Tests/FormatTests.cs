using System.IO.Compression;
using System.Text.Json;
using Parquet;
using Parquet.Schema;

namespace StatGen.Cli.Tests;

public sealed class FormatTests : IDisposable
{
    private readonly InProcess _tool = new();

    private static byte[] Text => File.ReadAllBytes(InProcess.Stored("suffix.csv"));

    public static byte[] Gzip(byte[] bytes, int copies = 1)
    {
        using var packed = new MemoryStream();
        using (var stream = new GZipStream(packed, CompressionLevel.Fastest))
        {
            Repeat(stream, bytes, copies);
        }

        return packed.ToArray();
    }

    public static byte[] Zip(byte[] bytes, string[] names, int copies = 1, CompressionLevel level = CompressionLevel.Fastest)
    {
        using var packed = new MemoryStream();
        using (var archive = new ZipArchive(packed, ZipArchiveMode.Create))
        {
            foreach (string name in names)
            {
                using Stream stream = archive.CreateEntry(name, level).Open();
                Repeat(stream, bytes, copies);
            }
        }

        return packed.ToArray();
    }

    public void Dispose() => _tool.Dispose();

    [Theory]
    [InlineData("workbook.xls", "", 3)]
    [InlineData("workbook.xlsx", "--sheet data -c \"level (m)\"", 3)]
    [InlineData("workbook.xlsx", "--sheet 2 -c share", 0.03)]
    [InlineData("workbook.xlsx", "--sheet 2 -c fine --decimal comma", 3.001)]
    [InlineData("workbook.xlsx", "--sheet 2 -c faulty --gaps drop", 32.7 / 11)]
    [InlineData("table.parquet", "-c level", 3)]
    [InlineData("table.parquet", "-c single", 3)]
    [InlineData("table.parquet", "-c count --gaps drop", 29.7)]
    public void TypedFilesGiveTheirValuesAndDates(string file, string flags, double mean)
    {
        JsonElement json = InProcess.Run("bootstrap", InProcess.Stored(file), flags);
        Assert.Equal(mean, json.Number("estimate"), 1e-12);
        Assert.Equal(["2020-01-01", "2020-12-01"], json.Texts("dates"));
    }

    [Theory]
    [InlineData("workbook.xlsx", "", "has data in \"Notes\" (1) and \"Data\" (2). Choose one of these with --sheet")]
    [InlineData("workbook.xlsx", "--sheet Data -c faulty", "Line 8, column 5 (\"faulty\") holds \"#DIV/0!\"")]
    [InlineData("table.parquet", "-c count", "Line 5, column 5 (\"count\") is empty")]
    [InlineData("table.parquet", "-c level --where site=east", "\"north\" and \"south\"")]
    public void FaultsInTypedFilesAreNamed(string file, string flags, string message) =>
        Assert.Contains(message, InProcess.Refusal("bootstrap", InProcess.Stored(file), flags));

    [Fact]
    public void PackedFilesGiveWhatTheyHold()
    {
        byte[] two = Zip(Text, ["a/one.csv", "two.csv"]);
        Assert.Equal(3000, Mean(Gzip(Text)));
        Assert.Equal(3000, Mean([.. Gzip(Text[..50]), .. Gzip(Text[50..])]));
        Assert.Equal(3000, Mean(Zip(Text, ["one.csv", "__MACOSX/._one.csv"])));
        Assert.Equal(3000, Mean(two, "--entry one.csv"));
        Assert.Equal(3, Mean(Zip(File.ReadAllBytes(InProcess.Stored("workbook.xls")), ["book.xls"])), 1e-12);
        Assert.Contains("holds \"a/one.csv\" and \"two.csv\". Choose one of these with --entry", Refusal(two));

        double Mean(byte[] bytes, string flags = "") => InProcess.Run("bootstrap", _tool.Write(bytes), flags).Number("estimate");
    }

    [Fact]
    public void ADamagedArchiveGivesNoAnswer()
    {
        byte[] stored = Zip(Text, ["one.csv"], level: CompressionLevel.NoCompression);
        stored[stored.AsSpan().IndexOf("3.1K"u8)] = (byte)'9';
        Assert.Contains("checksum", Refusal(stored));
        Assert.Contains("too many times", Refusal(Gzip(Gzip(Gzip(Gzip(Text))))));

        // Whether a short gzip stream is an error depends on a setting of the process.
        using var tool = new Tool();
        Outcome outcome = tool.Run("bootstrap -", Gzip(File.ReadAllBytes(InProcess.Stored("sunspots.csv")))[..^40]);
        Assert.Equal(1, outcome.ExitCode);
        Assert.Contains("cut short", outcome.Error);
    }

    [Fact]
    public void AParquetFooterThatRunsPastItsEndDoesNotHang()
    {
        // The byte that closes the footer becomes the start of a long text.
        byte[] bytes = File.ReadAllBytes(InProcess.Stored("table.parquet"));
        bytes[^9] = 0x28;
        Assert.Equal(3, InProcess.Run("bootstrap", _tool.Write(bytes), "-c level").Number("estimate"), 1e-12);
    }

    [Fact]
    public async Task WhatIsUnpackedHasTheLimitsOfAPlainFile()
    {
        byte[] mebibyte = [.. Enumerable.Range(1, 1 << 20).Select(place => (byte)(place % 1024 == 0 ? '\n' : '1'))];
        Assert.Contains("(unpacked) is larger than the limit of 256 MiB", Refusal(Gzip(mebibyte, 257)));
        Assert.Contains("(unpacked) is larger than the limit of 256 MiB", Refusal(Zip(mebibyte, ["xl/workbook.xml"], 257)));
        Assert.Contains("Line 1 of one.csv in data is longer than the limit", Refusal(Zip(new byte[1 << 20], ["one.csv"], 2)));

        var field = new DataField<bool>("x");
        using var many = new MemoryStream();
        await using (ParquetWriter writer = await ParquetWriter.CreateAsync(new ParquetSchema(field), many))
        {
            using ParquetRowGroupWriter group = writer.CreateRowGroup();
            await group.WriteAsync<bool>(field, new bool[DataFile.MaxRows + 1]);
        }

        Assert.Contains("10,000,000 rows", Refusal(many.ToArray()));
    }

    private static void Repeat(Stream stream, byte[] bytes, int copies)
    {
        for (int copy = 0; copy < copies; copy++)
        {
            stream.Write(bytes);
        }
    }

    private string Refusal(byte[] bytes) => InProcess.Refusal("bootstrap", _tool.Write(bytes));
}
