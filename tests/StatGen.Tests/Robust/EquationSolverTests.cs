using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.RootFinding;

namespace StatGen.Tests;

public class EquationSolverTests
{
    private static readonly ResamplingOptions Few = new() { Seed = 1, Replicates = 199 };
    private static readonly double[] X = [.. TestData.Ar1(150, 0.5, seed: 1).Select((x, t) => t % 17 == 0 ? x + 30 : x)];

    public static TheoryData<double, double> UnitsAndOffsets =>
        new()
        {
            { 1, 0 },
            { 1e-9, 0 },
            { 1e9, 0 },
            { 1, 1e6 },
            { 1, 1e9 },
            { 1e-9, 1e6 },
            { 1e9, -1e3 },
        };

    [Theory]
    [MemberData(nameof(UnitsAndOffsets))]
    public void AHuberLocationIsFoundFromAnyStart(double unit, double offset)
    {
        double root = Bisection.FindRoot(theta => X.Sum(x => Math.Clamp(x - theta, -Equations.Huber, Equations.Huber)), -5, 5, 1e-13);
        Assert.All([0, 1, -1, 1e3 * unit, -1e6 * unit, offset * unit], start =>
            Close.To(
                root,
                (Equations.HuberLocationStatistic([start], unit).Evaluate(Moved(unit, offset)) / unit) - offset,
                0,
                1e-9 + (2e-15 * Math.Abs(offset))
            )
        );
    }

    [Theory]
    [MemberData(nameof(UnitsAndOffsets))]
    public void StandardErrorsAndIntervalsFollowTheUnits(double unit, double offset)
    {
        Statistic plain = Equations.HuberLocationStatistic([0], 1),
            moved = Equations.HuberLocationStatistic([0], unit);
        Scheme scheme = Scheme.CircularBlock(5);
        AssertScaled(plain.Bootstrap(X, scheme, Few), moved.Bootstrap(Moved(unit, offset), scheme, Few));
        AssertScaled(plain.FastRobustBootstrap(X, scheme, Few), moved.FastRobustBootstrap(Moved(unit, offset), scheme, Few));

        void AssertScaled(BootstrapResult expected, BootstrapResult actual)
        {
            Assert.Equal(0, actual.FailedReplicates);
            Close.To(
                [expected.StandardError, expected.Interval().Width],
                [actual.StandardError / unit, actual.Interval().Width / unit],
                2e-3
            );
        }
    }

    [Theory]
    [InlineData(1, 0)]
    [InlineData(1e-9, 0)]
    [InlineData(1e9, 0)]
    [InlineData(1, 1e3)]
    [InlineData(1, 1e6)]
    public void AGmEstimatorOfAr2MatchesReweightedLeastSquares(double unit, double offset)
    {
        Matrix<double> design = CreateMatrix.Dense(X.Length - 2, 3, (t, j) => j == 0 ? 1 : X[t + 2 - j]);
        Vector<double> y = CreateVector.Dense(X[2..]),
            expected = CreateVector.Dense<double>(3);
        for (int step = 0; step < 200; step++)
        {
            Vector<double> weights = (y - (design * expected)).MapIndexed(
                (t, r) => Equations.GmWeight(X[t + 1], X[t], 1) * Math.Min(1, Equations.Huber / Math.Abs(r))
            );
            Matrix<double> weighted = design.MapIndexed((t, _, value) => weights[t] * value);
            expected = weighted.TransposeThisAndMultiply(design).Solve(weighted.TransposeThisAndMultiply(y));
        }

        VectorBootstrapResult result = Equations
            .GmAr2Statistic([offset * unit, 0, 0], offset * unit, unit)
            .Bootstrap(Moved(unit, offset), Scheme.CircularBlock(5), Few);
        Close.To([expected[1], expected[2]], [result[1].Estimate, result[2].Estimate], 0, 1e-7);
        Assert.Equal(0, result.FailedReplicates);
        VectorBootstrapResult plain = Equations.GmAr2Statistic([0, 0, 0], 0, 1).Bootstrap(X, Scheme.CircularBlock(5), Few);
        Close.To(plain[1].Interval().Width, result[1].Interval().Width, 2e-3);
    }

    [Theory]
    [InlineData(1, 0, 1)]
    [InlineData(1, 20, 100)]
    [InlineData(1, 0, 0.1)]
    [InlineData(1e-9, 0, 1)]
    [InlineData(1e9, 0, 1e8)]
    public void ALocationAndItsScaleAreSolvedTogether(double unit, double location, double scale)
    {
        OutputList<double> root = Equations.LocationAndScaleStatistic([location, scale]).Evaluate(Moved(unit, 0));
        double[] psi = [.. Moved(unit, 0).Select(x => Math.Clamp((x - root[0]) / root[1], -Equations.Huber, Equations.Huber))];
        Close.To([0, 0.71], [psi.Average(), psi.Average(value => value * value)], 0, 1e-9);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(1e-9)]
    [InlineData(1e9)]
    public void CurvedEquationsHaveTheirClosedForms(double unit)
    {
        double[] x = Moved(unit, 10);
        Assert.All([-20, 0, 40], start => Close.To(Math.Log(x.Average()), Equations.LogOfMeanStatistic([start]).Evaluate(x), 1e-10));
        Assert.All([1e-3 / unit, 0.1 / unit], start => Close.To(1 / x.Average(), Equations.RateStatistic([start]).Evaluate(x), 1e-9));
        Close.To(Math.Sqrt(x.Average()), Equations.RootOfMeanStatistic([1]).Evaluate(x), 1e-9);
    }

