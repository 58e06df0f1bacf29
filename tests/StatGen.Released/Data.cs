using System.Globalization;

namespace Released;

internal static class Data
{
    public static double[] Sunspots { get; } = Column("sunspots.csv", 1);

    public static double[] Dax { get; } = LogReturns(Column("stock-indices.csv", 0));

    public static double[] Ftse { get; } = LogReturns(Column("stock-indices.csv", 1));

    public static double[] Temperature { get; } = Column("stars.csv", 0);

    public static double[] Light { get; } = Column("stars.csv", 1);

    public static double[] Passengers { get; } = Column("air-passengers.csv", 0);

    public static double[] Lake { get; } = Column("lake-huron.csv", 1);

    private static double[] LogReturns(double[] prices) => [.. prices.Zip(prices.Skip(1), (before, after) => Math.Log(after / before))];

    private static double[] Column(string file, int column)
    {
        IEnumerable<string> rows = File.ReadLines(Path.Combine(AppContext.BaseDirectory, "data", file)).Skip(1);
        return [.. rows.Select(row => double.Parse(row.Split(',')[column], CultureInfo.InvariantCulture))];
    }
}
