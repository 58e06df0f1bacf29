using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.Statistics;
using StatGen.Robust;

namespace StatGen.Tests;

public class RegressionBootstrapTests
{
    internal static readonly Scheme[] RunSchemes =
    [
        Scheme.Iid(),
        Scheme.MovingBlock(7),
        Scheme.CircularBlock(7),
        Scheme.NonOverlappingBlock(7),
        Scheme.Stationary(4.5),
        Scheme.TaperedBlock(7),
        Scheme.SeasonalBlock(4, 8),
        Scheme.MatchedBlock(7),
    ];

    private static readonly ResamplingOptions Options = new() { Seed = 1, Replicates = 1999 };
    private static readonly RegressionSample Skewed = RegressionSample.Named("skewedErrors");

    // The Monte Carlo error is about 1%.
    [Theory]
    [InlineData("stars")]
    [InlineData("skewedErrors")]
    public void StandardErrorsAreThoseOfR(string name) =>
        Close.To(TestData.Values($"{name}.frbSe"), Errors(RegressionSample.Named(name).Fit(), Scheme.Iid(), 9999), 0.04);

    [Fact]
    public void ReplicatesFollowRefits()
    {
        MMRegression fit = Skewed.Fit();
        VectorBootstrapResult fast = fit.FastRobustBootstrap(Scheme.Iid(), Options with { Replicates = 300 });
        Sampler sampler = Replicate.SamplerOf(Bound(fit), Scheme.Iid());
        MMRegression[] refits =
        [
            .. Enumerable
                .Range(0, 300)
                .Select(number =>
                {
                    Replicate.Draw(sampler, number);
                    return Skewed.Rows(sampler.Resample.Order.ToArray()).Fit();
                }),
        ];
        Assert.All([0, 1], j =>
            Assert.InRange(Correlation.Pearson(fast[j].Replicates.ToArray(), refits.Select(refit => refit.Coefficients[j])), 0.95, 1)
        );
    }

    [Theory]
    [InlineData(null)]
    [InlineData(61)]
    public void EverySchemeGivesTheFormulaAndItsGradient(int? size)
    {
        RegressionSample sample = RegressionSample.Simulated(101, 2, seed: 4);
        MMRegression fit = MMRegression.Fit(
            RegressionData.From(sample.X, sample.Y.PointwiseExp()),
            null,
            [.. Enumerable.Range(0, 101).Where(row => row % 9 != 0)]
        );
        BoundStatistic bound = Bound(fit);
        Assert.All(RunSchemes, scheme =>
        {
            Sampler sampler = Replicate.SamplerOf(bound, scheme, size);
            Replicate.Draw(sampler, 0);
            Resample drawn = sampler.Resample;
            double[] weights = drawn.Layout.Weights ?? [.. Enumerable.Repeat(1.0, drawn.Size)];
            double[] expected = Plain(fit, drawn.Order.ToArray(), weights);

            // Moves a little weight from the second run to the first, which leaves the total as it is.
            const double Nudge = 1e-6;
            int first = drawn.Lengths[0],
                second = first + drawn.Lengths[1];
            double ratio = weights[..first].Sum() / weights[first..second].Sum();
            double[] nudged = Plain(
                fit,
                drawn.Order.ToArray(),
                [
                    .. weights.Select(
                        (w, place) =>
                            w
                            * (
                                place < first ? 1 + Nudge
                                : place < second ? 1 - (Nudge * ratio)
                                : 1
                            )
                    ),
                ]
            );
            Assert.All([bound.Prepare(drawn.Layout, TableMemory.Lasting)(drawn), bound.CreateDirectEvaluator(drawn)], evaluator =>
            {
                Close.To(expected, evaluator.EvaluateOnce(3), 1e-10);
                double[][] perRun = [.. expected.Select(_ => new double[drawn.Layout.MaxRuns])];
                Assert.True(evaluator.TryInfluence(perRun));
                Close.To(
                    [.. nudged.Zip(expected, (a, b) => (a - b) / Nudge * weights.Sum())],
                    [.. perRun.Select(sums => sums[0] - (ratio * sums[1]))],
                    1e-4,
                    1e-5
                );
            });
            Replicate.AllocatesNothing(bound, scheme);
        });
    }

