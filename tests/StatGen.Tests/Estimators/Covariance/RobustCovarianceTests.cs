using System.Text.Json;
using MathNet.Numerics.LinearAlgebra;
using StatGen.Robust;
using static StatGen.Tests.CovarianceSample;

namespace StatGen.Tests;

public class RobustCovarianceTests
{
    private const string OfR = "covariance.json";

    // R solves for its constants only to about 1e-8, and stops on the change of its objective.
    [Theory]
    [InlineData("bushfire", "mm")]
    [InlineData("bushfire", "s")]
    [InlineData("stars", "mm")]
    [InlineData("stars", "s")]
    [InlineData("indexReturns", "mm")]
    [InlineData("indexReturns", "s")]
    public void TheFitIsThatOfR(string name, string estimator)
    {
        RobustCovariance fit = Named(name).Fit(Enum.Parse<CovarianceEstimator>(estimator, ignoreCase: true));
        double[] distances = Values("distances");

        Close.To(Values("location"), fit.Location.ToArray(), 1e-5);
        Close.To(Values("covariance"), fit.Covariance.ToColumnMajorArray(), 1e-5);
        Close.To(distances, fit.Distances.ToArray().AsSpan(0, distances.Length), 1e-5);
        Close.To(fit.Covariance[0, 1] / Math.Sqrt(fit.Covariance[0, 0] * fit.Covariance[1, 1]), fit.Correlation[1, 0], 1e-14);

        double[] Values(string what) => TestData.Values($"{name}.{estimator}.{what}", OfR);
    }

    /// <summary>With its default tolerance, CovMMest stops after 23 steps on this data, a little short of the minimum.</summary>
    [Fact]
    public void StoppedEarlyTheFitHasTheDigitsThatRPrintsByDefault()
    {
        CovarianceSolution whole = Named("bushfire").Fit().Solution;
        Ellipsoid early = new EllipsoidDescent(whole.Data, new(whole.Data)).Reshape(whole.Initial, whole.Loss, mostSteps: 23)!;
        Matrix<double> root = CreateMatrix.Dense(5, 5, (i, j) => whole.Units[i] * early.Row(i)[j]);

        Close.To(
            [109.070, 148.566, 257.687, 214.663, 276.460],
            [.. whole.Units.Select((unit, j) => whole.Location(j) + (unit * (early.Centre[j] - whole.Fit.Centre[j])))],
            0,
            0.0005
        );
        Close.To([22866.8, 757.538, 75.6632, 19.1571, 1.62417], root.Svd().S.PointwisePower(2).ToArray(), 5e-6);
    }

    [Fact]
    public void TheConstantsAreThoseOfNumericalIntegration()
    {
        foreach (JsonElement each in TestData.Reference("constants", OfR).EnumerateArray())
        {
            (int columns, double least) = (each.GetProperty("columns").GetInt32(), each.GetProperty("breakdown").GetDouble());
            Close.To(least, RadialBisquare.HalfBreakdown(columns).Tuning, 1e-9);
            Close.To(
                Math.Max(least, each.GetProperty("efficiency").GetDouble()),
                RadialBisquare.WithShapeEfficiency(columns, 0.95).Tuning,
                1e-9
            );
        }
    }

    [Fact]
    public void OnNormalDataItEstimatesTheCovariance()
    {
        RobustCovariance fit = Simulated(40_000, 3, seed: 1).Fit();

        Close.To([1, 1, 1, 1, 2, 2, 1, 2, 3], fit.Covariance.ToColumnMajorArray(), 0.04);
        Assert.InRange(fit.Outliers.Count, 0, 1);
        Assert.Empty(fit.Warnings);
    }

    [Theory]
    [InlineData(200, 3, 1e3)]
    [InlineData(200, 3, 1e90)]
    [InlineData(5000, 4, 1e3)]
    [InlineData(600, 20, 1e3)]
    public void FortyPercentOfOutliersAreMarkedAndLeaveTheShape(int rows, int columns, double size)
    {
        Matrix<double> table = Simulated(rows, columns, seed: 2);
        RobustCovariance clean = table.SubMatrix(0, 3 * rows / 5, 0, columns).Fit();
        RobustCovariance fit = table.MapIndexed((row, _, value) => row < 3 * rows / 5 ? value : size * (value + 2)).Fit();

        Assert.Equal(Enumerable.Range(3 * rows / 5, 2 * rows / 5), fit.Outliers);
        Assert.All(fit.Outliers, row => Assert.Equal(0, fit.Weights[row]));
        Close.To(clean.Correlation.ToColumnMajorArray(), fit.Correlation.ToColumnMajorArray(), 0, 0.05);
    }

    [Theory]
    [InlineData(1, 0, 1e-8)]
    [InlineData(1e-120, 0, 1e-8)]
    [InlineData(1e120, 1e3, 1e-8)]
    [InlineData(1, 1e8, 1e-6)]
    public void TheDistancesDoNotDependOnTheAxes(double unit, double offset, double tolerance)
    {
        Matrix<double> table = Named("stars");
        Matrix<double> mix = CreateMatrix.DenseOfRowArrays([1.0, 3], [-2, 0.5]);

        Close.To(table.Fit().Distances.ToArray(), (((table * mix) + offset) * unit).Fit().Distances.ToArray(), tolerance);
    }

    [Fact]
    public void NearlyCollinearColumnsKeepTheirDistances()
    {
        Matrix<double> table = Simulated(300, 3, seed: 3);
        RobustCovariance fit = table.MapIndexed((row, j, value) => j < 2 ? value : table[row, 0] + table[row, 1] + (1e-5 * value)).Fit();

        Close.To(table.Fit().Distances.ToArray(), fit.Distances.ToArray(), 1e-7);
        Assert.Empty(fit.Warnings);
    }

