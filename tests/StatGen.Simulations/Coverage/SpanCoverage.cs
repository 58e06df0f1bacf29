namespace StatGen.Simulations;

/// <summary>The default interval of one statistic, written in verbs and on a span.</summary>
internal static class SpanCoverage
{
    private static readonly Dictionary<string, Func<ReadOnlySpan<double>, double>> OnSpans = new()
    {
        ["mean"] = x => Moment(x, 0, 1),
        ["Sharpe"] = x => Moment(x, 0, 1) / Math.Sqrt(Moment(x, Moment(x, 0, 1), 2)),
        ["sd"] = x => Math.Sqrt(Moment(x, Moment(x, 0, 1), 2)),
        ["lag 1"] = Lag1,
        ["5% quantile"] = Quantile,
        ["5% shortfall"] = Shortfall,
        ["Omega"] = Omega,
    };

    [Simulation("spans", "The default interval of statistics in verbs, beside the same on a span")]
    public static void Run(int? series)
    {
        int count = series ?? 2_000;
        Console.WriteLine(
            "| process | statistic | verbs cover | the span covers | its width over theirs |\n| --- | --- | --- | --- | --- |"
        );
        foreach (Process process in HardProcesses.Tuned.Concat(HardProcesses.HeldOut))
        {
            Series[][] samples = [.. HardCoverage.Lengths.Select(length => HardCoverage.Simulate(process, length, count))];
            foreach (
                (string name, Statistic inVerbs, double truth) in HardCoverage
                    .TargetsOf(process)
                    .Where(target => OnSpans.ContainsKey(target.Name))
            )
            {
                (Outcomes Verbs, Outcomes Span)[] cells =
                [
                    .. samples.Select(sample => (Measure(inVerbs, sample), Measure(Statistic.FromSeries(OnSpans[name]), sample))),
                ];
                Console.WriteLine(
                    $"| {process.Name} | {name} | {Both(cell => $"{cell.Verbs.Coverage:0.0}")} "
                        + $"| {Both(cell => $"{cell.Span.Coverage:0.0}")} "
                        + $"| {Both(cell => $"{cell.Span.MedianWidth / cell.Verbs.MedianWidth:0.00}")} |"
                );

                string Both(Func<(Outcomes Verbs, Outcomes Span), string> figure) => string.Join(" / ", cells.Select(figure));

                Outcomes Measure(Statistic statistic, Series[] sample) =>
                    new(count, truth, index => statistic.Bootstrap(sample[index], HardCoverage.Options(index)), readsWarnings: false);
            }
        }
    }

    /// <summary>For a power of 1 or 2.</summary>
    private static double Moment(ReadOnlySpan<double> x, double centre, int power) =>
        (power == 1 ? Reductions.Sum(x, centre) : Reductions.CrossProducts(x, centre, x, centre)) / x.Length;

    private static double Lag1(ReadOnlySpan<double> x)
    {
        double before = Moment(x[..^1], 0, 1);
        return Reductions.CrossProducts(x[..^1], before, x[1..], Moment(x[1..], 0, 1)) / (x.Length - 1) / Moment(x[..^1], before, 2);
    }

    private static double Quantile(ReadOnlySpan<double> x)
    {
        using var copy = new Scratch<double>(x.Length);
        x.CopyTo(copy.Span);
        return Selection.Quantile(copy.Span, 0.05);
    }

    private static double Shortfall(ReadOnlySpan<double> x)
    {
        double edge = Quantile(x);
        (double sum, int count) = (0, 0);
        foreach (double value in x)
        {
            (sum, count) = value <= edge ? (sum + value, count + 1) : (sum, count);
        }

        return sum / count;
    }

    private static double Omega(ReadOnlySpan<double> x)
    {
        (double sum, double sizes) = (Reductions.Sum(x), Reductions.SumOfMagnitudes(x));
        return (sizes + sum) / (sizes - sum);
    }
}
