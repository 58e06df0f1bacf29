using System.Numerics.Tensors;

namespace StatGen;

/// <summary>Signs that an output is decided by values or episodes of which the series holds too few.</summary>
internal static class TailWarnings
{
    private const int FewValues = 3;

    /// <summary>The share of the influence's sum of squares that so few values may hold, and how many ordinary values' worth.</summary>
    private const double MostShare = 0.6;
    private const double MostWorth = 36;

    /// <summary>The same share where the data's own tails are no heavier than normal ones.</summary>
    private const double MostShareOfLightTails = 0.8;

    /// <summary>The largest block sum may be this many times the size of those that do not overlap it.</summary>
    private const double MostEpisodeRatio = 8;

    /// <summary>The same beside a quantile, whose few values in a tail come in bunches in any dependent series.</summary>
    private const double MostEpisodeRatioInATail = 11;

    /// <summary>The skewness from which a column's large values are taken to come in episodes. Normal data seldom reach it.</summary>
    private const double PlainSkewness = 0.5;

    /// <summary>The most skewness, past that, over the root of the independent values, for an output not linear in the column.</summary>
    private const double MostFragility = 0.065;

    /// <summary>Among fewer independent values, the stretch for episodes no longer makes up for that.</summary>
    private const double LeastIndependentValues = 45;

    /// <summary>With this share in so few values, an output is an extreme of the data.</summary>
    private const double ShareOfAnExtreme = 0.9;

    /// <summary>A value at this share of the farthest one's distance is as much an outlier.</summary>
    private const double AsFar = 0.9;

    /// <summary>A share of the influence's variance that is too large to pass over.</summary>
    private const double PlainShare = 0.1;

    /// <summary>With fewer windows there is no telling a heavy tail from chance.</summary>
    private const int LeastWindows = 40;

    /// <summary>
    /// The truth lies past all of the data with a chance of about exp(-k), where k independent windows are due beyond it.
    /// </summary>
    private const double LeastInTail = 3.7;

    /// <summary>With fewer windows there, an end rests on the last few values.</summary>
    private const double AmpleInTail = 10;

    public static IEnumerable<Warning> For(Phrase name, Diagnosis diagnosis, ResamplePlan plan, int output)
    {
        SeriesProfile? influence = diagnosis.Output(output, plan);
        Warning[] ofQuantiles = plan.SuitsExtremes ? [] : [.. OfThinTail(name, diagnosis.Statistic, output, influence)];
        IEnumerable<Warning> ofInfluence = influence is null ? [] : OfInfluence(name, influence, diagnosis, plan.Period);
        return [.. ofQuantiles, .. ofInfluence.Where(warning => plan.IsInTimeOrder || warning.Kind == WarningKind.HeavyTails)];
    }

    private static IEnumerable<Warning> OfThinTail(Phrase name, BoundStatistic statistic, int output, SeriesProfile? influence)
    {
        (double p, int windows) = statistic
            .Signs.Where(sign => sign.Dominant is null && sign.Concerns(output))
            .Select(sign => (P: sign.Probability, Windows: sign.SubsetSize ?? statistic.Windows.Count))
            .DefaultIfEmpty((P: 0.5, Windows: 0))
            .MinBy(each => Math.Min(each.P, 1 - each.P) * each.Windows);
        double beyond = Math.Min(p, 1 - p) * windows;
        double independent = influence is null ? beyond : beyond * influence.IndependentValues / influence.Count;
        if (p != 0.5 && (independent < LeastInTail || beyond < AmpleInTail - 1e-9))
        {
            string bunched = independent < beyond / 2 ? Invariant.Text($", in bunches that count as {independent:0.#}") : "";
            Phrase found = $"Only about {beyond:0.#} windows lie beyond the quantile at {p:G6} in {name}{bunched}";
            yield return independent < LeastInTail
                ? new(
                    WarningKind.ThinTail,
                    $"{found}. No interval can reach past the data, so it covers less than it claims.",
                    "Use a longer series, or a less extreme quantile."
                )
                : new Warning(WarningKind.ThinTail, $"{found}, so its outer end rests on the last few values.").AsNote();
        }
    }

    private static IEnumerable<Warning> OfInfluence(Phrase name, SeriesProfile influence, Diagnosis diagnosis, int period)
    {
        if (influence.Count < LeastWindows || influence.Deviation == 0)
        {
            yield break;
        }

        (WindowSet windows, SeriesProfile[] columns) = (diagnosis.Statistic.Windows, diagnosis.Columns(period));
        double share = ShareOfLargest(influence.Values);
        if (share > Math.Max(MostShareFor(diagnosis, period), MostWorth / influence.Count))
        {
            int largest = TensorPrimitives.IndexOfMaxMagnitude<double>(influence.Values);
            string values = windows.Series.Batching is null ? "values" : "batches of rows";
            Phrase found =
                $"{FewValues} {values} make up {100 * share:0}% of the variance of {name}, "
                + $"the largest at {new RowMention(windows.RowOf(largest))}";
            bool isWild = columns.Any(column =>
                (
                    Math.Abs(column.Farthest - largest) < windows.Dimension
                    || Math.Abs(column.Values[largest] / column.Values[column.Farthest]) > AsFar
                )
                && ShareOfLargest(column.Values) > MostShare
            );
            bool isExtreme = share > ShareOfAnExtreme && !diagnosis.Statistic.OffersInfluence;
            yield return isWild || isExtreme
                ? new(
                    WarningKind.HeavyTails,
                    $"The tails are too heavy, or the series too short: {found}. One more such value could move it past the interval.",
                    diagnosis.Statistic.HasQuantile
                        ? "Check those values, or use a longer series."
                        : "Check those values. Use a longer series, or a statistic that weighs extremes less, such as a median."
                )
                : new Warning(WarningKind.HeavyTails, $"{found}. The interval reaches further on their side.").AsNote();
        }
        else if (Episode(influence, diagnosis.Statistic.HasQuantile ? MostEpisodeRatioInATail : MostEpisodeRatio) is var (first, length))
        {
            var start = new RowMention(windows.RowOf(first)) { SaysOrigin = false };
            yield return new Warning(
                WarningKind.FewEpisodes,
                $"One episode, from about {start} to {new RowMention(windows.RowOf(first + length - 1))}, decides the width of the "
                    + $"interval of {name}."
            ).AsNote();
        }

        // A quantile alone has its own warning, and no change of scale would help it.
        int skewed = Array.FindIndex(columns, column => IsTooSkewed(column, influence));
        if (skewed >= 0 && influence.Values.Distinct().Skip(2).Any())
        {
            bool takesLogarithms = Reductions.Range(windows.Column(skewed)).Lowest > 0 && !diagnosis.Statistic.HasQuantile;
            yield return new(
                WarningKind.FewEpisodes,
                $"{name} leans on the largest values of a skewed series, and a series of this length has seen too few of them. "
                    + $"The interval may miss on the side that a larger episode would pull it to.",
                takesLogarithms ? "Use a longer series, or the logarithms of the values." : "Use a longer series."
            );
        }
    }

