using StatGen.Models;

namespace StatGen;

/// <summary>The text of a fit by least squares, with the figures of R's <c>summary.lm</c>.</summary>
internal static class RegressionReport
{
    public static string Of(LeastSquaresRegression fit)
    {
        LinearSolution solution = fit.Solution;
        string method = solution.FirstStage is null ? "least squares" : "two-stage least squares";
        string weighted = solution.Problem.IsWeighted ? "weighted " : "";
        string[][] rows =
        [
            ["", "estimate", "standard error", "t", "p"],
            .. solution.Coefficients.Select(coefficient => RowOf(coefficient, solution)),
        ];
        string[] lines =
        [
            Invariant.Text($"{weighted}{method}, {solution.Rows.Count} rows, with the standard errors of independent rows of one variance"),
            .. TextTable.Lines(rows),
            $"  {weighted}residuals: {Quartiles(solution)}",
            Invariant.Text($"  residual standard error {Digits.Of(fit.ResidualStandardError)} on {solution.Freedom} degrees of freedom"),
            Invariant.Text($"  R squared {fit.RSquared:0.0000}, adjusted {fit.AdjustedRSquared:0.0000}"),
            .. FTest(solution),
            .. fit.Warnings.Select(warning => $"  warning: {warning}"),
        ];
        return string.Join(Environment.NewLine, lines);
    }

    private static string[] RowOf(Contrast coefficient, LinearSolution fit)
    {
        double error = coefficient.Size * fit.Sigma;
        double t = fit.IsExact ? double.NaN : coefficient.Estimate / error;
        return [coefficient.Name, Digits.Of(coefficient.Estimate, error), Digits.Of(error), Digits.Of(t), PValue(t * t, 1, fit.Freedom)];
    }

    private static string Quartiles(LinearSolution fit)
    {
        string[] names = ["least", "lower quartile", "median", "upper quartile", "greatest"];
        double[] residuals = fit.WeightedResiduals();
        return string.Join(
            ", ",
            names.Select((name, i) => $"{name} {Digits.Of(fit.Problem.WeightUnit * Selection.Quantile(residuals, i / 4.0))}")
        );
    }

    private static string[] FTest(LinearSolution fit)
    {
        if (fit.FirstStage is { } first)
        {
            return [$"  first-stage F {Digits.Of(first.F)}"];
        }

        int slopes = fit.Problem.Data.Columns;
        double f = fit.RSquared / slopes / ((1 - fit.RSquared) / fit.Freedom);
        return slopes == 0 || fit.IsExact
            ? []
            : [Invariant.Text($"  F {Digits.Of(f)} on {slopes} and {fit.Freedom} degrees of freedom, p {PValue(f, slopes, fit.Freedom)}")];
    }

    private static string PValue(double f, int tested, int freedom) => Invariant.Text($"{Fisher.Tail(f, tested, freedom):G3}");
}
