using CsCheck;
using static StatGen.Tests.Runs;

namespace StatGen.Tests;

/// <summary>Each lowering against the method as written, over random data, dimensions, strides and block lengths.</summary>
public class LoweringPropertyTests
{
    private static readonly Gen<Case> Cases = Gen.Select(
        Gen.Int[8, 300],
        Gen.Int[2, 5],
        Gen.Int[1, 3],
        Gen.Double[0, 1],
        Gen.Int[0, 6],
        Gen.Bool,
        Gen.Int[0, 1_000_000],
        (windows, dimension, stride, share, scheme, hasTies, seed) =>
            new Case(windows, dimension, stride, 1 + (int)(share * share * (windows - 2)), scheme, hasTies, seed)
    );

    [Theory]
    [MemberData(nameof(Stats.Lowerings), MemberType = typeof(Stats))]
    public void Bootstrap(string lowering) =>
        Cases.Holds(
            c =>
            {
                (StatisticDefinition statistic, Series series) = c.For(lowering);
                int? size = (c.Seed % 4) switch
                {
                    0 => (c.Windows / 2) + 1,
                    1 => 3 * c.Windows,
                    _ => null,
                };

                PlainResamples.AssertSameAsBootstrap(
                    statistic,
                    series,
                    SchemeOf(SchemeNames.Cast<string>().ElementAt(c.Scheme), c.Length),
                    new()
                    {
                        Seed = c.Seed,
                        Replicates = 8,
                        ResampleSize = size,
                    },
                    1e-8
                );
            },
            count: 60
        );

    [Theory]
    [MemberData(nameof(Stats.Lowerings), MemberType = typeof(Stats))]
    public void JackknifeAndSubsampling(string lowering) =>
        Cases.Holds(
            c =>
            {
                (StatisticDefinition statistic, Series series) = c.For(lowering);
                var vector = new VectorStatistic(statistic);
                int[] all = [.. Enumerable.Range(0, c.Windows)];
                IEnumerable<int> starts = Enumerable.Range(0, c.Windows - c.Length + 1);

                PlainResamples.AssertSame(
                    statistic,
                    series,
                    starts.Select(j => (int[])[.. all[..j], .. all[(j + c.Length)..]]),
                    vector.Jackknife(series, Deletion.MovingBlock(c.Length)),
                    1e-8
                );
                PlainResamples.AssertSame(
                    statistic,
                    series,
                    starts.Select(j => all[j..(j + c.Length)]),
                    vector.Subsample(series, Subsamples.Overlapping(c.Length)),
                    1e-8
                );
            },
            count: 6
        );

    [Theory]
    [InlineData("block sums")]
    [InlineData("wide table")]
    [InlineData("counted")]
    [InlineData("inlined")]
    public void WeightsAndStudentizedIntervals(string lowering) =>
        Cases.Holds(
            c =>
            {
                (StatisticDefinition statistic, Series series) = (c with { HasTies = false, Windows = c.Windows + 30 }).For(lowering);
                VectorStatistic lowered = new(statistic),
                    asWritten = new(statistic with { Form = ((EmpiricalForm)statistic.Form).AsWritten() });
                int length = Math.Min(c.Length, c.Windows / 5);

                AssertSame(s => s.Bootstrap(series, Scheme.TaperedBlock(length), Seeded(39)));
                AssertSame(s => s.Bootstrap(series, Scheme.Stationary(length), Seeded(39)));
                AssertSame(s => s.Jackknife(series, Deletion.TaperedBlock(c.Length)));

                void AssertSame(Func<VectorStatistic, IEnumerable<ResamplingResult>> run)
                {
                    foreach ((ResamplingResult expected, ResamplingResult actual) in run(asWritten).Zip(run(lowered)))
                    {
                        Close.To(expected.Replicates.Span, actual.Replicates.Span, 1e-9, 1e-9);
                        Close.To(expected.Interval().Width, actual.Interval().Width, 1e-4, 1e-12);
                    }
                }
            },
            count: 15
        );

    [Theory]
    [InlineData(0)]
    [InlineData(0.001)]
    [InlineData(0.5)]
    [InlineData(0.95)]
    [InlineData(1)]
    public void CountingHoldsWhereTheBandIsASmallPartOfTheRanks(double p)
    {
        // With a trend, whole blocks lie above or below, which pushes quantiles to the edge of the band and past it.
        double[] x = [.. TestData.Ar1(3001, 0.9, 1).Select((value, t) => Math.Round(value + (t / 50.0), 1))];

        foreach (Scheme scheme in (Scheme[])[Scheme.Iid(), Scheme.CircularBlock(7), Scheme.Stationary(3)])
        {
            PlainResamples.AssertSameAsBootstrap(BuiltIn.Quantile(p).Definition, x, scheme, Seeded(100));
        }
    }

    [Fact]
    public void AQuantileOutsideTheBandIsNotGuessed()
    {
        double[] x = [.. Enumerable.Range(0, 1000).Select(i => (double)i)];
        var resample = new Resample(new WindowSet(x, 1, 1), RunLayout.Blocks(1000, 1));
        QuantileTable table = QuantileTable.Create(x, resample.Layout, [0.5])!;
        int[] counts = new int[table.ScratchLength];

        foreach ((int window, bool isInside) in (ReadOnlySpan<(int, bool)>)[(0, false), (500, true), (999, false)])
        {
            Array.Fill(resample.Starts, window);
            table.Count(resample, counts);
            Assert.Equal(isInside, table.TryQuantile(counts, resample.Size, 0.5, out _));
        }
    }

    private sealed record Case(int Windows, int Dimension, int Stride, int Length, int Scheme, bool HasTies, int Seed)
    {
        public (StatisticDefinition, Series) For(string lowering)
        {
            StatisticDefinition statistic = Stats.ByLowering[lowering].WithStride(Stride);
            statistic = statistic.Form.TakesASpan ? statistic : statistic.WithDimension(Dimension);
            double[] x = TestData.Ar1(((Windows - 1) * Stride) + statistic.Dimension + (Seed % Stride), 0.5, Seed);
            return (statistic, Array.ConvertAll(x, value => (HasTies ? Math.Round(value) : value) / 10));
        }
    }
}
