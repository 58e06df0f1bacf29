namespace StatGen.Hypotheses;

/// <summary>
/// Mann and Kendall's test, within seasons. To first order its score is the slope of the ranks on time. So its variance is that of
/// independent values, times what dependence does to such a slope, as the ranks of the residuals from Theil and Sen's line show it.
/// </summary>
internal static class TrendTest
{
    public const string Name = "a test for a trend";

    /// <summary>The search for a slope keeps about 120 bytes a row.</summary>
    private const int MostRows = 10_000_000;
    private const int LeastValues = 10;
    private const int LeastCycles = 3;

    public static TrendTestResult Run(Series series, int period, Scheme? scheme, ResamplingOptions? options)
    {
        scheme = ChangeNoise.Check(scheme, Name);
        options = ResamplingOptions.Resolve(options).WithoutSizeOrPrecision(Name);
        using var watch = Cancellation.Watch(options.CancellationToken);
        period = Guard.AtLeast(period, 1) == 1 ? scheme.Season : period;
        SeasonalPoints points = PointsOf(series, period);
        scheme.CheckGaps(series);

        var slopes = new PairSlopes(points);
        double slope = slopes.Median();
        var noise = new ChangeNoise(Change.Line, [points.Ranks(slope)], groupSize: 1, scheme, options);
        var scale = new TrendScale(slopes.Count, Math.Sqrt(slopes.Variance * Inflation(noise, points.Seasons.Length)));
        ReplicateSet ratios = noise.Draw(isBare: true)[0];
        double p = ratios.PValue(Math.Abs(scale.RatioOf(slopes.Score)), Alternative.Greater, tolerance: 0);

        double tau = slopes.Score == 0 ? 0 : slopes.Score / Math.Sqrt((double)slopes.Count * (slopes.Count - slopes.Level));
        Warning[] warnings =
        [
            .. TrendWarnings.OfData(series.Rows, points, slopes, slope, noise),
            .. ChangeWarnings.OfNoise(noise, series: 0, $"the series"),
            .. TrendWarnings.OfShape(points, noise.Residuals[0], period),
        ];
        Phrase method = period == 1 ? noise.Method : $"within each of {period} seasons, {noise.Method}";
        var verdict = new Verdict(
            $"Mann-Kendall test for a trend",
            method,
            tau,
            p,
            options.Seed!.Value,
            SlowWarnings.ForVerdict(warnings, p)
        );
        options.CancellationToken.ThrowIfCancellationRequested();
        return new(verdict, series, period, slope * points.Unit, new(slopes, scale, ratios, points.Unit));
    }

    private static SeasonalPoints PointsOf(Series series, int period)
    {
        ReadOnlySpan<double> values = Guard.SingleColumnWithGaps(series);
        if (series.Rows > MostRows)
        {
            throw Guard.Error(nameof(series), $"series has {series.Rows} rows, but {Name} takes at most {MostRows}.");
        }

        if (period > 1 && period > series.Rows / LeastCycles)
        {
            throw Guard.Error(nameof(period), $"period is {period}, but the {series.Rows} rows do not cover {LeastCycles} whole cycles.");
        }

        var points = new SeasonalPoints(values, period);
        return points.Count >= LeastValues
            ? points
            : throw Guard.Error(nameof(series), $"series has {points.Count} values to compare, but {Name} needs at least {LeastValues}.");
    }

    /// <summary>The variance of the score over that for independent values. It is 1 where the line leaves nothing.</summary>
    private static double Inflation(ChangeNoise noise, int seasons)
    {
        double[] residuals = noise.Residuals[0];
        double[] sums = noise.Batches.Of(residuals);
        (double n, double length) = (residuals.Length, noise.Batches.BlockLength);
        double ofBlocks = noise.Batches.Variance(sums) * LineChange.Unevenness(sums) / (Reductions.Dot(residuals, residuals) / n);

        // Ranks are centred in each season, which takes more from single values than from blocks. A replicate is centred only once.
        double ofSeasons = (n - Math.Min(length, seasons)) / (n - 1);
        return ofBlocks > 0 ? ofBlocks * ofSeasons : 1;
    }
}
