using StatGen;

namespace Manual;

internal static class Resampling
{
    public static void Run()
    {
        (double[] x, double[] returns) = (SampleData.Sunspots, SampleData.DaxReturns);
        using var stop = new CancellationTokenSource();

        BootstrapResult result = BuiltIn.Mean.Bootstrap(
            x,
            Scheme.Stationary(12.5),
            new()
            {
                Replicates = 19_999,
                Seed = 1,
                CancellationToken = stop.Token,
            }
        );

        var (lower, upper) = result.Interval(0.95);
        Interval bca = result.Interval(0.9, IntervalMethod.BCa);
        double atLeast = result.Interval(0.95, Alternative.Greater).Lower;
        double p = result.PValue(40);
        Console.WriteLine($"{result}\n{lower} {upper} {bca} {atLeast} {p}");

        BootstrapResult precise = BuiltIn.Median.Bootstrap(returns, new() { Precision = 0.02 });
        Console.WriteLine($"{precise.Replicates.Length} replicates: {precise.StandardError} +- {precise.MonteCarloError}");

        BlockLengthChoice choice = BlockLength.CrossValidation(BuiltIn.Variance, returns, options: new() { Seed = 1 });
        Console.WriteLine(choice);
        BootstrapResult tuned = BuiltIn.Variance.Bootstrap(returns, Scheme.CircularBlock(choice.Length));
        Console.WriteLine(tuned);
    }
}
