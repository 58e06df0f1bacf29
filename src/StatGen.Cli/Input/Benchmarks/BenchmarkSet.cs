namespace StatGen.Cli;

/// <summary>The benchmarks of one side of a comparison, from one export or from several. Every launch in every export is a run.</summary>
internal sealed class BenchmarkSet(string source)
{
    private readonly List<(int Export, Measurement Measurement)> _all = [];
    private int _exports;

    public string Source => source;

    public ReadLog Log { get; } = new();

    /// <summary>Whether each benchmark comes from one export, in which its launches follow one another.</summary>
    public bool IsOneStretch =>
        _all.DistinctBy(each => (each.Export, each.Measurement.Benchmark))
            .CountBy(each => each.Measurement.Benchmark)
            .All(each => each.Value == 1);

    /// <summary>Those that ran under more than one job, and so need it in their name.</summary>
    public IEnumerable<string> OfSeveralJobs =>
        from each in _all
        group each.Measurement.Job by each.Measurement.Benchmark into jobs
        where jobs.Distinct().Skip(1).Any()
        select jobs.Key;

    /// <summary>The exports in a folder and below it, by their paths. A run that wrote both kinds is read once.</summary>
    public static string[] ExportsIn(string folder)
    {
        string[] endings = ["-measurements.csv", "-report-full.json", "-report-full-compressed.json"];
        string[] paths =
        [
            .. from path in Directory.EnumerateFiles(folder, "*", SearchOption.AllDirectories).Order(StringComparer.Ordinal)
            from ending in endings
            where path.EndsWith(ending, StringComparison.Ordinal)
            group path by path[..^ending.Length] into ofOneRun
            select ofOneRun.First(),
        ];
        return paths.Length > 0
            ? paths
            : throw Failure.FileError($"{folder} is a folder, and holds no file that ends in {Words.List(endings, "or")}.");
    }

    public void Add(DataFile file, Measurement[] measurements)
    {
        if (measurements.CountBy(each => each with { Nanoseconds = 0 }).FirstOrDefault(each => each.Value > 1).Key is { } twice)
        {
            throw Failure.BadData(
                $"{file.Name} has iteration {twice.Iteration} of launch {twice.Launch} of {twice.Benchmark} more than once. "
                    + "Keep each export as a file of its own and name their folder, and give each benchmark a name of its own."
            );
        }

        _all.AddRange(measurements.Select(each => (_exports, each)));
        _exports++;
        foreach (string warning in file.Log.Warnings)
        {
            Log.Warn(warning);
        }
    }

    /// <summary>The rows of each benchmark, in the order of the exports. Their groups are the launches.</summary>
    /// <param name="ofSeveralJobs">The benchmarks that are named with their job.</param>
    public OrderedDictionary<string, DataSet> Read(IReadOnlySet<string> ofSeveralJobs)
    {
        OrderedDictionary<string, DataSet> sets = [];
        int outliers = 0;
        foreach (IGrouping<string, (int Export, Measurement Measurement)> benchmark in _all.GroupBy(each => NameOf(each.Measurement)))
        {
            Measurement[][] launches =
            [
                .. from each in benchmark
                orderby each.Export, each.Measurement.Launch, each.Measurement.Iteration
                group each.Measurement by (each.Export, each.Measurement.Launch) into launch
                select launch.ToArray(),
            ];
            double[][] times = Array.ConvertAll(launches, Reported);
            outliers += launches.Zip(times, (launch, kept) => Math.Max(0, launch.Count(each => !each.IsResult) - kept.Length)).Sum();
            double[] values = [.. times.SelectMany(launch => launch)];
            sets[benchmark.Key] = new(source, [new("nanoseconds", values)], [.. Enumerable.Range(1, values.Length)], Time: null, Log)
            {
                Groups = [.. times.SelectMany((launch, number) => launch.Select(_ => number))],
                LineWord = "measurement",
            };
        }

        Log.Note($"nanoseconds for one operation, from {Words.Count(_exports, "export")} of BenchmarkDotNet");
        if (outliers > 0)
        {
            Log.Note($"BenchmarkDotNet left out {Words.Count(outliers, "outlier")}, which its --outliers DontRemove would keep");
        }

        return sets;

        string NameOf(Measurement each) => ofSeveralJobs.Contains(each.Benchmark) ? $"{each.Benchmark} under {each.Job}" : each.Benchmark;
    }

    /// <summary>The results of a launch, or what it measured if it has none.</summary>
    private static double[] Reported(Measurement[] launch)
    {
        bool hasResults = launch.Any(each => each.IsResult);
        return [.. launch.Where(each => each.IsResult == hasResults).Select(each => each.Nanoseconds)];
    }
}
