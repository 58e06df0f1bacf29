namespace StatGen.Tests;

public class FarRowsTests
{
    /// <summary>The terms are whole numbers, so their sums are exact in any order.</summary>
    [Theory]
    [InlineData(600_000, 4, true)]
    [InlineData(600_000, 4, false)]
    [InlineData(2_200_001, 4, true)]
    public void ALargeTableGivesThePlainSums(int windows, int terms, bool hasOneLength)
    {
        const int Length = 25;
        const int Runs = 403;
        RunLayout layout = hasOneLength ? RunLayout.Blocks(Runs * Length, Length) : RunLayout.Runs(Runs * Length, Runs, Length);
        var resample = new Resample(new(new double[windows], 1, 1), layout);
        var stream = new RandomStream(1, 0);
        new UniformIndices(windows).Fill(ref stream, resample.Starts);
        Array.Fill(resample.Lengths, Length);
        resample.Starts[7] = windows - 1;
        using var memory = new TableMemory();
        double[] totals = new double[terms];

        new SumTable(windows, terms, Write, layout, memory).Sum(resample, totals);

        Assert.Equal(Enumerable.Range(0, terms).Select(term => resample.Order.ToArray().Sum(window => Value(term, window))), totals);

        static double Value(int term, int window) => window % (1_000 + term);

        static void Write(int term, Span<double> values)
        {
            for (int window = 0; window < values.Length; window++)
            {
                values[window] = Value(term, window);
            }
        }
    }
}
