using Orleans.Serialization;

namespace StatGen.Orleans;

/// <summary>What an exception from a call to the cluster means. The job's own failures come back as values, and never as one.</summary>
internal static class CallFailure
{
    /// <summary>
    /// Whether another try may succeed. The kinds that may cannot be listed, since a membership store throws what its driver does.
    /// </summary>
    public static bool MayPass(Exception exception) =>
        exception is not (ClusterException or ObjectDisposedException or OutOfMemoryException) && !MeansNoPackage(exception);

    /// <summary>Whether a silo could not read the call, or no silo has a grain to take it, which Orleans calls a bad argument.</summary>
    public static bool MeansNoPackage(Exception exception) => exception is TypeLoadException or SerializerException or ArgumentException;

    public static ClusterException Explain(Exception exception) =>
        exception switch
        {
            ClusterException explained => explained,
            ObjectDisposedException => new(
                $"The job stopped because its Orleans client was disposed. Keep the client until the job ends.",
                exception
            ),
            _ => new($"The job stopped on {exception.GetType().Name}: {exception.Message}", exception),
        };
}
