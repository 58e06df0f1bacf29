using MathNet.Numerics.Distributions;

namespace StatGen.Tests;

/// <summary>Pearson's chi-squared tests of the draws, each at a level of one in ten thousand on either side.</summary>
public class DrawTests
{
    [Theory]
    [InlineData(3)]
    [InlineData(9_976)]
    [InlineData(32_768)]
    [InlineData(32_769)]
    [InlineData(100_000_000)]
    public void IndicesAreUniformAndNeighboursIndependent(int bound)
    {
        // Seven at a time takes in every digit of a word, and the single draws that end a batch.
        int cells = Math.Min(bound, 8);
        int[] draws = Indices(bound, replicates: 20_000, each: 7);
        double[] share =
        [
            .. Enumerable
                .Range(0, cells)
                .Select(cell => (Math.Ceiling((cell + 1.0) * bound / cells) - Math.Ceiling((double)cell * bound / cells)) / bound),
        ];

        Assert.All([draws.Min(), draws.Max()], draw => Assert.InRange(draw, 0, bound - 1));
        for (int place = 0; place < 6; place++)
        {
            AssertFits(
                [.. share.SelectMany(a => share.Select(b => a * b))],
                draws.Chunk(7).Select(batch => (Cell(batch[place]) * cells) + Cell(batch[place + 1]))
            );
        }

        int Cell(int draw) => (int)((long)draw * cells / bound);
    }

    [Fact]
    public void EveryIndexIsAsLikelyAsTheNext() =>
        AssertFits([.. Enumerable.Repeat(1 / 9_976.0, 9_976)], Indices(9_976, replicates: 2_500, each: 400));

    /// <summary>The plain twin reads the digits of one big product, and rejects by the textbook rule.</summary>
    [Theory]
    [InlineData(30_001, 4)]
    [InlineData(2_000_000_011, 2)]
    public void BatchesAreTheDigitsOfOneUnbiasedDraw(int bound, int digits)
    {
        var stream = new RandomStream(1, 0);
        UInt128 outcomes = (UInt128)System.Numerics.BigInteger.Pow(bound, digits);
        List<int> expected = [];
        int rejected = 0;
        while (expected.Count < 4_000)
        {
            UInt128 product = stream.NextWord() * outcomes;
            bool isKept = (ulong)product >= (UInt128.One << 64) % outcomes;
            rejected += isKept ? 0 : 1;
            expected.AddRange(
                isKept
                    ? Enumerable
                        .Range(0, digits)
                        .Reverse()
                        .Select(digit => (int)((product >> 64) / (UInt128)System.Numerics.BigInteger.Pow(bound, digit) % (uint)bound))
                    : []
            );
        }

        Assert.Equal(expected, Indices(bound, replicates: 1, each: 4_000));
        Assert.True(rejected > 0);
    }

    [Theory]
    [InlineData(0, 1)]
    [InlineData(1, 0)]
    [InlineData(1, -1)]
    public void NeighbouringSeedsAndReplicatesAreIndependent(int seedStep, int replicateStep)
    {
        foreach (int shift in (int[])[0, 30, 60])
        {
            AssertFits(
                [.. Enumerable.Repeat(1 / 256.0, 256)],
                Enumerable.Range(1, 30_000).Select(i => 2 * i).Select(i => (16 * Bits(5, i)) + Bits(5 + seedStep, i + replicateStep))
            );

            int Bits(int seed, int replicate) => (int)(new RandomStream(seed, replicate).NextWord() >> shift) & 15;
        }
    }

    [Theory]
    [InlineData(1.5, 1)]
    [InlineData(2.5, 2)]
    [InlineData(25, 9)]
    [InlineData(3000, 1500)]
    public void LengthsAreGeometric(double mean, int cellWidth)
    {
        int[] lengths = new int[200_000];
        var stream = new RandomStream(1, 0);
        int total = (int)(50_000 * mean),
            count = new GeometricLengths(mean).Fill(ref stream, lengths, total);
        double stay = Math.Pow(1 - (1 / mean), cellWidth);

        Assert.Equal(total, lengths.Sum());
        AssertFits(
            [.. Enumerable.Range(0, 8).Select(cell => Math.Pow(stay, cell) * (cell < 7 ? 1 - stay : 1))],
            lengths.Take(count - 1).Select(length => Math.Min(7, (length - 1) / cellWidth))
        );
    }

    [Theory]
    [InlineData(6, 3)]
    [InlineData(70, 2)]
    public void RandomSubsetsAreEquallyLikely(int population, int size)
    {
        var all = new SubsetDraws(population, size, int.MaxValue);
        Dictionary<string, int> numbers = Enumerable.Range(0, all.Count).ToDictionary(number => Draw(all, number));
        var random = new SubsetDraws(population, size, 1);

        Assert.Equal(MathNet.Numerics.Combinatorics.Combinations(population, size), numbers.Count);
        AssertFits(
            [.. Enumerable.Repeat(1.0 / all.Count, all.Count)],
            Enumerable.Range(0, 30_000).Select(replicate => numbers[Draw(random, replicate)])
        );

        string Draw(SubsetDraws draws, int replicate)
        {
            var stream = new RandomStream(1, replicate);
            int[] members = new int[size];
            draws.Fill(replicate, ref stream, members);
            return string.Join(' ', members);
        }
    }

    [Fact]
    public void NormalDrawsAreNormal() =>
        AssertFits([.. Enumerable.Repeat(0.01, 100)], TestData.Ar1(100_000, 0, 1).Select(z => (int)(100 * Normal.CDF(0, 1, z))));

    private static int[] Indices(int bound, int replicates, int each)
    {
        int[] draws = new int[replicates * each];
        for (int replicate = 0; replicate < replicates; replicate++)
        {
            var stream = new RandomStream(1, replicate);
            new UniformIndices(bound).Fill(ref stream, draws.AsSpan(replicate * each, each));
        }

        return draws;
    }

    private static void AssertFits(double[] chances, IEnumerable<int> cells)
    {
        int[] counts = new int[chances.Length];
        foreach (int cell in cells)
        {
            counts[cell]++;
        }

        double total = counts.Sum(),
            statistic = counts.Zip(chances, (count, chance) => Math.Pow(count - (total * chance), 2) / (total * chance)).Sum();
        Assert.InRange(ChiSquared.CDF(chances.Length - 1, statistic), 1e-4, 1 - 1e-4);
    }
}
