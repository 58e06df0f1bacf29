using StatGen;
using StatGen.Models;
using StatGen.Robust;
using StatGen.Studies;

namespace Released;

/// <summary>The overloads that take a token give what those without one do.</summary>
internal static class CancellableCalls
{
    public static void Run()
    {
        using var source = new CancellationTokenSource();
        CancellationToken token = source.Token;
        double[] x = Data.Sunspots;
        var pair = Series.FromColumns(Data.Dax[..60], Data.Ftse[..60]);
        VectorStatistic lags = BuiltIn.Correlogram(2);

        Expect.Same(BlockLength.PlugIn(BuiltIn.Mean, x).Length, BlockLength.PlugIn(BuiltIn.Mean, [.. x], token).Length);
        Expect.Same(BlockLength.PlugIn(lags, x).Length, BlockLength.PlugIn(lags, x, cancellationToken: default).Length);
        Expect.Same(BlockLength.PolitisWhite(x).Circular, BlockLength.PolitisWhite([.. x], new()).Circular);
        Expect.Same(ArModel.Fit(x).Order, ArModel.Fit([.. x], null, default, OrderCriterion.Aic, null, 0, token).Order);
        Expect.Same(ArmaModel.Fit(x, 1, 1).Mean, ArmaModel.Fit([.. x], 1, 1, OrderCriterion.Bic, token).Mean);
        Expect.Same(ArmaModel.Fit(x, 1, null).Mean, ArmaModel.Fit(x, 1, null, cancellationToken: token).Mean);
        Expect.Same(1, VarModel.Fit(pair, 1, ArMethod.LeastSquares, default, null, token).Order);
        Expect.Same(Autocorrelation.Of(x, 2)[1], Autocorrelation.Of([.. x], 2, null, token)[1]);
        Expect.Same(Autocovariance.Of(x, 2)[1], Autocovariance.Of([.. x], 2, null, token)[1]);
        Expect.Same(PartialAutocorrelation.Of(x, 2)[1], PartialAutocorrelation.Of([.. x], 2, null, token)[1]);
        Expect.Same(Autocorrelation.Jackknifed(x, 2, 20)[1], Autocorrelation.Jackknifed([.. x], 2, 20, null, default, token)[1]);
        Expect.Same(RandomProcess.Ar([0.5]).Simulate(9, 1)[8], RandomProcess.Ar([0.5]).Simulate(9, 1, null, token)[8]);
        Expect.Same(30, RandomProcess.Ar([0.5]).Simulate(30, 1, new(), default).Length);
        Expect.That(new RobustRegressionOptions { CancellationToken = token }.CancellationToken == token);
    }
}
