using System.Globalization;

namespace Manual;

/// <summary>The files of the data folder.</summary>
internal static class SampleData
{
    public static double[] Sunspots => Column("sunspots.csv", 1);

    public static double[] DaxReturns => Returns(Column("stock-indices.csv", 0));

    public static double[] FtseReturns => Returns(Column("stock-indices.csv", 1));

    public static double[] Column(string file, int column) =>
        [
            .. File.ReadLines(Path.Combine(AppContext.BaseDirectory, file))
                .Skip(1)
                .Select(line => double.Parse(line.Split(',')[column], CultureInfo.InvariantCulture)),
        ];

    public static double[] Returns(double[] closes) => [.. closes.Skip(1).Zip(closes, (today, yesterday) => (today / yesterday) - 1)];
}
