using StatGen;
using StatGen.Studies;

namespace Released;

internal static class StudyCalls
{
    public static Study Small { get; } =
        new(
            [
                new("AR", 0, RandomProcess.Ar([0.5]), 30),
                new("ARMA", 0, RandomProcess.Arma([0.5], []), 30, null),
                new(
                    "GARCH",
                    0,
                    RandomProcess.Garch(0.05, 0.1, 0.85),
                    30,
                    new()
                    {
                        Kind = OutlierKind.Additive,
                        Share = 0.1,
                        Size = 5,
                    }
                ),
                new("own", 0, seed => RandomProcess.Ar([]).Simulate(30, seed, null)),
            ],
            [
                new("mean", x => x.Average()),
                new("seeded", (x, seed) => x[(int)((ulong)seed % 30)]),
                new("interval", x => new(x.Average(), new Interval(x.Min(), x.Max()))),
                new("bare", x => new StudyEstimate(x[0], null)),
            ]
        );

    public static void Run()
    {
        Expect.Are<StudyResult>(Small.Run(), Small.Run(null), Small.Run(new()));
        StudyResult result = Small.Run(
            new()
            {
                SeriesCount = 20,
                Seed = 1,
                MaxDegreeOfParallelism = null,
                Progress = null,
            }
        );
        StudyCell cell = result["AR", "interval"];
        (double bias, double error) = cell.MeanBias;
        Expect.Same(bias, cell.Estimates.ToArray().Average());
        Expect.Finite(error, cell.Coverage.Value, cell.MeanWidth.Value, cell.MeanSquaredError.Error, cell.MedianBias.Value);
        Expect.Same(0.25, RandomProcess.Ar([0.5], mean: 1).Autocorrelation(2));
        Expect.Same(30, RandomProcess.Ar([0.5]).Simulate(30, 1, new()).Length);

        using var csv = new StringWriter();
        result.WriteCsv(csv);
        Expect.That(csv.ToString().Contains("GARCH", StringComparison.Ordinal));
        Expect.Are<StudyOptions>(AutocorrelationStudy.Quick with { Seed = 2 }, AutocorrelationStudy.Full);
    }
}
