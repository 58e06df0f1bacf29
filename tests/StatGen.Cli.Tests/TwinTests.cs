using System.Globalization;
using System.Text.Json;

namespace StatGen.Cli.Tests;

/// <summary>Files that pandas, pyarrow, DuckDB and openpyxl wrote, each against a CSV file of the same table.</summary>
public sealed class TwinTests
{
    /// <summary>The column x of every file, as the script that wrote them has it.</summary>
    private static readonly double[] X = [.. Enumerable.Range(0, 30).Select(t => Math.Round(10 + Math.Sin(t * t), 4))];

    [Theory]
    [InlineData("index-range.parquet", "", "1990", "2019", "2020")]
    [InlineData("zone-months.parquet", "", "2019-01-01", "2021-06-01", "2021-07-01")]
    [InlineData("zone-hours.parquet", "", "2020-10-24 12:00", "2020-10-25 16:00", "2020-10-25 17:00")]
    [InlineData("zone-arrow.parquet", "", "2020-01-01", "2020-01-30", "2020-01-31")]
    [InlineData("microseconds.parquet", "", "2024-05-01 00:00:00.000000", "2024-05-01 00:00:00.007250", "2024-05-01 00:00:00.007500")]
    [InlineData("nanoseconds.parquet", "", "2024-05-01 10:00", "2024-05-01 10:00", null)]
    [InlineData("int96.parquet", "", "1969-12-31 12:00", "1970-01-01 17:00", "1970-01-01 18:00")]
    [InlineData("clock.parquet", "-c x", "1969-12-31 12:00", "1970-01-01 17:00", "1970-01-01 18:00")]
    [InlineData("periods.parquet", "-c x --dates years", "1969", "1998", "1999")]
    [InlineData("periods.parquet", "-c x --dates quarters", "1969-Q4", "1977-Q1", "1977-Q2")]
    [InlineData("periods.parquet", "-c x --dates months", "1969-12", "1972-05", "1972-06")]
    [InlineData("periods.parquet", "-c x --dates weeks", "1969-12-18", "1970-07-09", "1970-07-16")]
    [InlineData("periods.parquet", "-c x --dates workdays", "1969-12-22", "1970-01-30", "1970-02-02")]
    [InlineData("periods.parquet", "-c x --dates days", "1969-12-22", "1970-01-20", "1970-01-21")]
    [InlineData("periods.parquet", "-c x --dates hours", "1969-12-22 00:00", "1969-12-23 05:00", "1969-12-23 06:00")]
    [InlineData("duckdb.parquet", "-c x", "2020-01-01", "2020-01-30", "2020-01-31")]
    [InlineData("duckdb.parquet", "-c money", "2020-01-01", "2020-01-30", "2020-01-31")]
    [InlineData("midnight.xlsx", "", "2020-01-01 00:00", "2020-01-02 05:00", "2020-01-02 06:00")]
    [InlineData("from-1904.xlsx", "", "2020-01-01 00:00", "2020-01-02 05:00", "2020-01-02 06:00")]
    [InlineData("summed-clock.xlsx", "", "2020-01-01 00:00", "2020-01-02 05:00", "2020-01-02 06:00")]
    [InlineData("summed-dates.xlsx", "", "2020-01-01 00:00", "2020-01-02 05:00", "2020-01-02 06:00")]
    [InlineData("records.json", "", "2020-01-01", "2020-01-30", "2020-01-31")]
    [InlineData("records.jsonl", "", "2020-01-01", "2020-01-30", "2020-01-31")]
    public void TimesAreThoseThatTheFileStates(string file, string flags, string first, string last, string? next)
    {
        JsonElement json = RunBoth("bootstrap", file, flags);

        Assert.Equal(X.Average(), json.Number("estimate"), 1e-12);
        Assert.Equal([first, last], json.Texts("dates"));
        Assert.DoesNotContain(json.Texts("warnings").Concat(json.Texts("notes")), text =>
            text.Contains("date") || text.Contains("instant")
        );
        JsonElement step = RunBoth("forecast", file, $"{flags} --horizon 1").GetProperty("steps")[0];
        Assert.Equal(next, step.TryGetProperty("date", out JsonElement date) ? date.GetString() : null);
    }

    [Theory]
    [InlineData("zone-months.parquet", "--from 2020 --to 2020", 12, 24)]
    [InlineData("zone-hours.parquet", "--from 2020-10-25", 12, 30)]
    [InlineData("zone-hours.parquet", "--from 2020-10-25T00:00Z", 14, 30)]
    [InlineData("zone-hours.parquet", "--gaps keep", 0, 30)]
    [InlineData("zone-arrow.parquet", "--to 2020-01-10", 0, 10)]
    [InlineData("microseconds.parquet", "--from \"2024-05-01 00:00:00.00025\"", 1, 30)]
    [InlineData("nested.parquet", "-c bid.x", 0, 30)]
    [InlineData("version-2.parquet", "", 0, 30)]
    [InlineData("null-rows.parquet", "--gaps drop", 0, 28)]
    [InlineData("errors.xlsx", "--gaps drop", 0, 27)]
    [InlineData("hidden-sheets.xlsx", "", 0, 30)]
    [InlineData("merged-index.xlsx", "-c x --where group=b", 18, 30)]
    [InlineData("merged-index.xlsx", "-c x --where batch=1 --where batch=2", 6, 18)]
    [InlineData("events.jsonl", "--gaps drop --from \"2024-05-01 10:00:05\"", 5, 29)]
    public void TheRowsAreTheRightOnes(string file, string flags, int start, int end)
    {
        JsonElement json = RunBoth("bootstrap", file, flags);
        Assert.Equal(end - start, json.Number("rows"));
        Assert.Equal(X[start..end].Average(), json.Number("estimate"), 1e-12);
    }

