using StatGen.Models;
using static StatGen.Tests.ModelData;

namespace StatGen.Tests;

public class ArModelTests
{
    public static TheoryData<ArMethod> Methods => [.. Enum.GetValues<ArMethod>()];

    [Theory]
    [InlineData("sunspots")]
    [InlineData("daxLogReturns")]
    public void YuleWalkerAndLeastSquaresMatchR(string name)
    {
        double[] x = TestData.Named(name);
        Assert.Equal(TestData.Value($"{name}.yuleWalkerAic.maxOrder"), OrderSearch.DefaultHighest(x.Length, 1, ArMethod.YuleWalker));
        Close.To(TestData.Values($"{name}.yuleWalkerAic.coefficients"), [.. ArModel.Fit(x).Coefficients], 1e-8);

        ArModel model = ArModel.Fit(x, 2, ArMethod.LeastSquares);
        Close.To(TestData.Values($"{name}.leastSquaresAr2"), [model.Intercept, .. model.Coefficients], 1e-8);
    }

    [Fact]
    public void VariancesResidualsAndDifferencesMatchR()
    {
        ArModel model = ArModel.Fit(TestData.Sunspots);
        Close.To(Value("yuleWalker.variance"), model.InnovationVariance, 1e-8);
        Close.To(Values("yuleWalker.firstResiduals"), model.Residuals.Span[..6], 1e-8);

        // The counts swing more at the top of a cycle than at its bottom.
        Assert.Equal(WarningKind.ChangingVariance, Assert.Single(model.Cautions).Kind);
        Assert.Equal(Value("yuleWalker.swingsOrder"), ArModel.Fit(Swings.Column(0)).Order);
        Close.To(Value("leastSquares.variance"), ArModel.Fit(TestData.Sunspots, 2, ArMethod.LeastSquares).InnovationVariance, 1e-8);
        Close.To(Values("differenced.coefficients"), [.. ArModel.Fit(TestData.Sunspots, differences: 1).Coefficients], 1e-8);
    }

    [Theory]
    [InlineData(OrderCriterion.Aic)]
    [InlineData(OrderCriterion.Aicc)]
    [InlineData(OrderCriterion.Bic)]
    public void LeastSquaresOrdersMatchR(OrderCriterion criterion)
    {
        Assert.Equal(
            Value($"leastSquares.sunspots.{criterion}"),
            ArModel.Fit(TestData.Sunspots, method: ArMethod.LeastSquares, criterion: criterion).Order
        );
        Assert.Equal(
            Value($"leastSquares.swings.{criterion}"),
            ArModel.Fit(Swings.Column(0), method: ArMethod.LeastSquares, criterion: criterion).Order
        );
    }

    [Fact]
    public void TheRobustFitMatchesLmrob()
    {
        ArModel model = ArModel.Fit(TestData.Sunspots, 2, ArMethod.MM);
        Close.To(Values("robust.coefficients"), [model.Intercept, .. model.Coefficients], 1e-4);
        Close.To(Value("robust.scale"), Math.Sqrt(model.InnovationVariance), 1e-4);
    }

    [Fact]
    public void TheRobustFitFindsOrderAndCoefficientsDespiteOutliers()
    {
        double[] x = Arma(600, [0.5, -0.4], [], seed: 1);
        for (int t = 5; t < x.Length; t += 20)
        {
            x[t] += 8;
        }

        ArModel robust = ArModel.Fit(x, method: ArMethod.Robust, criterion: OrderCriterion.Bic, maxOrder: 4);
        Close.To([0.5, -0.4], [.. robust.Coefficients], 0, 0.12);
        Assert.InRange(ArModel.Fit(x, 2, ArMethod.LeastSquares).Coefficients[0], -0.1, 0.25);
    }

    [Theory]
    [MemberData(nameof(Methods))]
    public void UnitsAndOffsetsDoNotMatter(ArMethod method)
    {
        ArModel plain = ArModel.Fit(TestData.Sunspots, method: method, maxOrder: 4);
        foreach ((double unit, double offset) in new (double, double)[] { (1e-9, 0), (1e9, 0), (1e-170, 0), (1e170, 0), (1, 1e9) })
        {
            ArModel moved = ArModel.Fit(TestData.Sunspots.Select(value => (value * unit) + offset).ToArray(), method: method, maxOrder: 4);
            Close.To([.. plain.Coefficients], [.. moved.Coefficients], 1e-6);
            Close.To(plain.Mean, (moved.Mean - offset) / unit, 1e-6);
        }
    }

    [Theory]
    [MemberData(nameof(Methods))]
    public void ConstantAndExplosiveSeriesAreWarnedOf(ArMethod method)
    {
        ArModel constant = ArModel.Fit([7.0, 7, 7, 7], 1, method);
        Assert.Equal((7, 0, 0), (constant.Mean, constant.Coefficients[0], constant.InnovationVariance));
        Warned("constant", constant.Warnings);

        ArModel explosive = ArModel.Fit(Explosive, method: method);
        Assert.Equal(method == ArMethod.YuleWalker, explosive.IsStationary);
        Warned("explosive", explosive.Warnings);
    }

    [Fact]
    public void LogPricesAreCloseToAUnitRoot() =>
        Warned("unit root", ArModel.Fit(TestData.Column("stock-indices.csv", 1).Select(price => Math.Log(price)).ToArray()).Warnings);

    [Fact]
    public void BadInputIsRefusedWithItsCause()
    {
        Refused("too short for AR(2): it has 5 rows, and that model needs at least 6", () => ArModel.Fit([1.0, 3, 2, 5, 4], 2));
        Refused("too short for ARI(0, 4)", () => ArModel.Fit([1.0, 3, 2], differences: 4));
        Refused("order is 2147483647, and the limit is 2000", () => ArModel.Fit(TestData.Sunspots, int.MaxValue));
        Refused("order must be at least 0, but is -1", () => ArModel.Fit(TestData.Sunspots, -1));
        Refused("cannot go with", () => ArModel.Fit(TestData.Sunspots, 2, maxOrder: 3));
        Refused("one column", () => ArModel.Fit(Swings));
        Refused("method must be one of", () => ArModel.Fit(TestData.Sunspots, method: (ArMethod)9));
        Refused("collinear", () => ArModel.Fit(Explosive, 3, ArMethod.LeastSquares));
    }

    [Fact]
    public void TheReportNamesModelMethodAndCoefficients() =>
        Assert.Equal(
            "AR(2) by Yule-Walker, order by AIC, 120 rows\n  Coefficients: 1.3168, -0.63171",
            string.Join('\n', ArModel.Fit(TestData.Sunspots).ToString().Split(Environment.NewLine)[..2])
        );
}
