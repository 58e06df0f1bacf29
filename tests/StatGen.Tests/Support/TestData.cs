using System.Globalization;
using System.Text.Json;

namespace StatGen.Tests;

/// <summary>The real data sets, the values that R computed from them, and seeded simulated series.</summary>
internal static class TestData
{
    public static double[] Sunspots => Column("sunspots.csv", 1);

    /// <summary>Quarterly ratings, with NaN at the six that are missing.</summary>
    public static double[] Presidents => Column("presidents.csv", 1);

    public static double[] DaxLogReturns
    {
        get
        {
            double[] closes = Column("stock-indices.csv", 0);
            return [.. closes.Skip(1).Zip(closes, (today, yesterday) => Math.Log(today) - Math.Log(yesterday))];
        }
    }

    /// <summary>The series that values.json files under this name.</summary>
    public static double[] Named(string name) =>
        name switch
        {
            "sunspots" => Sunspots,
            "daxLogReturns" => DaxLogReturns,
            _ => throw new ArgumentException($"No series is called {name}.", nameof(name)),
        };

    public static double[] Column(string file, int column) =>
        [
            .. from line in File.ReadLines(PathOf(file)).Skip(1)
            let cell = line.Split(',')[column]
            select cell == "" ? double.NaN : double.Parse(cell, CultureInfo.InvariantCulture),
        ];

    /// <summary>An entry of a file in tests/reference, by a path such as "sunspots.lag1".</summary>
    public static JsonElement Reference(string path, string file = "values.json") =>
        path.Split('.').Aggregate(JsonElement.Parse(File.ReadAllText(PathOf(file))), (element, name) => element.GetProperty(name));

    public static double Value(string path, string file = "values.json") => Reference(path, file).GetDouble();

    public static double[] Values(string path, string file = "values.json") =>
        [.. Reference(path, file).EnumerateArray().Select(element => element.GetDouble())];

    /// <summary>sin(t^2) from t = 0, which passes for noise and is easy to repeat in any language.</summary>
    public static double[] SineNoise(int length) => [.. Enumerable.Range(0, length).Select(t => Math.Sin((double)t * t))];

    /// <summary>A stationary AR(1) series with standard normal innovations.</summary>
    public static double[] Ar1(int length, double phi, long seed)
    {
        var stream = new RandomStream(seed, 0);
        double[] x = new double[length];
        x[0] = stream.NextNormal() / Math.Sqrt(1 - (phi * phi));
        for (int t = 1; t < length; t++)
        {
            x[t] = (phi * x[t - 1]) + stream.NextNormal();
        }

        return x;
    }

    public static string PathOf(string file) => Path.Combine(AppContext.BaseDirectory, "data", file);
}
