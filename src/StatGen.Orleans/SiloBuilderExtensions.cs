using Microsoft.Extensions.DependencyInjection;

namespace StatGen.Orleans;

/// <summary>Sets up a silo for StatGen.</summary>
public static class SiloBuilderExtensions
{
    /// <summary>Lets the silo work on jobs from the catalog. A silo without this call takes no part in them.</summary>
    /// <param name="silo">The silo's builder.</param>
    /// <param name="catalog">What clients may run.</param>
    /// <param name="threads">The most threads that compute at once, over all jobs. Left out, there is one for each processor.</param>
    /// <exception cref="ArgumentException">There is less than one thread.</exception>
    /// <exception cref="InvalidOperationException">It was called before, or StatGen and StatGen.Orleans differ in version.</exception>
    public static ISiloBuilder AddStatGen(this ISiloBuilder silo, ClusterCatalog catalog, int? threads = null)
    {
        ArgumentNullException.ThrowIfNull(silo);
        ArgumentNullException.ThrowIfNull(catalog);
        if (silo.Services.Any(service => service.ServiceType == typeof(SiloSettings)))
        {
            throw new InvalidOperationException(
                "AddStatGen was already called for this silo. Put all statistics and studies in one catalog."
            );
        }

        silo.Services.AddSingleton(
            new SiloSettings(catalog, Guard.AtLeast(threads ?? Environment.ProcessorCount, 1, nameof(threads)), LibraryVersion.Checked())
        );
        silo.Services.AddSingleton<ComputeThreads>();
        return silo;
    }
}
