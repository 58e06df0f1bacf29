namespace StatGen;

/// <summary>How the runs of one replicate make up strata, each of which was drawn by itself.</summary>
internal sealed class RunStrata(int strata, int maxRuns)
{
    /// <summary>For each stratum, the run after its last.</summary>
    public int[] Ends { get; } = new int[strata];

    /// <summary>For each run, whether it is the rest of a block that passed the end of its stratum and went on at the start.</summary>
    public bool[] IsWrapped { get; } = new bool[maxRuns];

    /// <summary>Turns sums over runs into sums over whole blocks, each about the mean of its own stratum.</summary>
    public void Centre(Span<double> sums, ReadOnlySpan<double> masses)
    {
        int first = 0;
        foreach (int end in Ends)
        {
            double mean = Reductions.Sum(sums[first..end]) / Reductions.Sum(masses[first..end]);
            for (int run = first; run < end; run++)
            {
                sums[run] -= mean * masses[run];
                if (IsWrapped[run])
                {
                    (sums[run - 1], sums[run]) = (sums[run - 1] + sums[run], 0);
                }
            }

            first = end;
        }
    }
}
