using System.Net;
using System.Net.Sockets;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Orleans.Configuration;

namespace Cluster;

/// <summary>
/// Silos and a client in this process, which talk over TCP on free loopback ports. The first silo keeps the membership table.
/// </summary>
internal sealed class LoopbackCluster : IAsyncDisposable
{
    private readonly string _id = Guid.NewGuid().ToString("N");
    private readonly List<IHost> _hosts = [];
    private readonly List<IPEndPoint> _gateways = [];
    private IPEndPoint? _primary;

    public async Task<IHost> StartSilo(Action<ISiloBuilder> configure)
    {
        (IPEndPoint own, IPEndPoint gateway) = FreeEndpoints();
        _primary ??= own;
        _gateways.Add(gateway);
        return await Start(host =>
            host.UseOrleans(silo => configure(silo.UseLocalhostClustering(own.Port, gateway.Port, _primary, _id, _id)))
        );
    }

    /// <summary>Connects a client through the gateways of the first so many silos.</summary>
    public async Task<IClusterClient> Connect(int gateways = 1, Action<IClientBuilder>? configure = null)
    {
        IHost started = await Start(host =>
            host.UseOrleansClient(client =>
            {
                client
                    .UseStaticClustering([.. _gateways.Take(gateways)])
                    .Configure<ClusterOptions>(options => options.ClusterId = options.ServiceId = _id);
                configure?.Invoke(client);
            })
        );
        return started.Services.GetRequiredService<IClusterClient>();
    }

    /// <summary>Stops a silo or a client at once, with no time to finish or hand over anything.</summary>
    public async Task Kill(IHost host)
    {
        _hosts.Remove(host);
        await host.StopAsync(new CancellationToken(canceled: true)).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        await ((IAsyncDisposable)host).DisposeAsync();
    }

    public async ValueTask DisposeAsync()
    {
        while (_hosts is [.., IHost last])
        {
            await Kill(last);
        }
    }

    private static (IPEndPoint, IPEndPoint) FreeEndpoints()
    {
        using TcpListener first = new(IPAddress.Loopback, 0),
            second = new(IPAddress.Loopback, 0);
        first.Start();
        second.Start();
        return ((IPEndPoint)first.LocalEndpoint, (IPEndPoint)second.LocalEndpoint);
    }

    private async Task<IHost> Start(Action<HostApplicationBuilder> configure)
    {
        HostApplicationBuilder builder = Host.CreateEmptyApplicationBuilder(null);
        configure(builder);
        IHost host = builder.Build();
        _hosts.Add(host);
        await host.StartAsync();
        return host;
    }
}
