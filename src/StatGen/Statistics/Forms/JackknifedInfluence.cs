namespace StatGen;

/// <summary>
/// The influence of a statistic that offers none of its own, from a <see cref="GroupJackknife"/> on the data. An output that changes when
/// the windows are shuffled, as a drawdown does, gets none: leaving a group out would also join its neighbours.
/// </summary>
internal sealed class JackknifedInfluence
{
    /// <summary>Each costs two runs of the statistic.</summary>
    private const int MostGroups = 1_000;
    private const int GroupsOfShuffled = 200;

    /// <summary>A count, such as that of the longest run, may survive one shuffle by chance.</summary>
    private const int Shuffles = 4;

    /// <summary>The share of what losing half of the windows does, by which a shuffle may move a sum or an iterated fit.</summary>
    private const double Slack = 1e-4;

    /// <summary>One in which no output has an influence.</summary>
    public JackknifedInfluence(int outputs) => (Series, DependsOnOrder, IndependentErrors) = (new double[outputs][], new bool[outputs], []);

    public JackknifedInfluence(BoundStatistic statistic)
    {
        using var memory = new TableMemory();
        int n = statistic.Windows.Count;
        var shuffled = new Resample(statistic.Windows, RunLayout.Blocks(n, 1));
        DependsOnOrder = n < 2 ? new bool[statistic.Outputs] : FindOrder(statistic, shuffled, memory);
        bool fits = n > 1 && (long)statistic.Outputs * n <= Limits.MaxRows;
        Series = [.. DependsOnOrder.Select(isOrdered => fits && !isOrdered ? new double[n] : null)];
        IndependentErrors = new double[statistic.Outputs];
        if (Series.All(series => series is null))
        {
            return;
        }

        if (n > MostGroups)
        {
            // Each of these groups holds windows from far apart, so no dependence shows in it.
            new GroupJackknife(shuffled, GroupsOfShuffled, statistic.Deleting(shuffled, memory)).Write(statistic.Estimate, Series);
            IndependentErrors = [.. Series.Select(series => series is null ? double.NaN : Math.Sqrt(Reductions.Dot(series, series)) / n)];
        }

        Resample groups = InGroups(statistic.Windows);
        new GroupJackknife(groups, groups.RunCount, BothWays(statistic, groups, memory)).Write(statistic.Estimate, Series);
        for (int output = 0; output < Series.Length; output++)
        {
            Series[output] = Series[output] is { } sums ? Spread(sums, groups) : null;
        }
    }

    /// <summary>For each output, the centred influence of each window; null where it has none.</summary>
    public double[]?[] Series { get; }

    public bool[] DependsOnOrder { get; }

    /// <summary>Where groups hold several windows, each output's standard error if those were independent.</summary>
    public double[] IndependentErrors { get; }

    public static int GroupSize(int windows) => ((windows - 1) / MostGroups) + 1;

    private static Resample InGroups(WindowSet windows)
    {
        var groups = new Resample(windows, RunLayout.Blocks(windows.Count, GroupSize(windows.Count)));
        for (int group = 0; group < groups.RunCount; group++)
        {
            groups.Starts[group] = group * GroupSize(windows.Count);
        }

        return groups;
    }

    /// <summary>
    /// Averages what leaving a group out does with the opposite of what doubling it does. The statistic's bend then cancels, so that a
    /// variance and its logarithm get the same influence but for a factor.
    /// </summary>
    private static LeaveOut BothWays(BoundStatistic statistic, Resample groups, TableMemory memory)
    {
        (LeaveOut without, double[] estimate, double[] mean) = (
            statistic.Deleting(groups, memory),
            statistic.Estimate,
            new double[statistic.Outputs]
        );
        return (first, end) =>
        {
            double ratio = (groups.Size + groups.MassOf(first)) / (groups.Size - groups.MassOf(first));
            without(first, end).CopyTo(mean);
            ReadOnlySpan<double> doubled = without(end, first);
            for (int output = 0; output < mean.Length; output++)
            {
                double opposite = estimate[output] - (ratio * (doubled[output] - estimate[output]));
                mean[output] = double.IsFinite(opposite) ? (mean[output] + opposite) / 2 : mean[output];
            }

            return mean;
        };
    }

    /// <summary>Shares each group's sum out among its windows, in place. Null where one is not finite, or all are 0.</summary>
    private static double[]? Spread(double[] sums, Resample groups)
    {
        for (int group = groups.RunCount - 1; group >= 0; group--)
        {
            sums.AsSpan(groups.Starts[group], groups.Lengths[group]).Fill(sums[group] / groups.Lengths[group]);
        }

        return Reductions.IndexOfNonFinite(sums) < 0 && sums.AsSpan().ContainsAnyExcept(sums[0]) ? sums : null;
    }

    /// <summary>Leaves the resample shuffled. The shuffles are the same in every run.</summary>
    private static bool[] FindOrder(BoundStatistic statistic, Resample shuffled, TableMemory memory)
    {
        const double LastDigits = 1e-12;
        (int[] order, double[] estimate) = (shuffled.Starts, statistic.Estimate);
        LeaveOut without = statistic.Deleting(shuffled, memory);
        (double[] ofShuffles, double[] ofHalves) = (new double[estimate.Length], new double[estimate.Length]);
        for (int shuffle = 0; shuffle < Shuffles; shuffle++)
        {
            var stream = new RandomStream(0, shuffle);
            for (int window = 0; window < order.Length; window++)
            {
                int other = stream.NextInt(window + 1);
                order[window] = order[other];
                order[other] = window;
            }

            Raise(ofShuffles, without(0, 0), Math.Max);
            Raise(ofHalves, without(0, order.Length / 2), double.MaxNumber);
        }

        return
        [
            .. estimate.Select((value, output) => !(ofShuffles[output] <= (Slack * ofHalves[output]) + (LastDigits * Math.Abs(value)))),
        ];

        void Raise(double[] largest, ReadOnlySpan<double> values, Func<double, double, double> max)
        {
            for (int output = 0; output < largest.Length; output++)
            {
                largest[output] = max(largest[output], Math.Abs(values[output] - estimate[output]));
            }
        }
    }
}
