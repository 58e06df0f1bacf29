using System.Net;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.Extensions.DependencyInjection;

namespace LiveLatency;

/// <summary>A small web service, which knows nothing of StatGen.</summary>
internal static class Service
{
    /// <summary>Listens on a free loopback port. The empty builder reads no settings that could add another address.</summary>
    public static async Task<WebApplication> Start()
    {
        WebApplicationBuilder builder = WebApplication.CreateEmptyBuilder(new());
        builder.WebHost.UseKestrelCore().ConfigureKestrel(kestrel => kestrel.Listen(IPAddress.Loopback, port: 0));
        builder.Services.AddRoutingCore();
        WebApplication app = builder.Build();
        app.MapGet("/primes/{limit:int}", (int limit) => $"{Enumerable.Range(2, limit - 1).Count(IsPrime)}");
        await app.StartAsync();
        return app;
    }

    private static bool IsPrime(int number)
    {
        int divisor = 2;
        while (divisor * divisor <= number && number % divisor != 0)
        {
            divisor++;
        }

        return divisor * divisor > number;
    }
}
