using System.Security.Cryptography;
using static StatGen.Tests.Runs;
using static StatGen.Tests.Streamed;

namespace StatGen.Tests;

/// <summary>The bytes of an accumulator.</summary>
public partial class StoredStreamTests
{
    /// <summary>The rows in the stored file, which were <see cref="Row"/>.</summary>
    private const int StoredRows = 17_000;

    private static VectorStatistic Stored =>
        VectorStatistic.Of(
            ("Lag", BuiltIn.Autocorrelation(2)),
            ("Share", BuiltIn.ShareAbove(0.5)),
            ("Skew", SubsetsStatistic.Select(outputs => outputs[1]).WithDimension(3)),
            ("Median", BuiltIn.Median)
        );

    /// <summary>This file is never written again. A change that fails here needs a new version of the format, and a migration.</summary>
    [Fact]
    public void TheFileOfVersionOneOpensAndGoesOn()
    {
        VectorAccumulator sums = Stored.Accumulate(File.ReadAllBytes(TestData.PathOf("accumulator-version-1.bin")));
        double[] x = [.. Enumerable.Range(0, 3 * StoredRows).Select(Row)];

        Assert.Equal(StoredRows, sums.Count);
        Close.To([.. Stored.Evaluate(x.AsSpan(0, StoredRows))], sums.Estimates(), 1e-10);
        sums.Add(x.AsSpan(StoredRows));
        Close.To([.. Stored.Evaluate(x)], sums.Estimates(), 1e-10);
    }

    /// <summary>The counts of coarse buckets, which only a far larger file would hold.</summary>
    [Fact]
    public void CountsOfVersionOneKeepTheirBytes()
    {
        byte[] bytes = new byte[13];
        var code = new BucketCode(bytes, Buckets.MostShift);
        code.Write(0x2FFC00, 3);
        code.Write(0x2FFC01, 40);
        code.Write(0x2FFC05, 1);
        code.Write(0x2FFC25, 300);

        Assert.Equal([0x03, 0x00, 0xF0, 0xBF, 0x02, 0x02, 0xA0, 0x01, 0x11, 0x82, 0x01, 0xAC, 0x02], bytes);
        Assert.Equal(1.0, Buckets.EdgesOf(0x2FFC00, Buckets.MostShift).Lowest);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(100)]
    [InlineData(Rows)]
    public void BytesOpenToTheSameBytes(int rows)
    {
        VectorAccumulator sums = Stored.Accumulate();
        sums.Add([.. Enumerable.Range(0, rows).Select(Row)]);

        Assert.Equal(sums.ToBytes(), Stored.Accumulate(sums.ToBytes()).ToBytes());
    }

    [Fact]
    public void AnyDamageIsFound()
    {
        byte[] bytes = Of(BuiltIn.Mean, [1, 2, 3]).ToBytes();
        for (int place = 0; place < bytes.Length; place++)
        {
            byte[] damaged = [.. bytes];
            damaged[place] ^= 4;
            AssertRefuses("stored", "damaged", () => BuiltIn.Mean.Accumulate(damaged));
            AssertRefuses("stored", "damaged", () => BuiltIn.Mean.Accumulate(bytes.AsSpan(0, place)));
        }
    }

    [Fact]
    public void ALaterVersionAndPartsThatDoNotFitAreRefused()
    {
        byte[] body = Of(BuiltIn.Mean, [1, 2, 3]).ToBytes()[..^SHA256.HashSizeInBytes];

        AssertRefuses("stored", "do not fit", () => BuiltIn.Mean.Accumulate(Sealed(body[..^1])));
        AssertRefuses("stored", "do not fit", () => BuiltIn.Mean.Accumulate(Sealed([.. body, 0])));
        body[12] = 2;
        AssertRefuses("stored", "version 2", () => BuiltIn.Mean.Accumulate(Sealed(body)));

        static byte[] Sealed(byte[] body) => [.. body, .. SHA256.HashData(body)];
    }

    [Fact]
    public void TheBytesOfAnotherStatisticAreRefused()
    {
        byte[] bytes = Of(MeanAboveStatistic(100), [1, 2, 3]).ToBytes();

        Assert.Equal(3, MeanAboveStatistic(100).Accumulate(bytes).Count);
        AssertRefuses("stored", "sums of MeanAbove, but this statistic is Mean", () => BuiltIn.Mean.Accumulate(bytes));
        AssertRefuses("stored", "other kernels, arguments", () => MeanAboveStatistic(100.0000001).Accumulate(bytes));
        AssertRefuses("stored", "other kernels, arguments", () => MeanAboveStatistic(100).WithDimension(2).Accumulate(bytes));
        AssertRefuses("stored", "other kernels", () =>
            Stats.MeanLogStatistic.Select(v => v, "A").Accumulate(Of(BuiltIn.Mean.Select(v => v, "A"), [1]).ToBytes())
        );
    }

    [Fact]
    public void AKernelThatDiffersOnlyOnTheRealRowsIsRefused()
    {
        (Statistic above, Statistic from) = (AboveStatistic.Select(v => v, "Slow"), FromStatistic.Select(v => v, "Slow"));
        Accumulator sums = above.Accumulate();
        sums.Add(3);
        sums.Append(Of(above, [.. Enumerable.Range(0, Rows).Select(t => t % 10.0)]));

        AssertRefuses("stored", "other kernels", () => from.Accumulate(sums.ToBytes()));
        Assert.Contains("other kernels", Assert.Throws<ArgumentException>(() => from.Accumulate().Append(sums)).Message);
    }

    [Statistic]
    private static double Above(Empirical f) => f.Share(x => x[0] > 5);

    [Statistic]
    private static double From(Empirical f) => f.Share(x => x[0] >= 5);

    /// <summary>Whole numbers, which every processor computes alike and whose quantiles are exact.</summary>
    private static double Row(int t) => ((long)t * t % 1009) + (t % 7) - 400;
}
