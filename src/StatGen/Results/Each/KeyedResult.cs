namespace StatGen;

/// <summary>The bootstrap of one statistic on each of many series, by key or by place.</summary>
/// <typeparam name="TKey">What tells the series apart. Where it is a number, the indexer takes a key and not a place.</typeparam>
/// <typeparam name="TResult"><see cref="BootstrapResult"/>, or <see cref="VectorBootstrapResult"/> for several outputs.</typeparam>
public sealed class KeyedResult<TKey, TResult> : EachResult<TResult>
    where TKey : notnull
{
    private readonly SeriesKeys<TKey> _keys;

    internal KeyedResult(SeriesKeys<TKey> keys, ResultGrid grid, Func<BootstrapResult[], TResult> present)
        : base(grid, present) => _keys = keys;

    /// <summary>The key at each place.</summary>
    public IReadOnlyList<TKey> Keys => _keys.InOrder;

    /// <summary>The result of a key.</summary>
    /// <exception cref="ArgumentException">No series has that key.</exception>
    public TResult this[TKey key] => base[_keys.PlaceOf(key)];
}
