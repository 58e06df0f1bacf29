namespace StatGen.Tests;

public class QuantileBracketTests
{
    private static readonly double[] Latencies = TestData.Column("latencies.csv", 0);

    [Theory]
    [InlineData(4096)]
    [InlineData(9_999)]
    [InlineData(10_001)]
    [InlineData(19_998)]
    public void ItGivesWhatSortingGives(int n)
    {
        double[] weights = Array.ConvertAll(TestData.SineNoise(n), noise => Math.Max(0, 0.8 + noise));
        foreach (double[] x in (double[][])[Latencies[..n], TestData.Ar1(n, 0.9, 1)])
        {
            (double[] sorted, double[] inOrder) = ([.. x], [.. weights]);
            Array.Sort(sorted, inOrder);
            foreach (double p in (double[])[0.0001, 0.3, 0.5, 0.99, 0.9999])
            {
                (double rank, double reached, double wanted) = ((n - 1) * p, 0, p * weights.Sum());
                Assert.True(QuantileBracket.TryQuantile(x, p, out double quantile));
                Assert.True(QuantileBracket.TryEdge(x, weights, p, out double edge));

                Close.To(double.Lerp(sorted[(int)rank], sorted[(int)rank + 1], rank % 1), quantile, 1e-14);
                Assert.Equal(sorted[Array.FindIndex(inOrder, weight => (reached += weight) >= wanted)], edge);
            }
        }
    }

    [Fact]
    public void ItGivesNothingWhereItsSampleMisleadsOrTiesAbound()
    {
        double[] periodic = [.. Enumerable.Range(0, 8000).Select(t => t % 8 == 0 ? -t : (double)t)];
        double[] rising = [.. Enumerable.Range(0, 8000).Select(t => (double)t)];

        Assert.False(QuantileBracket.TryQuantile(periodic, 0.5, out _));
        Assert.False(QuantileBracket.TryQuantile(new double[8000], 0.5, out _));
        Assert.False(QuantileBracket.TryQuantile([.. rising, double.NaN], 0.5, out _));
        Assert.False(QuantileBracket.TryEdge(rising, rising, 0.5, out _));
        Assert.Equal(periodic.Order().Skip(3999).Take(2).Average(), BuiltIn.Median.Evaluate(periodic));
    }
}
