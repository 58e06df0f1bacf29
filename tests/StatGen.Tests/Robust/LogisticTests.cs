namespace StatGen.Tests;

public partial class LogisticTests
{
    [Statistic(Columns = 2, Outputs = 2)]
    internal static void Logit(Window x, ReadOnlySpan<double> theta, Span<double> psi)
    {
        psi[0] = x[0, 1] - (1 / (1 + Math.Exp(-theta[0] - (theta[1] * x[0, 0]))));
        psi[1] = psi[0] * x[0, 0];
    }

    [Fact]
    public void TheFastBootstrapOfALogisticRegressionHasTheClusteredErrorsOfR()
    {
        double[] isPositive = Array.ConvertAll(TestData.Column("petersen.csv", 3), y => y > 0 ? 1.0 : 0);
        var data = Series.FromColumns(TestData.Column("petersen.csv", 2), isPositive);
        VectorBootstrapResult result = LogitStatistic([0, 0])
            .FastRobustBootstrap(data, Scheme.Clusters(RegressionCase.Firms), Runs.Seeded(4999));

        Close.To(TestData.Values("logistic.coefficients", "regression.json"), [.. result.Select(output => output.Estimate)], 1e-7);
        Close.To(TestData.Values("logistic.clustered", "regression.json"), [.. result.Select(output => output.StandardError)], 0.04);
    }
}
