using System.Collections;

namespace StatGen;

/// <summary>One item for each output of a statistic, by position or by name.</summary>
/// <typeparam name="T">A value or a result.</typeparam>
public class OutputList<T> : IReadOnlyList<T>
{
    private readonly IReadOnlyList<T> _items;

    internal OutputList(IReadOnlyList<string> names, IReadOnlyList<T> items) => (Names, _items) = (names, items);

    /// <summary>
    /// The names of a tuple's elements, those given to <c>WithOutputNames</c>, or <c>Name[0]</c>, <c>Name[1]</c> and so on.
    /// </summary>
    public IReadOnlyList<string> Names { get; }

    /// <summary>The number of outputs.</summary>
    public int Count => _items.Count;

    /// <summary>The output at a position, from 0.</summary>
    /// <exception cref="ArgumentException">There is no such position.</exception>
    public T this[int index] => _items[Guard.InRange(index, 0, Count - 1)];

    /// <summary>The output of a name.</summary>
    /// <exception cref="ArgumentException">No output has that name.</exception>
    public T this[string name]
    {
        get
        {
            // A plain loop, since a selector may ask in every replicate.
            for (int index = 0; index < Names.Count; index++)
            {
                if (Names[index] == name)
                {
                    return _items[index];
                }
            }

            throw Guard.Error(nameof(name), $"No output is called \"{name}\". The names are {string.Join(", ", Names)}.");
        }
    }

    /// <inheritdoc/>
    public IEnumerator<T> GetEnumerator() => _items.GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    /// <summary>Each name with its item.</summary>
    public override string ToString() => string.Join(", ", Names.Zip(_items, (name, item) => Invariant.Text($"{name} = {item:G6}")));
}
