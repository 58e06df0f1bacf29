using StatGen;

namespace Manual;

internal static class ManySeries
{
    public static void Run()
    {
        // The timings stand in for those of eight endpoints.
        (string Endpoint, double Nanoseconds)[] requests =
        [
            .. SampleData.Column("latencies.csv", 0).Select((time, row) => ($"/api/{row / 2_500}", time)),
        ];
        double[] returns = SampleData.DaxReturns;

        var byEndpoint = requests.GroupBy(request => request.Endpoint, request => request.Nanoseconds);
        var each = BuiltIn.Median.BootstrapEach(byEndpoint, options: new() { Seed = 1 });
        Console.WriteLine(each);
        Console.WriteLine(each["/api/3"].Interval(0.99));

        IReadOnlyList<double> adjusted = each.AdjustedPValues(1_000, Alternative.Greater);
        IEnumerable<string> tooSlow = each.Keys.Where((_, place) => adjusted[place] <= 0.05);
        Console.WriteLine($"Over budget: {string.Join(", ", tooSlow)}");

        foreach ((int place, Exception error) in each.Failures)
        {
            Console.WriteLine($"{each.Keys[place]} has no result: {error.Message}");
        }

        var rolling = BuiltIn.SharpeRatio().Rolling(returns, window: 250, step: 50);
        foreach ((int row, BootstrapResult result) in rolling.LastRows.Zip(rolling))
        {
            Console.WriteLine($"up to row {row}: {result.Interval()}");
        }
    }
}