    [Fact]
    public void TheEquationOfAMeanResamplesAsTheMeanDoes()
    {
        Statistic equation = Equations.MeanStatistic([0]);
        Assert.All(RegressionBootstrapTests.RunSchemes, scheme =>
        {
            BootstrapResult expected = BuiltIn.Mean.Bootstrap(X, scheme, Few);
            Assert.All([equation.Bootstrap(X, scheme, Few), equation.FastRobustBootstrap(X, scheme, Few)], actual =>
            {
                Close.To(expected.Replicates.Span, actual.Replicates.Span, 0, 1e-8);
                Close.To([expected.Centre, expected.Interval().Lower], [actual.Centre, actual.Interval().Lower], 0, 1e-8);
            });
        });
        Assert.All([Deletion.One(), Deletion.MovingBlock(7), Deletion.TaperedBlock(7)], deletion =>
            Close.To(BuiltIn.Mean.Jackknife(X, deletion).Replicates.Span, equation.Jackknife(X, deletion).Replicates.Span, 0, 1e-8)
        );
        Close.To(
            BuiltIn.Mean.Bootstrap(X, Scheme.Sieve(), Few).Replicates.Span,
            equation.Bootstrap(X, Scheme.Sieve(), Few).Replicates.Span,
            0,
            1e-8
        );
    }

    [Fact]
    public void AFastReplicateIsOneNewtonStep()
    {
        Statistic huber = Equations.HuberLocationStatistic([0], 1);
        double root = huber.Evaluate(X),
            slope = X.Average(x => Math.Abs(x - root) < Equations.Huber ? 1.0 : 0);
        double[] steps = [.. X.Select(x => root + (Math.Clamp(x - root, -Equations.Huber, Equations.Huber) / slope))];
        Close.To(
            BuiltIn.Mean.Bootstrap(steps, Scheme.Iid(), Few).Replicates.Span,
            huber.FastRobustBootstrap(X, Scheme.Iid(), Few).Replicates.Span,
            0,
            1e-8
        );
    }

    [Fact]
    public void AConstantSeriesHasAnIntervalOfNoWidth() => Assert.All([0.0, 7], value =>
        {
            BootstrapResult result = Equations.HuberLocationStatistic([1], 1).Bootstrap([value, value, value, value], Few);
            Close.To([value, value], [result.Interval().Lower, result.Interval().Upper], 0, 1e-12);
            Assert.Contains(result.Warnings, warning => warning.Contains("Every replicate equals"));
        });

    [Fact]
    public void AResampleWithNoRootFailsAndIsCounted()
    {
        double[] x = [.. TestData.Ar1(50, 0, seed: 2)];
        x = [.. x.Select(value => value - x.Average() + 0.1)];
        double[] means = BuiltIn.Mean.Bootstrap(x, Scheme.Iid(), Few).Replicates.ToArray();
        Close.To(
            [.. means.Select(Math.Sqrt)],
            [.. Equations.RootOfMeanStatistic([1]).Bootstrap(x, Scheme.Iid(), Few).Replicates.ToArray().Select(Math.Abs)],
            1e-6
        );
        Assert.Contains(means, mean => mean < 0);
    }

    [Fact]
    public void WhatCannotBeSolvedIsExplained()
    {
        Refusal.Says("singular", () => Equations.OnlyTheSumStatistic([0, 0]).Evaluate(X));
        Refusal.Says("singular", () => Equations.OnlyTheSumStatistic([0.3, 5]).Evaluate(X));
        Refusal.Says("singular", () => Equations.IdleUnknownStatistic([0, 0]).FastRobustBootstrap(X));
        Refusal.Says("root", () => Equations.RootOfMeanStatistic([1]).Evaluate([-1.0, -2]));
        Refusal.Says("root", () => Equations.LogOfMeanStatistic([1]).Evaluate([-1.0, -2]));
        Refusal.Says("root", () => Equations.RateStatistic([-1]).Evaluate([1.0, -1]));
        Refusal.Says("singular", () => Equations.HuberLocationStatistic([0], 1).Evaluate([-10.0, -9, 9, 10]));
        Refusal.Says("not finite", () => Equations.RateStatistic([0]).Evaluate(X));
        Refusal.Says("2 value(s)", () => Equations.MeanStatistic([0, 0]).Evaluate(X));
        Refusal.Says("no estimating equation", () => BuiltIn.Mean.FastRobustBootstrap(X));
        Refusal.Says("writes a new series", () => Equations.MeanStatistic([0]).FastRobustBootstrap(X, Scheme.Sieve()));
    }

    [Fact]
    public void AReplicateAllocatesNothing()
    {
        BoundStatistic bound = Equations.GmAr2Statistic([0, 0, 0], 0, 1).Definition.Bind(X);
        Replicate.AllocatesNothing(bound, Scheme.Stationary(5));
        Replicate.AllocatesNothing(new LinearStatistic(bound.Windows, bound.Names, bound.Estimate, bound.Influence), Scheme.Iid());
    }

    private static double[] Moved(double unit, double offset) => [.. X.Select(x => (x + offset) * unit)];
}
