namespace StatGen;

/// <summary>
/// The search for the S-estimate of location and scatter, in the manner of <see cref="FastS"/>: the ellipsoid of each of many small subsets
/// gets a reweighting step, and the best few are iterated to convergence. Many rows are searched in small random groups.
/// </summary>
internal sealed class EllipsoidSearch(Series data, FlatFits flats, long seed)
{
    public const int MostSteps = 5000;

    private const int Finalists = 5;
    private const int Groups = 5;
    private const int FinalistsOfGroup = 2;
    private const int FinalistsOfAllGroups = 3;
    private const int StepsInGroup = 10;

    private readonly EllipsoidDescent _onAllRows = new(data, flats);
    private RandomStream _stream = new(seed, 0);

    /// <summary>The smallest ellipsoid that <see cref="EllipsoidDescent.Shrink"/> reaches; null if all were flat.</summary>
    public Ellipsoid? Run(int subsets)
    {
        int groupSize = Math.Max(400, 20 * data.Columns);
        List<Ellipsoid> finalists = data.Rows > Groups * groupSize ? SearchInGroups(subsets, groupSize) : Search(data, subsets, Finalists);
        List<Ellipsoid> best = [];
        finalists.ForEach(finalist => Rank(best, _onAllRows.Shrink(finalist, MostSteps), 1));
        return best.FirstOrDefault();
    }

    private static void Rank(List<Ellipsoid> best, Ellipsoid? candidate, int keep)
    {
        if (candidate is not null)
        {
            RandomStarts.Rank(best, candidate, keep, ellipsoid => ellipsoid.Size);
        }
    }

    private List<Ellipsoid> Search(Series rows, int subsets, int keep)
    {
        // Among many columns hardly any subset is free of outliers, so the medians and their spreads are a start too.
        var descent = new EllipsoidDescent(rows, flats);
        List<Ellipsoid> best = [];
        Rank(best, descent.Shrink(Ellipsoid.Sphere(rows.Columns), StepsInGroup), keep);
        for (int i = 0, spare = 0; i < subsets; i++)
        {
            // Rounded values often make a least subset flat, and then the next one is larger.
            Ellipsoid? start = new EllipsoidDescent(Draw(rows, rows.Columns + 1 + spare), flats).Classical();
            spare = start is null ? (spare + 1) % ((rows.Rows / 2) - rows.Columns) : 0;
            Rank(best, start is null ? null : descent.Shrink(start, mostSteps: 1), keep);
        }

        return best;
    }

    private List<Ellipsoid> SearchInGroups(int subsets, int groupSize)
    {
        List<Ellipsoid> best = [];
        for (int number = 0; number < Groups; number++)
        {
            Series group = Draw(data, groupSize);
            var onGroup = new EllipsoidDescent(group, flats);
            foreach (Ellipsoid found in Search(group, ((subsets - 1) / Groups) + 1, FinalistsOfGroup))
            {
                Rank(best, _onAllRows.Shrink(onGroup.Shrink(found, StepsInGroup) ?? found, mostSteps: 0), FinalistsOfAllGroups);
            }
        }

        return best;
    }

    private Series Draw(Series rows, int size)
    {
        Span<int> drawn = new int[size];
        for (int count = 0; count < size; )
        {
            drawn[count] = _stream.NextInt(rows.Rows);
            count += drawn[..count].Contains(drawn[count]) ? 0 : 1;
        }

        return rows.Take(drawn);
    }
}