    [Theory]
    [InlineData("index.parquet")]
    [InlineData("index-shuffled.parquet")]
    [InlineData("clock.parquet")]
    public void AnIndexOrAClockIsNoRegressor(string file)
    {
        JsonElement json = RunBoth("regress", file, "");
        Assert.Equal(["y", "x"], json.Texts("columns"));
        Assert.DoesNotContain(json.Texts("warnings"), warning => warning.Contains("dates") || warning.Contains("Left out"));
        Assert.Equal(["x", "y"], RunBoth("compare", file, "").Texts("columns"));
    }

    [Theory]
    [InlineData("numbers", 0)]
    [InlineData("duckdb", 1)]
    public void EveryTypeOfNumberKeepsItsValue(string name, int dates)
    {
        string[][] rows = [.. File.ReadLines(PathOf($"{name}.csv")).Skip(1).Select(line => line.Split(',')[dates..])];
        var file = new DataFile(InputFile.Read(PathOf($"{name}.parquet")), new() { DecimalMark = DecimalMark.Comma });

        DataSet data = file.Read(file.Columns.Measured);

        Assert.Equal(rows[0].Length, data.Columns.Length);
        Assert.All(data.Columns, (column, index) =>
            Assert.Equal(rows.Select(row => double.Parse(row[index], CultureInfo.InvariantCulture)), column.Values)
        );
    }

    [Theory]
    [InlineData("index.parquet", "-c index", 8555.0 / 30, null)]
    [InlineData("nested.parquet", "-c size", 1, null)]
    [InlineData("digits-as-text.parquet", "-c postcode", 37 * 8555.0 / 30, null)]
    [InlineData("hidden-sheets.xlsx", "--sheet \"Sheet hidden\"", 3, null)]
    [InlineData("table.json", "--entry data --to 2020-01-02", (10 + 10.8415) / 2, "the records are those of \"data\"")]
    public void WhatIsPassedOverCanBeNamed(string file, string flags, double mean, string? note)
    {
        JsonElement json = InProcess.Run("bootstrap", PathOf(file), flags);
        Assert.Equal(mean, json.Number("estimate"), 1e-9);
        Assert.Equal(note, json.Texts("notes").SingleOrDefault());
    }

    [Fact]
    public void DigitsThatAreStoredAsTextAreNoRegressor()
    {
        JsonElement json = InProcess.Run("regress", PathOf("digits-as-text.parquet"));
        Assert.Equal(["y", "x"], json.Texts("columns"));
        Assert.Contains("postcode", json.Texts("warnings")[0]);
    }

    [Theory]
    [InlineData("errors.xlsx", "Line 29, column 1 (\"x\") holds \"#DIV/0!\". There are gaps in 3 of the 30 rows.")]
    [InlineData("errors.csv", "Line 29, column 1 (\"x\") holds \"#DIV/0!\". There are gaps in 3 of the 30 rows.")]
    [InlineData("unsaved-formula.xlsx", "Line 31, column 1 (\"x\") holds \"=A2+A3\", a formula with no saved value")]
    [InlineData("null-rows.parquet", "Line 30, column 1 (\"x\") is empty. There are gaps in 2 of the 30 rows.")]
    [InlineData("null-rows.csv", "Line 30, column 1 (\"x\") is blank")]
    [InlineData("nested.parquet", "\"x\" could be \"bid.x\" (1) and \"ask.x\" (2)", "-c x")]
    [InlineData("version-2.parquet", "Column \"flag\" (1) holds booleans in the RLE encoding", "--where flag=true")]
    [InlineData("version-2.parquet", "Column \"bytes\" (3) holds bytes", "-c bytes")]
    [InlineData("lzma.zip", "LZMA")]
    [InlineData("table.json", "has records in \"schema.fields\" and \"data\". Choose one of these with --entry")]
    public void WhatCannotBeReadIsNamed(string file, string message, string flags = "")
    {
        string refusal = InProcess.Refusal("bootstrap", PathOf(file), flags);
        Assert.Contains(message, refusal);
        Assert.DoesNotContain("damaged", refusal);
    }

    private static string PathOf(string file) => InProcess.Stored(Path.Combine("twins", file));

    /// <summary>The result of a file, once it is seen to be that of its twin.</summary>
    private static JsonElement RunBoth(string command, string file, string flags)
    {
        JsonElement typed = InProcess.Run(command, PathOf(file), flags);
        JsonElement twin = InProcess.Run(command, PathOf(Path.ChangeExtension(file, "csv")), flags);
        Assert.Equal(Results(twin), Results(typed));
        return typed;

        static IEnumerable<string> Results(JsonElement json) =>
            json.EnumerateObject().Where(entry => entry.Name is not ("file" or "notes")).Select(entry => $"{entry}");
    }
}
