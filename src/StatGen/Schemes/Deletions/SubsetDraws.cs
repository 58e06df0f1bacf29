using MathNet.Numerics;

namespace StatGen;

/// <summary>Subsets of one size, each in rising order: all of them if they are few, and else a random one for each replicate.</summary>
internal sealed class SubsetDraws
{
    private readonly int _population;

    public SubsetDraws(int population, int size, int mostSubsets)
    {
        _population = population;
        AreRandom = SpecialFunctions.BinomialLn(population, size) > Math.Log(mostSubsets + 0.5);
        Count = AreRandom ? mostSubsets : (int)Choose(population, size);
    }

    public int Count { get; }

    public bool AreRandom { get; }

    public void Fill(int replicate, ref RandomStream stream, Span<int> members)
    {
        if (!AreRandom)
        {
            Unrank(replicate, members);
        }
        else if (members.Length * 32L < _population)
        {
            DrawFew(ref stream, members);
        }
        else
        {
            // Selection sampling: each index joins with the chance that the places left bear to the indices left.
            for (int index = 0, taken = 0; taken < members.Length; index++)
            {
                members[taken] = index;
                taken += stream.NextInt(_population - index) < members.Length - taken ? 1 : 0;
            }
        }
    }

    private static long Choose(int n, int k)
    {
        long ways = k > n ? 0 : 1;
        for (int i = 0; i < Math.Min(k, n - k); i++)
        {
            ways = ways * (n - i) / (i + 1);
        }

        return ways;
    }

    /// <summary>The combinatorial number system: the subset c1 &lt; c2 &lt; ... has the number C(c1, 1) + C(c2, 2) + ...</summary>
    private void Unrank(long number, Span<int> members)
    {
        for (int place = members.Length, above = _population; place > 0; place--)
        {
            int low = place - 1;
            for (int high = above - 1; low < high; )
            {
                int middle = (low + high + 1) / 2;
                (low, high) = Choose(middle, place) <= number ? (middle, high) : (low, middle - 1);
            }

            above = members[place - 1] = low;
            number -= Choose(low, place);
        }
    }

    /// <summary>Draws with replacement and redraws the repeats, which are rare when the subset is small.</summary>
    private void DrawFew(ref RandomStream stream, Span<int> members)
    {
        for (int distinct = 0; distinct < members.Length; )
        {
            for (int i = distinct; i < members.Length; i++)
            {
                members[i] = stream.NextInt(_population);
            }

            members.Sort();
            distinct = 1;
            for (int i = 1; i < members.Length; i++)
            {
                if (members[i] != members[distinct - 1])
                {
                    members[distinct++] = members[i];
                }
            }
        }
    }
}
