namespace StatGen;

internal sealed class MatchedBlockScheme(int? length, int? neighbours, int column) : NamedScheme
{
    internal override Call Call =>
        new(nameof(MatchedBlock), new(nameof(length), length), new(nameof(neighbours), neighbours), new(nameof(column), column, 0));

    internal override BootstrapPlan Plan(SchemeContext context)
    {
        int chosen = context.Length(length),
            near = Guard.InRange(neighbours ?? (int)Math.Sqrt(context.Count), 1, context.Count, nameof(neighbours));
        int[] byRank = SortWindows(context, Guard.InRange(column, 0, context.Windows.Series.Columns - 1));
        return new MatchedPlan(new MatchedBlockScheme(chosen, near, column), context, chosen, near, byRank);
    }

    /// <summary>The windows in the order of their last values. Ties fall at random, or they would match blocks by their time.</summary>
    private static int[] SortWindows(SchemeContext context, int column)
    {
        var stream = new RandomStream(RandomStream.DeriveSeed(context.Seed, purpose: 0), 0);
        var keys = new (double Value, ulong Lot)[context.Count];
        for (int i = 0; i < keys.Length; i++)
        {
            keys[i] = (context.Windows[i][context.Windows.Dimension - 1, column], stream.NextWord());
        }

        int[] windows = [.. Enumerable.Range(0, keys.Length)];
        Array.Sort(keys, windows);
        return windows;
    }

    /// <summary>
    /// Ranks are mirrored at both ends and blocks wrap round, so every start stays equally likely and the centre is the estimate.
    /// </summary>
    private sealed class MatchedPlan : BootstrapPlan
    {
        private readonly int _length;
        private readonly int _neighbours;
        private readonly int[] _byRank;
        private readonly int[] _ranks;
        private readonly UniformIndices _steps;

        public MatchedPlan(Scheme resolved, SchemeContext context, int length, int neighbours, int[] byRank)
            : base(resolved, context, RunLayout.Blocks(context.Size, length))
        {
            (_length, _neighbours, _byRank) = (length, neighbours, byRank);
            _ranks = new int[byRank.Length];
            _steps = new((2 * neighbours) + 1);
            for (int rank = 0; rank < byRank.Length; rank++)
            {
                _ranks[byRank[rank]] = rank;
            }
        }

        private static int Mirrored(int rank, int count)
        {
            if (rank < 0)
            {
                return -1 - rank;
            }

            return rank < count ? rank : (2 * count) - 1 - rank;
        }

        protected override void Draw(Resample resample, int replicate, ref RandomStream stream)
        {
            int[] starts = resample.Starts;
            int n = _ranks.Length;
            starts[0] = stream.NextInt(n);
            _steps.Fill(ref stream, starts.AsSpan(1));
            for (int run = 1; run < starts.Length; run++)
            {
                int last = starts[run - 1] + _length - 1;
                int rank = _ranks[last < n ? last : last - n] + starts[run] - _neighbours;
                int next = _byRank[Mirrored(rank, n)] + 1;
                starts[run] = next < n ? next : 0;
            }
        }
    }
}
