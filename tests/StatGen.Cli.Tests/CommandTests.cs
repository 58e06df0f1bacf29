using System.Globalization;
using System.Text.Json;
using StatGen.Models;

namespace StatGen.Cli.Tests;

public sealed class CommandTests : IDisposable
{
    private static readonly ResamplingOptions Options = new() { Seed = 3, Replicates = 199 };

    private readonly Tool _tool = new();

    public void Dispose() => _tool.Dispose();

    [Fact]
    public void ForecastGivesTheLibrarysStepsInJsonAndCsv()
    {
        JsonElement json = Run("forecast stock-indices.csv -c FTSE --differences 1 --order 2 --fit least-squares --horizon 4 --level 0.8 --csv f.csv");

        ForecastResult expected = ArModel.Fit(Tool.Column("stock-indices.csv", 1), 2, ArMethod.LeastSquares, differences: 1).Forecast(4, Options);
        Assert.Equal(expected.Select(step => step.Estimate), json.Numbers("steps", "estimate"));
        Assert.Equal(expected.Select(step => step.Interval(0.8).Upper), json.Numbers("steps", "upper"));
        string[][] csv = [.. File.ReadLines(_tool.PathOf("f.csv")).Select(line => line.Split(','))];
        Assert.Equal(["step", "estimate", "standardError", "lower", "upper"], csv[0]);
        Assert.Equal(expected.Select(step => step.Interval(0.8).Lower), csv[1..].Select(row => double.Parse(row[3], CultureInfo.InvariantCulture)));
    }

    private JsonElement Run(string command) => _tool.Run($"{command} --seed 3 --replicates 199 --json").Json;
}
