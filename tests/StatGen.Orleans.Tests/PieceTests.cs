using System.Collections.Concurrent;
using System.Globalization;
using System.Runtime.CompilerServices;
using Cluster;
using Microsoft.Extensions.Hosting;
using Orleans.Configuration;

namespace StatGen.Orleans.Tests;

[Collection(nameof(TwoSilos))]
public sealed class PieceTests(TwoSilos silos)
{
    private static readonly ResamplingOptions Options = new() { Replicates = 199, Seed = 3 };

    /// <summary>Pieces that an accumulator sums, that it only holds, and that are empty.</summary>
    private static readonly int[] Lengths = [40_000, 7, 0, 23_001, 16_384, 1, 90_000];

    [Fact]
    public async Task TheSumsHaveTheBitsOfALocalRunAndNoRowTravels()
    {
        int before = silos.Silos.Sum(silo => silo.ValuesReceived);
        List<double> shares = [];
        string[] pieces = Pieces(21);
        Accumulator remote = await silos.Cluster.AccumulateAsync(
            silos.Add(Stats.Lag1Statistic),
            AddSource(Read),
            pieces,
            new Reporter(shares.Add)
        );

        Accumulator local = Locally(Stats.Lag1Statistic, pieces);
        Assert.Equal(3 * Lengths.Sum(), remote.Count);
        Assert.Equal(local.ToBytes(), remote.ToBytes());
        Check.Same(local.Bootstrap(Options), remote.Bootstrap(Options));
        Assert.Equal(Enumerable.Range(1, 21).Select(done => done / 21.0), shares);
        Assert.Equal(before, silos.Silos.Sum(silo => silo.ValuesReceived));
        await Check.NoJobIsLeft(silos.Client);
    }

    [Fact]
    public async Task SeveralOutputsOfSeveralColumnsAreAccumulated()
    {
        foreach (ClusterCatalog catalog in silos.AllCatalogs)
        {
            catalog.Add("line in pieces", Stats.LineStatistic);
        }

        VectorAccumulator remote = await silos.Cluster.AccumulateVectorAsync("line in pieces", AddSource(ReadPairs), Pieces(5));
        VectorAccumulator local = Stats.LineStatistic.Accumulate();
        foreach (string piece in Pieces(5))
        {
            VectorAccumulator own = Stats.LineStatistic.Accumulate();
            ReadPairs(piece, own, default);
            local.Append(own);
        }

        Assert.Equal(local.ToBytes(), remote.ToBytes());
        Check.Same(local.Bootstrap(Options)[1], remote.Bootstrap(Options)[1]);

        static void ReadPairs(string piece, RowAccumulator rows, CancellationToken cancellation) =>
            rows.AddRows(Series.FromColumns(Stats.Wander(20_000, Number(piece)), Stats.Wander(20_000, Number(piece) + 100)));
    }

    [Fact]
    public async Task AnAccumulatorFarLargerThanAMessageArrivesWhole()
    {
        const int MessageBytes = 20_000;
        Statistic p99 = BuiltIn.Quantile(0.99);
        ClusterCatalog catalog = new ClusterCatalog().Add("p99", p99).AddSource("rows", Read);
        await using var loopback = new LoopbackCluster();
        await loopback.StartSilo(silo =>
            silo.AddStatGen(catalog, threads: 2).Configure<SiloMessagingOptions>(options => options.MaxMessageBodySize = MessageBytes)
        );
        Accumulator remote = await new StatGenCluster(await loopback.Connect(), catalog).AccumulateAsync("p99", "rows", Pieces(7));

        Assert.True(Locally(p99, ["6"]).ToBytes().Length > 5 * MessageBytes);
        Assert.Equal(Locally(p99, Pieces(7)).ToBytes(), remote.ToBytes());
    }