    /// <summary>A statistic of the tail rests on a few values by design. That is a fault only where they can lie far out.</summary>
    private static double MostShareFor(Diagnosis diagnosis, int period)
    {
        if (diagnosis.Columns(period).Any(column => column.HasHeavyTails))
        {
            return MostShare;
        }

        return diagnosis.Statistic.HasQuantile ? 1 : MostShareOfLightTails;
    }

    private static double ShareOfLargest(double[] standard)
    {
        Span<double> largest = stackalloc double[FewValues];
        foreach (double value in standard)
        {
            if (value * value > largest[0])
            {
                largest[0] = value * value;
                largest.Sort();
            }
        }

        return Reductions.Sum(largest) / standard.Length;
    }

    /// <summary>A stretch whose sum dwarfs those of all others; null where there is none.</summary>
    private static (int First, int Length)? Episode(SeriesProfile influence, double mostRatio)
    {
        int n = influence.Count;
        int length = (int)Math.Sqrt(n);
        double[] sums = new double[n];
        SlidingSums.Add(influence.Values, Taper.Flat(length), sums);
        int first = TensorPrimitives.IndexOfMaxMagnitude<double>(sums.AsSpan(0, n - length + 1));
        double[] others =
        [
            .. sums.AsSpan(0, Math.Max(0, first - length)),
            .. sums.AsSpan(0, n - length + 1)[Math.Min(first + length, n - length + 1)..],
        ];
        double distance = Math.Abs(sums[first] - Reductions.Mean(others));

        // In a long series it must also outweigh all the others together.
        double ratio = Math.Max(mostRatio, Math.Sqrt((double)n / length));
        return distance > ratio * Math.Sqrt(Reductions.Variance(others)) ? (first, length) : null;
    }

    private static bool IsTooSkewed(SeriesProfile column, SeriesProfile influence)
    {
        double excess = Math.Abs(column.Skewness) - PlainSkewness;
        int many = (int)(PlainShare * column.Count);
        bool ignoresSize = excess <= 0 || influence.IsSharedByOver(column.Farthest, many) || column.IsSharedByOver(column.Farthest, many);
        if (ignoresSize || 1 - Math.Pow(Reductions.Dot(influence.Values, column.Values) / column.Count, 2) < PlainShare)
        {
            return false;
        }

        // Independent values come one by one, and a tail that is too heavy then shows in the share of the largest.
        double fragility = excess / Math.Sqrt(column.IndependentValues);
        bool comesInEpisodes = column.IndependentValues < Math.Min(column.Count / 2.0, LeastIndependentValues);
        return (comesInEpisodes && fragility * Exposure(column, influence) > MostFragility)
            || (fragility > MostFragility && TakesHighPowers(column.Values, influence.Values));
    }

    /// <summary>From 0, where a column's large values count as the rest do, as in a median, to 1 where they count twice.</summary>
    private static double Exposure(SeriesProfile column, SeriesProfile influence)
    {
        // The very largest are also looked at apart, since a ratio's influence may change its sign before it grows.
        const double Large = 1.5;
        const double ShareOfLargest = 0.9;
        return Math.Clamp(
            Math.Max(MeanSquarePast(Large), MeanSquarePast(ShareOfLargest * Math.Abs(column.Values[column.Farthest]))) - 1,
            0,
            1
        );

        double MeanSquarePast(double size) =>
            influence.Values.Where((_, place) => Math.Abs(column.Values[place]) > size).DefaultIfEmpty().Average(value => value * value);
    }

    /// <summary>Whether the influence is a polynomial in the column that needs more than its square.</summary>
    private static bool TakesHighPowers(double[] column, double[] influence)
    {
        const int MostRows = 2000;
        const double Unexplained = 0.001;
        int rows = Math.Min(column.Length, MostRows);
        double[] powers = [.. Enumerable.Range(1, 4).SelectMany(power => column.Take(rows).Select(value => Math.Pow(value, power)))];
        double total = Reductions.Dot(influence.AsSpan(0, rows), influence);
        return Left(4) < Unexplained && Left(2) > PlainShare;

        double Left(int degree) =>
            LeastSquares.Fit(powers.AsSpan(0, degree * rows), influence.AsSpan(0, rows)).ResidualSumOfSquares / total;
    }
}
