namespace StatGen.Orleans;

/// <summary>What <see cref="SiloBuilderExtensions.AddStatGen"/> was given, and the silo's StatGen.</summary>
internal sealed record SiloSettings(ClusterCatalog Catalog, int Threads, string Version);
