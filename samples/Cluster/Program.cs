using Cluster;
using Microsoft.Extensions.Hosting;
using StatGen;
using StatGen.Orleans;
using StatGen.Studies;

if (args is ["--benchmark"])
{
    return await Overhead.Measure();
}

if (args is not [])
{
    Console.Error.WriteLine("The only option is --benchmark.");
    return 2;
}

await using var loopback = new LoopbackCluster();
await loopback.StartSilo(SetUp);
IHost second = await loopback.StartSilo(SetUp);
IClusterClient client = await loopback.Connect();
Console.WriteLine("Two silos are running on loopback.");

var midway = new TaskCompletionSource();
var progress = new Progress<double>(share => _ = share >= 0.3 && midway.TrySetResult());
Task<BootstrapResult> job = Bootstrap(client, Jobs.Returns, progress);
await Task.WhenAny(midway.Task, job);
Console.WriteLine($"Stopping the second silo {(job.IsCompleted ? "after the job" : "midway")}.");
await loopback.Kill(second);
BootstrapResult remote = await job;
Console.WriteLine(remote);

var cluster = new StatGenCluster(client, Jobs.Catalog());
StudyResult study = await cluster.RunStudyAsync("mean or median", new() { SeriesCount = 2_000, Seed = 1 });
Console.WriteLine(study);

await loopback.StartSilo(SetUp);
Console.WriteLine("Another silo has joined, and the two read a month of latencies.");
string[] days = [.. Enumerable.Range(1, 30).Select(day => $"2025-06-{day:00}")];
Accumulator month = await cluster.AccumulateAsync("p99", "latencies", days);
Console.WriteLine(month.Bootstrap(new() { Seed = 1 }));

Accumulator localMonth = BuiltIn.Quantile(0.99).Accumulate();
foreach (string day in days)
{
    Accumulator piece = BuiltIn.Quantile(0.99).Accumulate();
    Jobs.ReadDay(day, piece, CancellationToken.None);
    localMonth.Append(piece);
}

BootstrapResult local = Jobs.BacktestStatistic(longestLookback: 200)
    .Bootstrap(Jobs.Returns, remote.Scheme, new() { Replicates = remote.Replicates.Length, Seed = remote.Seed });
bool same =
    remote.Replicates.Span.SequenceEqual(local.Replicates.Span)
    && remote.Interval() == local.Interval()
    && month.ToBytes().SequenceEqual(localMonth.ToBytes())
    && study.ToString() == Jobs.MeanOrMedian.Run(new() { SeriesCount = study.SeriesCount, Seed = study.Seed }).ToString();
Console.WriteLine(same ? "Local runs give the same results." : "Local runs give other results.");
return same ? 0 : 1;

static void SetUp(ISiloBuilder silo)
{
    silo.AddStatGen(Jobs.Catalog());
}

static async Task<BootstrapResult> Bootstrap(IClusterClient client, double[] returns, IProgress<double> progress)
{
    var cluster = new StatGenCluster(client, Jobs.Catalog());
    BootstrapResult result = await cluster.BootstrapAsync(
        "backtest",
        returns,
        Scheme.Stationary(20),
        new()
        {
            Replicates = 1_999,
            Seed = 1,
            Progress = progress,
        }
    );
    return result;
}
