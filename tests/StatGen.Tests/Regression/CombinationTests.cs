using StatGen.Models;
using static StatGen.Tests.RegressionCase;
using static StatGen.Tests.Runs;

namespace StatGen.Tests;

public class CombinationTests
{
    private static readonly Scheme?[] Schemes =
    [
        null,
        Scheme.Stationary(),
        Scheme.Sieve(),
        Scheme.DependentWild(),
        Scheme.Clusters(Enumerable.Range(0, 200).Select(row => row / 10)),
        Scheme.WildClusters(Enumerable.Range(0, 200).Select(row => row / 10)),
    ];

    [Fact]
    public void ACombinationIsOnTheSameResamples() => Assert.All(Schemes, scheme =>
        {
            RegressionBootstrapResult result = Simulated(200).Fit().Bootstrap(scheme, Seeded(199));
            BootstrapResult combined = result.Combination(0, 1, -2.5);
            BootstrapResult alone = result.Combination(0, 0, 1);

            Assert.Equal("x[0] - 2.5 x[1]", combined.Name);
            Close.To(
                [.. result[1].Replicates.ToArray().Zip(result[2].Replicates.ToArray(), (a, b) => a - (2.5 * b))],
                combined.Replicates.Span,
                1e-10
            );
            Close.To([result[2].Interval().Lower, result[2].Interval().Upper], [alone.Interval().Lower, alone.Interval().Upper], 1e-8);
            Close.To(result[2].PValue(), result.WaldPValue("x[1]"), 1e-8);
        });

    [Fact]
    public void AFittedValueIsTheInterceptOfShiftedRegressors()
    {
        RegressionCase shifted = Lake with { X = [.. Lake.X.Select(row => (double[])[row[0] - 1972])] };
        Interval expected = shifted.Fit().Bootstrap(Scheme.CircularBlock(10), Seeded())[0].Interval();
        Interval actual = Lake.Fit().Bootstrap(Scheme.CircularBlock(10), Seeded()).Combination(1, 1972).Interval();

        Close.To([expected.Lower, expected.Upper], [actual.Lower, actual.Upper], 1e-10);
    }

    [Fact]
    public void OnManyIndependentRowsWaldsTestIsTheTextbooks()
    {
        LeastSquaresRegression fit = Simulated(2000, phi: 0).Fit();
        double[] values = [fit.Coefficients[1] + 0.04, fit.Coefficients[2] - 0.03];
        var distances = MathNet.Numerics.LinearAlgebra.CreateVector.Dense([-0.04, 0.03]);
        double chiSquare = distances * fit.NeweyWestCovariance(0).SubMatrix(1, 2, 1, 2).Solve(distances);

        Close.To(
            Math.Exp(-chiSquare / 2),
            fit.Bootstrap(Scheme.Iid(), Seeded(1999))
                .WaldPValue(
                    [
                        [0, 1, 0],
                        [0, 0, 1],
                    ],
                    values
                ),
            0.1
        );
    }

    /// <summary>With 40 restrictions, chance alone gives a largest t ratio of 6, and a p-value of one t ends near there.</summary>
    [Fact]
    public void WaldsTestOfManyRestrictionsCanReject()
    {
        var random = new RandomStream(1, 0);
        double[][] x = [.. Enumerable.Range(0, 2000).Select(_ => Enumerable.Range(0, 40).Select(_ => random.NextNormal()).ToArray())];
        double[] y = Array.ConvertAll(x, row => (0.04 * row.Sum()) + random.NextNormal());
        RegressionBootstrapResult result = OlsRegression.Fit(x, y).Bootstrap(Scheme.Iid(), Seeded());

        // The chi-square is about 40 + 2000 * 40 * 0.04^2 = 168, whose p-value is below 1e-16.
        Assert.Equal(0.001, result.WaldPValue([.. result.Names.Skip(1)]));
    }

    [Fact]
    public void WaldsTestFindsRegressorsThatMatterOnlyTogether()
    {
        RegressionCase data = Simulated(200);
        data = data with { X = [.. data.X.Select(x => (double[])[x[0] + (0.001 * x[1]), x[0] - (0.001 * x[1])])] };

        Assert.All(Schemes, scheme =>
        {
            RegressionBootstrapResult result = data.Fit().Bootstrap(scheme, Seeded());
            Assert.InRange(result.JointPValue(result[0].Estimate, 0, 0), 0.05, 1);
            Assert.InRange(result.WaldPValue("x[0]", "x[1]"), 0.001, 0.02);
            Assert.Equal(
                1,
                result.WaldPValue(
                    [
                        [0, 1, 0],
                        [0, 0, 1],
                    ],
                    [result[1].Estimate, result[2].Estimate]
                )
            );
        });
    }

    [Fact]
    public void BadWeightsAreRefused()
    {
        RegressionBootstrapResult result = Simulated(200).Fit().Bootstrap(Seeded(99));

        Refusal.Says("each of Intercept, x[0], x[1] needs one", () => result.Combination(1, -1));
        Refusal.Says("All the weights are 0", () => result.Combination(0, 0, 0));
        Refusal.Says("holds NaN", () => result.Combination(0, double.NaN, 0));
        Refusal.Says("No output is called", () => result.WaldPValue("z"));
        Refusal.Says("at least one", () => result.WaldPValue());
        Refusal.Says("follows from the others", () => result.WaldPValue("x[0]", "x[0]"));
        Refusal.Says("too few to test 3", () =>
            Simulated(200).Fit().Bootstrap(Scheme.CircularBlock(100), Seeded(99)).WaldPValue("Intercept", "x[0]", "x[1]")
        );
    }
}
