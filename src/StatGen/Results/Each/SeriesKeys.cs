using System.Globalization;

namespace StatGen;

/// <summary>
/// The keys of many series, each with its text. The text names a series and fixes its seed, because a hash code differs from one process to
/// the next.
/// </summary>
internal sealed class SeriesKeys<TKey>
    where TKey : notnull
{
    private readonly Dictionary<TKey, int> _places = [];

    public SeriesKeys(TKey[] keys, string argument)
    {
        (InOrder, Texts) = (keys.AsReadOnly(), TextsOf(keys));
        HashSet<string> seen = [];
        foreach ((int place, TKey key) in keys.Index())
        {
            if (key is null)
            {
                throw Guard.Error(argument, $"{argument} has a null key at place {place} (counted from 0).");
            }

            if (!_places.TryAdd(key, place) || !seen.Add(Texts[place]))
            {
                throw Guard.Error(
                    argument,
                    $"{argument} has the key \"{Texts[place]}\" twice. Each key needs a text of its own, which names its series and "
                        + $"fixes its seed. A class gets one by overriding ToString."
                );
            }
        }
    }

    public IReadOnlyList<TKey> InOrder { get; }

    public string[] Texts { get; }

    public int PlaceOf(TKey key) =>
        _places.TryGetValue(key ?? throw new ArgumentNullException(nameof(key)), out int place)
            ? place
            : throw Guard.Error(nameof(key), $"No series has the key \"{key}\".");

    /// <summary>A tuple or a record writes its members in the current culture, whatever it is asked.</summary>
    private static string[] TextsOf(TKey[] keys)
    {
        CultureInfo culture = CultureInfo.CurrentCulture;
        CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;
        try
        {
            return Array.ConvertAll(keys, key => key is DateOnly or TimeOnly or DateTime or DateTimeOffset ? $"{key:O}" : $"{key}");
        }
        finally
        {
            CultureInfo.CurrentCulture = culture;
        }
    }
}
