using Microsoft.Extensions.DependencyInjection;
using Orleans.Configuration;

namespace StatGen.Orleans.Tests;

/// <summary>One silo's own catalog, and a record of the data that reaches it.</summary>
internal sealed class TestSilo : IIncomingGrainCallFilter
{
    public static readonly TimeSpan ResponseTimeout = TimeSpan.FromSeconds(4);

    private int _valuesReceived;

    public ClusterCatalog Catalog { get; } = new();

    public int ValuesReceived => _valuesReceived;

    /// <summary>Sees each call of a job by its method's name. What it throws goes back to the client.</summary>
    public Action<string>? OnCall { get; set; }

    public static void SetUp(IClientBuilder client) =>
        client.Configure<ClientMessagingOptions>(options => options.ResponseTimeout = ResponseTimeout);

    public void SetUp(ISiloBuilder silo) => silo.AddStatGen(Catalog, threads: 2).Services.AddSingleton<IIncomingGrainCallFilter>(this);

    public Task Invoke(IIncomingGrainCallContext context)
    {
        if (context.Grain is JobGrain)
        {
            OnCall?.Invoke(context.InterfaceMethod.Name);
            Interlocked.Add(
                ref _valuesReceived,
                context.InterfaceMethod.Name == nameof(IJobGrain.Load) ? ((double[])context.Request.GetArgument(1)!).Length : 0
            );
        }

        return context.Invoke();
    }
}