    [Fact]
    public async Task AKilledSilosPiecesAreReadAgainAndCountedOnce()
    {
        TestSilo doomed = new(),
            late = new();
        ConcurrentBag<string> begun = [],
            readLater = [];
        doomed
            .Catalog.Add("job", BuiltIn.Median)
            .AddSource("rows", (piece, rows, cancellation) =>
            {
                Read(piece, rows, cancellation);
                if (Number(piece) is 4 or 6)
                {
                    begun.Add(piece);
                    cancellation.WaitHandle.WaitOne(Check.Limit);
                }
            });
        late.Catalog.Add("job", BuiltIn.Median)
            .AddSource("rows", (piece, rows, cancellation) =>
            {
                readLater.Add(piece);
                Read(piece, rows, cancellation);
            });

        await using var loopback = new LoopbackCluster();
        await loopback.StartSilo(_ => { });
        IHost victim = await loopback.StartSilo(doomed.SetUp);
        var cluster = new StatGenCluster(await loopback.Connect(gateways: 1, TestSilo.SetUp), late.Catalog);
        Task<Accumulator> job = cluster.AccumulateAsync("job", "rows", Pieces(14));
        await Check.Eventually(() => Task.FromResult(begun.Count == 2));
        await loopback.Kill(victim);
        await loopback.StartSilo(late.SetUp);

        Assert.Equal(Locally(BuiltIn.Median, Pieces(14)).ToBytes(), (await job.WaitAsync(Check.Limit)).ToBytes());
        Assert.Equal(Pieces(14).Skip(4).Except(["5"]).Order(), readLater.Order());
    }

    [Fact]
    public async Task APieceWhosePartsStopComingIsFetchedAgain()
    {
        int calls = 0;
        Array.ForEach(silos.Silos, silo =>
            silo.OnCall = method =>
                _ = method == nameof(IJobGrain.Read) && Interlocked.Increment(ref calls) is >= 2 and <= 4 ? throw new IOException() : 0
        );
        try
        {
            Accumulator remote = await silos.Cluster.AccumulateAsync(silos.Add(BuiltIn.Median), AddSource(ReadLong), ["1"]);
            Assert.Equal(Locally(BuiltIn.Median, ["1"], ReadLong).ToBytes(), remote.ToBytes());
            Assert.True(remote.ToBytes().Length > MessageRoom.MostValues * sizeof(double));
        }
        finally
        {
            Array.ForEach(silos.Silos, silo => silo.OnCall = null);
        }

        static void ReadLong(string piece, RowAccumulator rows, CancellationToken cancellation) => rows.Add(Stats.Wander(1_000_000, 1));
    }

    [Fact]
    public async Task OnlyAFewPiecesAreReadAheadOfASlowOne()
    {
        const int Threads = 4;
        (int joined, int furthest, int begun) = (0, 0, 0);
        string source = AddSource(
            (piece, rows, cancellation) =>
            {
                lock (Lengths)
                {
                    (furthest, begun) = (Math.Max(furthest, Number(piece) - Volatile.Read(ref joined)), begun + 1);
                }

                // The first piece gives the others time to run away.
                SpinWait.SpinUntil(() => piece != "0" || Volatile.Read(ref begun) > 4 * Threads, TimeSpan.FromSeconds(2));
                rows.Add(Number(piece));
            }
        );
        Accumulator sums = await silos.Cluster.AccumulateAsync(
            silos.Add(BuiltIn.Mean),
            source,
            Pieces(101),
            new Reporter(_ => Interlocked.Increment(ref joined))
        );

        Assert.Equal(50, sums.Bootstrap(Options).Estimate, 1e-12);
        Assert.InRange(furthest, 1, (4 * Threads) - 1);
    }

