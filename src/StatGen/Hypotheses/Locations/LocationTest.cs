using MathNet.Numerics.LinearAlgebra;
using StatGen.Robust;

namespace StatGen.Hypotheses;

/// <summary>
/// The test of one location, or of one less another, in the manner of <see cref="WaldTest"/>. The replicates find the weighted sum of the
/// columns that stands out most, and a bootstrap of that sum gives the error of its default interval. Hotelling's distribution, on the
/// blocks' degrees of freedom, then allows for the choice.
/// </summary>
internal static class LocationTest
{
    /// <summary>
    /// Default blocks are cut so that the data holds this many for each column, which a covariance matrix needs. The error makes up for the
    /// dependence that they then miss.
    /// </summary>
    private const int BlocksOfAColumn = 3;

    /// <summary>The independent rows that each column needs for the test to keep its level.</summary>
    private const int AmpleRows = 15;

    public static LocationTestResult Run((RobustCovariance Fit, Scheme? Scheme)[] sides, double[] values, ResamplingOptions? given)
    {
        int count = values.Length;
        ResamplingOptions options = ResamplingOptions.Resolve(given, count).WithoutSizeOrPrecision("a test of a location");
        using var watch = Cancellation.Watch(options.CancellationToken);
        VectorBootstrapResult[] each = [.. sides.Select((side, place) => LocationsOf(side.Fit, side.Scheme, Stage(0, place)))];
        double[] differences =
        [
            .. values.Select((value, j) => each[0][j].Estimate - (each is [_, var second] ? second[j].Estimate : value)),
        ];
        double[] errors = [.. values.Select((_, j) => NoisyError.Sum([.. each.Select(side => ErrorOf(side[j]))]).Size)];
        double[] weights = MostTelling(each, differences, errors);
        BootstrapResult[] sums =
        [
            .. sides.Select(
                (side, place) => CovarianceStatistic.OfSum(side.Fit, weights).Bootstrap(each[place].Scheme, Stage(1, place))[0]
            ),
        ];

        double freedom = NoisyError.Sum([.. sums.Zip(each, OnBlocks)]).Freedom;
        if (!(freedom >= count))
        {
            throw Guard.Error(
                "scheme",
                $"The blocks or clusters have only {freedom:0.#} degrees of freedom, too few to test {count} columns together. "
                    + $"Test fewer, or use shorter blocks."
            );
        }

        (double distance, NoisyError error) = (Reductions.Dot(weights, differences), NoisyError.Sum([.. sums.Select(ErrorOf)]));
        double t = error.Freedom < freedom ? error.AsRareAs(distance, freedom) : distance / error.Size;
        double p = Math.Max(WaldTest.HotellingTail(t, count, freedom), 1.0 / (options.Replicates + 1));
        Phrase schemes = each is [var a, var b] ? (Phrase)$"{a.Scheme} and {b.Scheme}" : $"{each[0].Scheme}";
        var verdict = new Verdict(
            $"Joint test of {(sides.Length == 1 ? "a robust location" : "two robust locations")}",
            $"fast and robust bootstrap, {schemes}, {options.Replicates} replicates",
            Math.Pow(distance / error.Size, 2),
            p,
            options.Seed!.Value,
            SlowWarnings.ForVerdict(RemarksOf(each), p)
        );
        return new(verdict, differences, errors, hasTwoSeries: sides.Length == 2);

        // On one stream, series of equal length would draw the same blocks.
        ResamplingOptions Stage(int stage, int side) =>
            options.ForPart((stage * sides.Length) + side, 2 * sides.Length) with
            {
                Seed = side == 0 ? options.Seed : RandomStream.DeriveSeed(options.Seed!.Value, side),
            };
    }

    private static NoisyError ErrorOf(BootstrapResult result) =>
        new(result.AdjustedStandardError, result.Bounds.Ends?.Slow?.Error.Freedom ?? WaldTest.FreedomOf(result.Calibration));

    private static NoisyError OnBlocks(BootstrapResult sum, VectorBootstrapResult columns) =>
        new(sum.AdjustedStandardError, WaldTest.FreedomOf(columns[0].Calibration));

    private static VectorBootstrapResult LocationsOf(RobustCovariance fit, Scheme? scheme, ResamplingOptions options)
    {
        var statistic = CovarianceStatistic.OfLocations(fit);
        int longest = Math.Max(1, statistic.Windows.Count / (BlocksOfAColumn * statistic.Outputs));
        scheme ??= DefaultBlockLength.Choose(statistic).Length > longest ? Scheme.CircularBlock(longest) : null;
        return new(statistic.Bootstrap(scheme, options));
    }

    /// <summary>The inverse of the replicates' covariance times the differences. Where those are all 0, any sum will do.</summary>
    private static double[] MostTelling(VectorBootstrapResult[] each, double[] differences, double[] errors)
    {
        Vector<double> units = CreateVector.DenseOfArray(errors);
        Matrix<double> covariance = each.Select(side => side.Covariance)
            .Aggregate((a, b) => a + b)
            .PointwiseDivide(units.OuterProduct(units));
        Vector<double> ratios = CreateVector.DenseOfArray(differences).PointwiseDivide(units);
        Vector<double> direction = ratios.InfinityNorm() == 0 ? ratios + 1 : ratios / ratios.InfinityNorm();
        return DenseMatrices.IsDefinite(covariance)
            ? (DenseMatrices.InvertDefinite(covariance) * direction).PointwiseDivide(units).ToArray()
            : throw Guard.Error(
                "scheme",
                $"The replicates do not show how {errors.Length} locations vary together. There are too few replicates, blocks or "
                    + $"clusters, or the columns' squares do not fit a double."
            );
    }

    private static IEnumerable<Warning> TooShort(VectorBootstrapResult locations)
    {
        double worth = locations.Average(location => location.EffectiveSize);
        if (worth < AmpleRows * locations.Count)
        {
            yield return new(
                WarningKind.TooFewRows,
                $"The series is worth only about {worth:0} independent rows, under {AmpleRows} for each of its {locations.Count} columns. "
                    + $"The test may then reject a true hypothesis twice as often as it claims.",
                "Test fewer columns, or use a longer series."
            );
        }
    }

    private static IEnumerable<Warning> RemarksOf(VectorBootstrapResult[] each) =>
        from side in each.Index()
        from remark in side.Item.Cautions.Concat(TooShort(side.Item)).Concat(side.Item.Notes)
        select each.Length == 1 ? remark : remark.About($"{(side.Index == 0 ? "First" : "Second")} series");
}