    [Fact]
    public void OneRowMovesAnSFitAsItsInfluenceSays()
    {
        RegressionSample sample = RegressionSample.Simulated(2000, 1, seed: 1);
        SRegression fit = SRegression.Fit(sample.X, sample.Y);
        int[] rows = [.. Enumerable.Range(0, 2000)];
        int gone = fit.Weights.MinimumIndex(),
            twice = rows[gone] = (fit.Residuals - 0.7).AbsoluteMinimumIndex();
        Vector<double> moved = sample.Rows(rows).Fit().InitialFit.Coefficients - fit.Coefficients;
        Close.To(
            moved.ToArray(),
            [.. Bound(fit).Influence.Select(influence => (influence[twice] - influence[gone]) / 2000)],
            0,
            0.05 * moved.L2Norm()
        );
    }

    [Fact]
    public void TheSandwichOfAnSFitMatchesItsReplicates()
    {
        RegressionSample sample = RegressionSample.Simulated(1000, 1, seed: 2);
        SRegression fit = SRegression.Fit(sample.X, sample.Y.PointwiseExp());
        Close.To(Errors(fit, Scheme.Iid()), fit.StandardErrors.ToArray(), 0.06);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1e3)]
    public void FortyPercentOfOutliersLeaveTheInterval(double leverage)
    {
        RegressionSample sample = RegressionSample.Simulated(200, 1, seed: 3);
        sample.Y.MapIndexedInplace((row, y) => row % 5 < 2 ? y + 1e6 : y);
        sample.X.MapIndexedInplace((row, _, x) => row % 5 < 2 ? x + (leverage * (row % 7 - 3)) : x);
        VectorBootstrapResult clean = sample
            .Rows(Enumerable.Range(0, 200).Where(row => row % 5 >= 2))
            .Fit()
            .FastRobustBootstrap(Scheme.Iid(), Options);
        Assert.All(sample.Fit().FastRobustBootstrap(Scheme.Iid(), Options).Zip(clean), pair =>
        {
            (Interval actual, Interval expected) = (pair.First.Interval(), pair.Second.Interval());
            Close.To([expected.Lower, expected.Upper], [actual.Lower, actual.Upper], 0, 0.2 * expected.Width);
        });
    }

    [Theory]
    [InlineData(1e-9, 1e9, 0)]
    [InlineData(1e9, 1e-9, 0)]
    [InlineData(1e12, 1, 100)]
    public void ResultsFollowTheUnits(double unitOfX, double unitOfY, double shift)
    {
        BootstrapResult expected = Skewed.Fit().FastRobustBootstrap(Options)["x[0]"];
        BootstrapResult actual = MMRegression.Fit((Skewed.X + shift) * unitOfX, (Skewed.Y + shift) * unitOfY).FastRobustBootstrap(Options)[
            "x[0]"
        ];
        double back = unitOfX / unitOfY;
        Close.To([expected.StandardError, expected.Interval().Lower], [actual.StandardError * back, actual.Interval().Lower * back], 1e-6);
    }

    [Fact]
    public void TheDefaultsAllowForDependence()
    {
        double[] x = TestData.Ar1(2000, 0.8, seed: 5),
            y = [.. x.Zip(TestData.Ar1(2000, 0.8, seed: 6), (a, e) => a + e)];
        MMRegression fit = MMRegression.Fit(x, y);
        BootstrapResult slope = fit.FastRobustBootstrap(Options with { MaxDegreeOfParallelism = 1 })[1];

        // Least squares has the variance (1 + phi^2) / (1 - phi^2) / n here, and MM a little more.
        Close.To(Math.Sqrt(1.64 / 0.36 / 2000), slope.StandardError, 0.25);
        Assert.Equal(IntervalMethod.Calibrated, slope.DefaultIntervalMethod);
        Assert.Equal(1 / 2000.0, slope.PValue());
        Assert.InRange(slope.PValue(slope.Interval().Upper), 0.049, 0.051);
        Assert.True(slope.Interval(0.95, IntervalMethod.BCa).Contains(slope.Estimate));
        Assert.StartsWith("x[0]: fast and robust bootstrap, CircularBlock(", slope.ToString());
        Assert.Equal(
            slope.Replicates.ToArray(),
            fit.FastRobustBootstrap(Options with { MaxDegreeOfParallelism = 3 })[1].Replicates.ToArray()
        );
        Assert.Contains(fit.FastRobustBootstrap(Scheme.Iid(), Options).Warnings, warning => warning.Contains("plainly dependent"));
    }

    [Fact]
    public void ATrendingRegressorIsNoCauseForAWarning()
    {
        double[] time = [.. Enumerable.Range(0, 200).Select(t => (double)t)];
        Assert.Empty(
            MMRegression.Fit(time, [.. time.Zip(TestData.Ar1(200, 0, seed: 7), (t, e) => t + e)]).FastRobustBootstrap(Options).Warnings
        );
    }

    [Fact]
    public void AnExactFitHasIntervalsOfNoWidthAndAWarning()
    {
        MMRegression fit = MMRegression.Fit([1, 2, 3, 4, 5, 6, 7, 8, 9], [5, 7, 9, 11, 13, 15, 17, 19, 500]);
        Assert.All([null, Scheme.Iid(), Scheme.Stationary(2)], scheme =>
        {
            VectorBootstrapResult result = fit.FastRobustBootstrap(scheme, Options);
            Close.To([3, 3, 2, 2], [.. result.SelectMany(one => (double[])[one.Interval().Lower, one.Interval().Upper])], 1e-12);
            Assert.Contains(result.Warnings, warning => warning.Contains("The fit is exact"));
        });
    }

    [Theory]
    [InlineData(20)]
    [InlineData(5000)]
    public void ReplicatesThatMissARareDummyFail(int rows)
    {
        RegressionSample sample = RegressionSample.Simulated(rows, 1, seed: 8);
        sample.Y[3] = sample.Y[10] - sample.X[10, 0] + sample.X[3, 0] + 0.5;
        MMRegression fit = MMRegression.Fit(sample.X.InsertColumn(0, CreateVector.Dense(rows, row => row is 3 or 10 ? 1.0 : 0)), sample.Y);
        Assert.All([Scheme.Iid(), Scheme.Stationary(2)], scheme =>
        {
            Sampler sampler = Replicate.SamplerOf(Bound(fit), scheme);
            Assert.All(fit.FastRobustBootstrap(scheme, Options with { Replicates = 300 })[1].Replicates.ToArray(), (value, number) =>
            {
                Replicate.Draw(sampler, number);
                Assert.Equal(sampler.Resample.Order.ContainsAny(3, 10), double.IsFinite(value));
            });
        });
    }

    [Fact]
    public void ModelSchemesAreRefused() =>
        Assert.All([Scheme.Sieve(), Scheme.Wild(1), Scheme.Nonparametric(1), Scheme.Smoothed(), Scheme.MissingValueBlock(5, 1)], scheme =>
            Refusal.Says("writes a new series", () => Skewed.Fit().FastRobustBootstrap(scheme))
        );

    private static double[] Errors(RobustRegression fit, Scheme scheme, int replicates = 1999) =>
        [.. fit.FastRobustBootstrap(scheme, Options with { Replicates = replicates }).Select(result => result.StandardError)];

    private static TermStatistic Bound(RobustRegression fit) =>
        RegressionStatistic.Of(fit, new WindowSet(fit.Weights.PointwiseMultiply(fit.Residuals).ToArray(), 1, 1), fit.CoefficientNames);

    /// <summary>The formula written out: beta + M (beta* - beta) + d (s* - s).</summary>
    private static double[] Plain(RobustRegression fit, int[] rows, double[] weights)
    {
        RegressionLinearization pieces = fit.Linearization!;
        double[] all = new double[fit.Weights.Count];
        rows.Zip(weights).ToList().ForEach(drawn => all[drawn.First] += drawn.Second * all.Length / weights.Sum());
        double[] counts = [.. fit.Problem.KeptRows!.Select(row => all[row])],
            w = [.. counts.Zip(pieces.W, (count, weight) => count * weight)];
        double scaleChange = (counts.Zip(pieces.Rho0, (count, rho) => count * rho).Sum() / pieces.Design.ScaleTarget) - counts.Average();
        double[] change = (
            pieces.Scale * ((pieces.M * pieces.Gram(w).Solve(pieces.Score(w, pieces.U))) + (pieces.D * scaleChange))
        ).ToArray();
        pieces.Design.ChangeToOriginal(change);
        return [.. change.Zip(fit.Coefficients, (a, b) => a + b)];
    }
}
