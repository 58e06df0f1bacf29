using System.Globalization;
using LatencyGate;
using StatGen;

// Is the new version over 5% slower? Here it does 10% more work. Arguments: the launches of each, and a file for the timings.
if (args is [nameof(Benchmark.Measure), var passes])
{
    Benchmark.Measure(int.Parse(passes, CultureInfo.InvariantCulture));
    return;
}

int launches = args.Length > 0 ? int.Parse(args[0], CultureInfo.InvariantCulture) : 10;

// The versions take turns, so that a busy minute of the machine slows both.
(List<double> before, List<double> after, List<int> runs) = ([], [], []);
for (int launch = 0; launch < launches; launch++)
{
    before.AddRange(Benchmark.Launch(passes: 10));
    after.AddRange(Benchmark.Launch(passes: 11));
    runs.AddRange(Enumerable.Repeat(launch, before.Count - runs.Count));
}

ComparisonResult change = BuiltIn.Median.ComparePaired(after, before, Scheme.Repeats(runs));
string verdict = change.Ratio.Interval(0.95) switch
{
    { Lower: > 1.05 } => "worse",
    { Upper: <= 1.05 } => "not worse",
    _ => "too little data to say",
};
Console.WriteLine($"{change}\nVerdict: {verdict}");

if (args is [_, var path])
{
    File.WriteAllLines(path, runs.Select((run, row) => $"{run + 1},{before[row]},{after[row]}").Prepend("launch,before,after"));
}
