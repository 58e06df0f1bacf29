using System.Runtime.ExceptionServices;

namespace StatGen;

/// <summary>One of many series that wait for their bootstrap.</summary>
/// <param name="Name">What a table calls it.</param>
/// <param name="Seed">Its own.</param>
/// <param name="Rows">Its length, which is the measure of its work.</param>
/// <param name="Read">Gives the series, or throws the reason why there is none.</param>
internal sealed record SeriesTask(string Name, long Seed, int Rows, Func<Series> Read)
{
    /// <summary>Its own scheme, where that holds the groups of its rows.</summary>
    public Scheme? Scheme { get; init; }

    /// <summary>Reads the series now, on the caller's thread, since a query may bear no other. A refusal waits for its turn.</summary>
    public static SeriesTask Of(string name, long seed, Func<Series> read)
    {
        try
        {
            Cancellation.Check();
            Series series = read();
            return new(name, seed, series.Rows, () => series);
        }
        catch (Exception refusal) when (Cancellation.IsRefusal(refusal))
        {
            var thrown = ExceptionDispatchInfo.Capture(refusal);
            return new(name, seed, 0, () =>
            {
                thrown.Throw();
                return null;
            });
        }
    }

    /// <summary>The seed of the series with a key. Each of its characters in turn derives a seed from the one before.</summary>
    public static long SeedOf(long seed, string key) =>
        key.Aggregate(RandomStream.DeriveSeed(seed, key.Length), (soFar, letter) => RandomStream.DeriveSeed(soFar, letter));
}
