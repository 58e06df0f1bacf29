using StatGen.Models;
using static StatGen.Tests.Runs;

namespace StatGen.Tests;

public class RecursiveModelTests
{
    private static readonly double[] X = TestData.Ar1(300, 0.6, 1);

    private static RecursiveModel Linear => RecursiveModel.FromMean(X, 1, past => 0.6 * past[0]);

    [Theory]
    [InlineData(SeriesStart.BurnIn)]
    [InlineData(SeriesStart.Observed)]
    [InlineData(SeriesStart.RandomBlock)]
    public void EveryStepOfADrawIsTheRecursionOnAResidual(SeriesStart start)
    {
        static double Mean(ReadOnlySpan<double> past) => past[^1] > 0 ? (0.7 * past[^1]) - (0.2 * past[0]) : 0.3 * past[^1];
        var model = RecursiveModel.FromMean(X, 2, Mean);

        Close.To(0, model.Residuals.Average(), 0, 1e-15);
        foreach (Series path in Scheme.Recursive(model, start).Draw(X, Seeded(3) with { ResampleSize = 50 }))
        {
            double[] values = path.Column(0).ToArray();
            Assert.Equal(50, values.Length);
            Assert.Equal(start == SeriesStart.Observed, values[0] == X[0]);
            Assert.Equal(start != SeriesStart.BurnIn, X.Contains(values[1]));
            Assert.All(Enumerable.Range(2, 48), t =>
                Assert.Contains(model.Residuals, residual => Math.Abs(values[t] - Mean(values.AsSpan(t - 2, 2)) - residual) < 1e-12)
            );
        }
    }

    [Fact]
    public void ALinearModelGivesTheMeanItsClosedFormError()
    {
        double shock = Math.Sqrt(Linear.Residuals.Average(residual => residual * residual));
        BootstrapResult mean = BuiltIn.Mean.Bootstrap(X, Scheme.Recursive(Linear), Seeded(4999));

        Close.To(shock / 0.4 / Math.Sqrt(300), mean.StandardError, 0.04);
        Assert.Empty(mean.Warnings);
    }

    [Fact]
    public void AForecastStartsFromTheLastValuesAndTheLastShocks()
    {
        double[] shocks = TestData.Ar1(300, 0, 2);
        double[] x = new double[300];
        for (int t = 1; t < x.Length; t++)
        {
            x[t] = (0.5 * x[t - 1]) + (0.4 * shocks[t - 1]) + shocks[t];
        }

        var model = RecursiveModel.Create(x, 1, (past, e) => (0.5 * past[0]) + (0.4 * e[0]) + e[1], shocks);
        ForecastResult forecast = model.Forecast(2, Seeded(9999));
        double mean = shocks.Average();
        double deviation = Math.Sqrt(shocks.Average(shock => Math.Pow(shock - mean, 2)));
        double next = (0.5 * x[^1]) + (0.4 * shocks[^1]) + mean;

        Assert.Empty(forecast.Warnings);
        Close.To([next, (0.5 * next) + (1.4 * mean)], [forecast[0].Estimate, forecast[1].Estimate], 1e-12);
        Close.To([deviation, deviation * Math.Sqrt(1 + 0.81)], [forecast[0].StandardError, forecast[1].StandardError], 0.03);
    }

    [Fact]
    public void TheKernelsMeanIsThatOfNadarayaAndWatson()
    {
        const double Bandwidth = 0.4;
        var model = RecursiveModel.Kernel(X, 2, Bandwidth);
        double width = Bandwidth * Math.Sqrt(BuiltIn.Variance.Evaluate(X));
        double[] residuals = [.. Enumerable.Range(2, 298).Select(t => X[t] - Mean(t))];

        Close.To([.. residuals.Select(residual => residual - residuals.Average())], [.. model.Residuals], 0, 1e-12);
        Close.To(Mean(300), model.Forecast(1, Seeded(9))[0].Estimate, 0, 1e-12);
        Assert.Empty(model.Warnings);

        double Mean(int t)
        {
            int[] others = [.. Enumerable.Range(2, 298).Where(s => s != t)];
            double Weight(int s) => Math.Exp(-(Math.Pow(X[s - 1] - X[t - 1], 2) + Math.Pow(X[s - 2] - X[t - 2], 2)) / (2 * width * width));
            return others.Sum(s => Weight(s) * X[s]) / others.Sum(Weight);
        }
    }