    [Fact]
    public async Task CancellingStopsTheReaders()
    {
        using var cancel = new CancellationTokenSource();
        var stopped = new TaskCompletionSource<bool>();
        string source = AddSource(
            (_, _, cancellation) =>
            {
                cancel.Cancel();
                stopped.TrySetResult(cancellation.WaitHandle.WaitOne(Check.Limit));
            }
        );
        await Assert.ThrowsAnyAsync<OperationCanceledException>(() =>
            silos.Cluster.AccumulateAsync(silos.Add(BuiltIn.Mean), source, Pieces(50), cancellationToken: cancel.Token)
        );
        Assert.True(await stopped.Task);
        await Check.NoJobIsLeft(silos.Client);
    }

    [Fact]
    public async Task FailuresNameThePieceAndTheCause()
    {
        string name = silos.Add(BuiltIn.Mean);
        string source = AddSource((piece, rows, _) => rows.Add(piece == "3" ? double.NaN : 1));
        ClusterException error = await Check.Fails(
            silos.Cluster.AccumulateAsync(name, source, Pieces(6)),
            $"in the piece \"3\" of \"{source}\"",
            "must be finite"
        );
        Assert.Contains(nameof(FailuresNameThePieceAndTheCause), error.SiloError);

        await Check.Fails(silos.Cluster.AccumulateAsync(name, "nowhere", Pieces(2)), "has no source called \"nowhere\"", source);
        await Check.Fails(silos.Cluster.AccumulateAsync(name, name, Pieces(2)), "has no source called");
        string other = silos.Add(BuiltIn.ShareAbove(1), _ => BuiltIn.ShareAbove(2), "another limit");
        await Check.Fails(silos.Cluster.AccumulateAsync(other, source, Pieces(2)), "The catalogs differ");
        string strided = silos.Add(BuiltIn.Mean.WithStride(2), name: "every other row");
        await Check.Fails(
            silos.Cluster.AccumulateAsync(strided, AddSource(Read, "odd"), Pieces(4)),
            "The piece \"3\" cannot be appended",
            "multiples of 2"
        );
    }

    [Fact]
    public async Task BadArgumentsAreRefusedOnTheClient()
    {
        (string name, string source) = (silos.Add(BuiltIn.Mean), AddSource(Read));
        await Refused(() => silos.Cluster.AccumulateAsync(name, source, []), "pieces is empty");
        await Refused(() => silos.Cluster.AccumulateAsync(name, source, ["1", null!]), "null at place 1");
        await Refused(() => silos.Cluster.AccumulateAsync(name, source, ["1", "2", "1"]), "\"1\" twice");
        await Refused(() => silos.Cluster.AccumulateVectorAsync(name, source, ["1"]), "Call AccumulateAsync");
        await Refused(() => silos.Cluster.AccumulateAsync(source, name, ["1"]), "Give it as the source");
        string whole = silos.Add(BuiltIn.MaxDrawdown, name: "a path");
        await Refused(() => silos.Cluster.AccumulateAsync(whole, source, ["1"]), "cannot be streamed");

        static async Task Refused(Func<Task> call, string words) =>
            Assert.Contains(words, (await Assert.ThrowsAsync<ArgumentException>(call)).Message);
    }

    private static string[] Pieces(int count) => [.. Enumerable.Range(0, count).Select(number => $"{number}")];

    private static int Number(string piece) => int.Parse(piece, CultureInfo.InvariantCulture);

    private static void Read(string piece, RowAccumulator rows, CancellationToken cancellation) =>
        rows.Add(Stats.Wander(Lengths[Number(piece) % Lengths.Length], Number(piece)));

    private static Accumulator Locally(Statistic statistic, string[] pieces, PieceReader? read = null)
    {
        Accumulator whole = statistic.Accumulate();
        foreach (string piece in pieces)
        {
            Accumulator own = statistic.Accumulate();
            (read ?? Read)(piece, own, default);
            whole.Append(own);
        }

        return whole;
    }

    private string AddSource(PieceReader read, [CallerMemberName] string test = "")
    {
        foreach (ClusterCatalog catalog in silos.AllCatalogs)
        {
            catalog.AddSource($"rows of {test}", read);
        }

        return $"rows of {test}";
    }
}
