namespace StatGen.Tests;

public class BuhlmannKunschTests
{
    [Theory]
    [InlineData("sunspots.csv", 1, 120)]
    [InlineData("mark-pound-returns.csv", 0, 1974)]
    [InlineData("latencies.csv", 0, 2500)]
    [InlineData("nile.csv", 1, 20)]
    public void TheLengthIsThatOfThePlainFormula(string file, int column, int rows)
    {
        double[] x = TestData.Column(file, column)[..rows];
        double mean = x.Average();
        Close.To(PlainLength(x), BlockLength.BuhlmannKunsch(BuiltIn.Mean, x).Unrounded, 1e-8);
        Close.To(
            PlainLength([.. x.Select(value => Math.Pow(value - mean, 2))]),
            BlockLength.BuhlmannKunsch(BuiltIn.Variance, x).Unrounded,
            1e-5
        );
    }

    /// <summary>An MA(1) with the coefficient 1 has G / g = 1 / 2. A wrong factor of 2 would move the length by a fifth.</summary>
    [Fact]
    public void OnLongSeriesTheLengthIsTheBestOne()
    {
        const int Rows = 100_000;
        double[] lengths =
        [
            .. from seed in Enumerable.Range(0, 9)
            let noise = TestData.Ar1(Rows + 1, 0, seed)
            select BlockLength.BuhlmannKunsch(BuiltIn.Mean, noise.Zip(noise.Skip(1), (a, b) => a + b).ToArray()).Unrounded,
        ];
        Close.To(Math.Cbrt(1.5 * Rows / 4), BuiltIn.Median.Evaluate(lengths), 0.1);
    }

    [Theory]
    [InlineData(1e-200)]
    [InlineData(1e200)]
    public void UnitsDoNotMatter(double unit) =>
        Close.To(
            BlockLength.BuhlmannKunsch(BuiltIn.Mean, TestData.Sunspots).Unrounded,
            BlockLength.BuhlmannKunsch(BuiltIn.Mean, Array.ConvertAll(TestData.Sunspots, value => value * unit)).Unrounded,
            1e-6
        );

    [Fact]
    public void ShortAndConstantSeriesAreNoTrouble()
    {
        Refusal.Says("at least 20", () => BlockLength.BuhlmannKunsch(BuiltIn.Mean, new double[19]));
        Assert.Equal(1, BlockLength.BuhlmannKunsch(BuiltIn.Correlogram(2), new double[30]).Length);
        Assert.Equal(1, BlockLength.BuhlmannKunsch(BuiltIn.Median, new double[20]).Length);
    }

    /// <summary>In bandwidths b = 1 / l, with every lag of both signs.</summary>
    private static double PlainLength(double[] x)
    {
        (int n, double mean) = (x.Length, x.Average());
        (double Lag, double R)[] terms =
        [
            .. from lag in Enumerable.Range(1 - n, (2 * n) - 1).Select(Math.Abs)
            select ((double)lag, Enumerable.Range(0, n - lag).Sum(t => (x[t] - mean) * (x[t + lag] - mean)) / n),
        ];
        double b = 1.0 / n;
        for (int step = 0; step < 4; step++)
        {
            b = Math.Cbrt(terms.Sum(k => k.R * k.R) / (6 * terms.Sum(k => Math.Pow(Split(Place(k.Lag)) * k.Lag * k.R, 2))) / n);
        }

        double level = terms.Sum(k => Place(k.Lag) > 1 ? 0 : (1 + Math.Cos(Math.PI * Place(k.Lag))) / 2 * k.R),
            slope = terms.Sum(k => Split(Place(k.Lag)) * k.Lag * k.R);
        return 1 / Math.Cbrt(2 * level * level / (3 * slope * slope) / n);

        double Place(double lag) => lag == 0 ? 0 : lag * b * Math.Pow(n, 4.0 / 21);

        static double Split(double u) => u > 1 ? 0 : (1 + Math.Cos(5 * Math.PI * Math.Max(0, u - 0.8))) / 2;
    }
}
