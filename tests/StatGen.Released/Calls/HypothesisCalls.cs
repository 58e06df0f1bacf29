using StatGen;
using StatGen.Hypotheses;

namespace Released;

internal static class HypothesisCalls
{
    public static void Run()
    {
        double[] x = Data.Dax[..60];
        double[] y = Data.Ftse[..60];
        Statistic mean = BuiltIn.Mean;
        Expect.Are<TestResult>(
            BootstrapTest.Value(mean, [.. x]),
            BootstrapTest.Value(mean, x, 0, default, null, new() { Replicates = 99 }),
            BootstrapTest.Difference(mean, [.. x], [.. y]),
            BootstrapTest.Difference(mean, x, y, 0, Alternative.Less, null, null),
            UnitRoot.Test([.. x], null, default, new() { Replicates = 99 }),
            Cointegration.Test([.. y], [.. x], null, default, new() { Replicates = 99 })
        );
        Expect.Finite(UnitRoot.Test(x, 1).CriticalValue(), Cointegration.Test(y, x, 1).Slopes[0]);

        Series losses = Series.FromColumns(y, Data.Ftse[60..120]);
        Expect.Are<BenchmarkResult>(
            ModelComparison.RealityCheck([.. x], losses),
            ModelComparison.RealityCheck(x, losses, ["a", "b"], null, new()),
            ModelComparison.Spa([.. x], losses, null),
            ModelComparison.Spa(x, losses, ["a", "b"], options: new())
        );
        Expect.Are<StepMResult>(ModelComparison.StepM([.. x], losses), ModelComparison.StepM(x, losses, null, null, null));
        Expect.Are<ConfidenceSetResult>(ModelComparison.ConfidenceSet(losses), ModelComparison.ConfidenceSet(losses, null, null, new()));
        ConfidenceSetResult set = ModelComparison.ConfidenceSet(losses, ["a", "b"], Scheme.Stationary(3), Expect.Few);
        Expect.That(set.Included().Contains(set.Models.MinBy(model => model.MeanLoss)!.Name));
    }
}