    [Fact]
    public void ItKeepsThePromises()
    {
        foreach (RecursiveModel model in (RecursiveModel[])[Linear, RecursiveModel.Kernel(X)])
        {
            Assert.Equal(Replicates(1), Replicates(4));
            Assert.Equal(Paths(1), Paths(4));
            Sampler sampler = Replicate.SamplerOf(BuiltIn.Mean.Definition.Bind(X), Scheme.Recursive(model));
            SteadyState.AllocatesNothing(() => Replicate.Draw(sampler, 0));

            double[] Replicates(int threads) => BuiltIn.Median.Bootstrap(X, Scheme.Recursive(model), Options(threads)).Replicates.ToArray();

            double[] Paths(int threads) => model.Forecast(3, Options(threads))[2].Replicates.ToArray();
        }

        Assert.NotEqual(Scheme.Recursive(Linear), Scheme.Recursive(RecursiveModel.FromMean(X, 1, past => 0.5 * past[0])));
        Assert.Throws<OperationCanceledException>(() => RecursiveModel.Kernel(X, cancellationToken: new(canceled: true)));

        static ResamplingOptions Options(int threads) => Seeded(49) with { MaxDegreeOfParallelism = threads };
    }

    [Fact]
    public void LagsInTheWrongOrderAreWarnedOf()
    {
        double[] residuals = [.. X.Skip(1).Zip(X, (value, before) => value - (0.6 * before))];

        Assert.Empty(RecursiveModel.Create(X, 2, (past, shocks) => (0.6 * past[^1]) + shocks[^1], residuals).Cautions);
        RecursiveModel
            .Create(X, 2, (past, shocks) => (0.6 * past[0]) + shocks[^1], residuals)
            .Forecast(1, Seeded(99))[0]
            .AssertWarns(WarningKind.ModelMisfit);
    }

    [Fact]
    public void AnExplosiveModelIsNeverSilent()
    {
        var slow = RecursiveModel.FromMean(X, 1, past => 1.02 * past[0]);
        var fast = RecursiveModel.FromMean(X, 1, past => 2 + (past[0] * past[0]));

        BuiltIn.Median.Bootstrap(X, Scheme.Recursive(slow), Seeded(99)).AssertWarns("may be explosive");
        Refusal.Says("not finite, at step", () => BuiltIn.Median.Bootstrap(X, Scheme.Recursive(fast), Seeded(99)));
        fast.Forecast(30, Seeded(99))[29].AssertWarns(WarningKind.FailedReplicates);
    }

    [Fact]
    public void BadInputIsRefused()
    {
        Series gaps = Series.WithGaps(X.Select((value, row) => row == 5 ? double.NaN : value));

        Refusal.Says("has gaps", () => RecursiveModel.Kernel(gaps));
        Refusal.Says("has gaps", () => BuiltIn.Mean.Bootstrap(gaps, Scheme.Recursive(Linear)));
        Refusal.Says("needs at least 4", () => RecursiveModel.FromMean([1.0, 2, 3], 2, past => past[0]));
        Refusal.Says("mean gives NaN for row", () => RecursiveModel.FromMean(X, 1, past => Math.Log(past[0])));
        Refusal.Says("residuals.Length must be from 2 to 300", () => RecursiveModel.Create(X, 1, (_, shocks) => shocks[^1], [1]));
        Refusal.Says("residuals holds NaN", () => RecursiveModel.Create(X, 1, (_, shocks) => shocks[^1], [1, double.NaN]));
        Refusal.Says("bandwidth must be", () => RecursiveModel.Kernel(X, 1, 0));
        Refusal.Says("writes one column", () => BuiltIn.Correlation.Bootstrap(Series.FromColumns(X, X), Scheme.Recursive(Linear)));
    }
}
