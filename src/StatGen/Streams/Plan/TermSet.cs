namespace StatGen;

/// <summary>
/// The products of centred kernels that are summed over some windows. With each it holds all its divisors, so that the sums can be moved
/// to other centres. Term 0 is the empty product, whose sum is the count.
/// </summary>
internal sealed class TermSet
{
    /// <summary>Up to this many terms, it also holds the product of any two that are asked for, which give an effective size.</summary>
    private const int MostWithProducts = 36;

    private readonly Dictionary<int[], int> _numbers = new(SequenceComparer<int>.Instance);

    /// <summary>For each kernel, the steps of Horner's scheme: a term gains the shift times the term with that kernel once less.</summary>
    private readonly (int Term, int Divisor)[][] _shifts;

    /// <param name="asked">Products of a plan's kernels, each in rising order.</param>
    public TermSet(IEnumerable<int[]> asked)
    {
        int[][] needed = [.. WithDivisors(asked)];
        Kernels = [.. needed.Where(term => term.Length == 1).Select(term => term[0])];
        int[][]? products =
            needed.Length > MostWithProducts ? null : [.. WithDivisors(from a in needed from b in needed select Times(a, b))];
        HasProducts = products?.Length <= MostWithProducts;
        Terms = HasProducts ? products! : [.. WithDivisors([.. needed, .. Kernels.Select(kernel => (int[])[kernel, kernel])])];
        foreach ((int number, int[] term) in Terms.Index())
        {
            _numbers[term] = number;
        }

        Needed = Array.ConvertAll(needed, NumberOf);
        LastFactors = Array.ConvertAll(Terms, term => term is [.., var last] ? PlaceOf(last) : -1);
        Powers = Array.ConvertAll(Kernels, kernel => (NumberOf([kernel]), NumberOf([kernel, kernel])));
        _shifts = Array.ConvertAll(Kernels, StepsFor);
    }

    /// <summary>The plan's kernels that it uses, in rising order.</summary>
    public int[] Kernels { get; }

    /// <summary>In the order of a dictionary, so each follows the term that lacks its last factor, or one that extends that.</summary>
    public int[][] Terms { get; }

    /// <summary>The numbers of the terms that some call reads.</summary>
    public int[] Needed { get; }

    /// <summary>The place among the <see cref="Kernels"/> of each term's last factor.</summary>
    public int[] LastFactors { get; }

    /// <summary>For each of the <see cref="Kernels"/>, its own term and that of its square.</summary>
    public (int First, int Second)[] Powers { get; }

    /// <summary>Whether it holds the product of any two that are <see cref="Needed"/>.</summary>
    public bool HasProducts { get; }

    public int NumberOf(int[] term) => _numbers[term];

    public int ProductOf(int a, int b) => NumberOf(Times(Terms[a], Terms[b]));

    public int PlaceOf(int kernel) => Array.BinarySearch(Kernels, kernel);

    /// <summary>Turns the sums about one centre of a kernel into those about a centre that is lower by so much.</summary>
    public void Shift(Span<double> sums, int place, double by)
    {
        foreach ((int term, int divisor) in by == 0 ? [] : _shifts[place])
        {
            sums[term] += by * sums[divisor];
        }
    }

    private static int[] Times(int[] a, int[] b) => [.. a.Concat(b).Order()];

    private static int[] Without(int[] term, int place) => [.. term[..place], .. term[(place + 1)..]];

    private static SortedSet<int[]> WithDivisors(IEnumerable<int[]> terms)
    {
        var all = new SortedSet<int[]>(Comparer<int[]>.Create((a, b) => a.AsSpan().SequenceCompareTo(b)));
        var open = new Stack<int[]>(terms.Append([]));
        while (open.TryPop(out int[]? term))
        {
            for (int place = all.Add(term) ? 0 : term.Length; place < term.Length; place++)
            {
                open.Push(Without(term, place));
            }
        }

        return all;
    }

    private (int, int)[] StepsFor(int kernel)
    {
        (int[] Term, int Power)[] holding =
        [
            .. Terms.Select(term => (Term: term, Power: term.AsSpan().Count(kernel))).Where(each => each.Power > 0),
        ];
        return
        [
            .. from round in Enumerable.Range(1, holding.Max(each => each.Power))
            from each in holding.OrderByDescending(each => each.Power)
            where each.Power >= round
            select (NumberOf(each.Term), NumberOf(Without(each.Term, Array.IndexOf(each.Term, kernel)))),
        ];
    }
}
