using StatGen.Models;
using StatGen.Robust;
using StatGen.Studies;
using static StatGen.Tests.ModelData;

namespace StatGen.Tests;

public class ModelLimitTests
{
    private static readonly double[] X = Normals(200, 1);

    [Fact]
    public void ArmaOrdersAreLimited()
    {
        Refused("orders is 60, and the limit is 26", () => ArmaModel.Fit(X, 30, 30));
        Refused("orders is 27, and the limit is 26", () => ArmaModel.Fit(X, q: 27));
        Refused("orders is 4294967294, and the limit is 26", () => Scheme.Arma(int.MaxValue, int.MaxValue));
    }

    [Fact]
    public void AutoregressionsAreLimited()
    {
        Refused("order is 2001, and the limit is 2000", () => ArModel.Fit(X, 2001));
        Refused("maxOrder is 2147483647, and the limit is 2000", () => ArModel.Fit(X, maxOrder: int.MaxValue));
        Refused("order is 501, and the limit is 500", () => ArModel.Fit(X, 501, ArMethod.Robust));
        Refused("differences is 21, and the limit is 20", () => ArModel.Fit(X, differences: 21));
        Refused("the limit is 100000000", () => ArModel.Fit(Normals(60_000, 1), 2000, ArMethod.LeastSquares));
        Assert.All(
            (Func<object>[])
                [
                    () => Scheme.Sieve(2001),
                    () => Scheme.Wild(2001),
                    () => Scheme.Nonparametric(2001),
                    () => Scheme.MissingValueBlock(order: 2001),
                    () => Deletion.MissingValueBlock(order: 2001),
                ],
            call => Refused("order is 2001, and the limit is 2000", call)
        );
    }

    [Fact]
    public void ColumnsAreLimited()
    {
        Refused("columns is 1001, and the limit is 1000", () => VarModel.Fit(Series.FromColumns([.. Enumerable.Repeat(X, 1001)])));
        Refused("order times the columns is 1002, and the limit is 1000", () => VarModel.Fit(Series.FromColumns(X, X), 501));
        Refused("501 columns, and the limit of a regression is 500", () => MMRegression.Fit(new double[200, 501], X));
        Refused("is 1001, and the limit is 1000", () => BuiltIn.Autocorrelation(1000).Bootstrap(Normals(1100, 1), Scheme.Smoothed()));
    }

    [Fact]
    public void ForecastsAreLimited()
    {
        ArModel model = ArModel.Fit(X, 1);
        Refused("horizon must be from 1 to 100000", () => model.Forecast(int.MaxValue));
        Refused("paths times the horizon is 999900000, and the limit is 100000000", () => model.Forecast(100_000));
    }

    [Fact]
    public void SearchesAndSimulationsAreLimited()
    {
        Refused("from 1 to 10000000", () => new RobustRegressionOptions { Subsets = int.MaxValue });
        Refused("ma is 2001, and the limit is 2000", () => RandomProcess.Arma([], new double[2001]));
        Refused("from 0 to 1000000", () => RandomProcess.Ar([0.5]).Autocorrelation(1_000_001));
        Refused("from 1 to 100000000", () => RandomProcess.Ar([0.5]).Simulate(int.MaxValue, 1));
    }
}