    [Fact]
    public void RoundedValuesAreNoExactFit()
    {
        Matrix<double> table = Simulated(500, 6, seed: 4);

        Close.To(table.Fit().Correlation.ToColumnMajorArray(), table.PointwiseRound().Fit().Correlation.ToColumnMajorArray(), 0, 0.08);
    }

    [Fact]
    public void AnotherSeedFindsTheSameFit()
    {
        Series series = Named("bushfire").AsSeries();

        Assert.Equal(RobustCovariance.Fit(series).Covariance, RobustCovariance.Fit(series).Covariance);
        Close.To(
            RobustCovariance.Fit(series).Location.ToArray(),
            RobustCovariance.Fit(series, new() { Seed = 9 }).Location.ToArray(),
            1e-8
        );
    }

    [Theory]
    [InlineData(100, 100, "Column 2 is a linear combination of the columns before it")]
    [InlineData(5000, 5000, "Column 2 is a linear combination of the columns before it")]
    [InlineData(100, 60, "Column 2 follows exactly from the columns before it, or is constant, in 60 of the 100 rows. The fit is exact")]
    [InlineData(5000, 2600, "in 2600 of the 5000 rows. The fit is exact")]
    public void APlaneIsRefusedByItsColumn(int rows, int onPlane, string message)
    {
        Matrix<double> table = Simulated(rows, 4, seed: 5);

        Refusal.Says(message, () =>
            table.MapIndexed((row, j, value) => j == 2 && row < onPlane ? 7 + (0.3 * table[row, 0]) - table[row, 1] : value).Fit()
        );
    }

    [Fact]
    public void BadInputIsRefusedWithItsCause()
    {
        Matrix<double> table = Simulated(120, 3, seed: 6);

        Refusal.Says("Column 1 is constant", () => table.MapIndexed((_, j, value) => j == 1 ? 0.1 : value).Fit());
        Refusal.Says("Column 2 has one value in 80 of the 120", () => table.MapIndexed((row, j, x) => j == 2 && row % 3 > 0 ? 0 : x).Fit());
        Refusal.Says("7 rows, but a robust covariance of 3 columns needs at least 8", () => table.SubMatrix(0, 7, 0, 3).Fit());
        Refusal.Says("1 column(s), but a robust covariance takes from 2 to 50", () => table.SubMatrix(0, 120, 0, 1).Fit());
        Refusal.Says("51 column(s)", () => Simulated(120, 51, seed: 6).Fit());
        Refusal.Says("at row 4", () => table.MapIndexed((row, _, value) => row == 4 ? 1e200 : value).Fit());
        Refusal.Says("has gaps", () => RobustCovariance.Fit(
                Series.WithGaps([
                    [.. table.Column(0)],
                    [double.NaN, .. table.Column(1).Skip(1)],
                ])
            ));
        Refusal.Says("from 0.3 to 0.999", () => new RobustCovarianceOptions { Efficiency = 1 });
        Refusal.Says("one of MM, S", () => new RobustCovarianceOptions { Estimator = (CovarianceEstimator)2 });
        Assert.ThrowsAny<OperationCanceledException>(() => RobustCovariance.Fit(table.AsSeries(), new() { CancellationToken = new(true) }));
    }

    [Fact]
    public void FewRowsAndPricesGetWarnings()
    {
        Assert.Contains(Simulated(8, 3, seed: 7).Fit().Cautions, warning => warning.Kind == WarningKind.TooFewRows);
        RobustCovariance ofPrices = RobustCovariance.Fit(
            Series.FromColumns(TestData.Column("stock-indices.csv", 0), TestData.Column("stock-indices.csv", 1))
        );
        Assert.Equal([0, 1], Assert.Single(ofPrices.Cautions, warning => warning.Kind == WarningKind.NotStationary).Columns);
    }

    [Fact]
    public void ARowThatRepeatsIsNamed()
    {
        Assert.Empty(WithHolidays(20).Cautions);
        Assert.Equal([10], Assert.Single(WithHolidays(60).Cautions, warning => warning.Kind == WarningKind.DegenerateFit).Rows);
        Refusal.Says("99 of the 200 rows are the same as row 10", () => WithHolidays(99));

        static RobustCovariance WithHolidays(int count) =>
            Simulated(200, 3, seed: 8).MapIndexed((row, _, value) => row >= 10 && row < 10 + count ? 0 : value).Fit();
    }

    [Theory]
    [InlineData(3, true)]
    [InlineData(1, false)]
    public void ASecondGroupGetsAWarningWhereTheFitCouldJump(int tenths, bool warns)
    {
        Matrix<double> table = Simulated(500, 6, seed: 9).MapIndexed((row, j, x) => j == 0 && row % 10 < tenths ? 20 + (10 * x) : x);

        Assert.Equal(warns, table.Fit().Cautions.Any(warning => warning.Kind == WarningKind.ModelMisfit));
    }

    [Fact]
    public void TheTextAndTheSummaryHoldTheFit()
    {
        RobustCovariance fit = Named("stars").Fit();
        ResultSummary summary = ResultSummary.FromJson(fit.Summarize().ToJson());

        // The four giant stars of this cluster are its known outliers.
        Assert.Superset(new HashSet<int> { 10, 19, 29, 33 }, fit.Outliers.ToHashSet());
        Assert.StartsWith("Robust covariance: MM-estimate at 95% efficiency, 47 rows", fit.ToString());
        Assert.Equal((fit.Correlation[0, 1], fit.Distances[33]), (summary.Figures["correlation / 0 / 1"], summary.Figures["outlier / 33"]));
    }
}
