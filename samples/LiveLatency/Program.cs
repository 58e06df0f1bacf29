using LiveLatency;
using Microsoft.AspNetCore.Builder;
using StatGen;

const int WarmUp = 10_000;
const int Requests = 20_000;

// ASP.NET Core records the seconds that each request took in this histogram.
using var watch = new HistogramWatch("http.server.request.duration", BuiltIn.Quantile(0.99), scale: 1000, WarmUp);
await using WebApplication service = await Service.Start();
Console.WriteLine($"The service is listening on {service.Urls.Single()}.");

using var client = new HttpClient(new SocketsHttpHandler { UseProxy = false }) { BaseAddress = new(service.Urls.Single()) };
await Parallel.ForAsync(0, WarmUp + Requests, new ParallelOptions { MaxDegreeOfParallelism = 4 }, async (_, cancellation) =>
    await client.GetStringAsync($"/primes/{Random.Shared.Next(100, 3000)}", cancellation)
);

// A request is recorded after its answer has left, so the last few are counted only once the service has stopped.
await service.StopAsync();

Accumulator latencies = watch.Snapshot();
BootstrapResult p99 = latencies.Bootstrap(new() { LongMemory = true });
Console.WriteLine(
    $"p99 of {latencies.Count:N0} requests: {p99.Estimate:G3} ms, from {p99.Interval().Lower:G3} to {p99.Interval().Upper:G3}."
);
Console.WriteLine(p99);
return latencies.Count == Requests ? 0 : 1;
