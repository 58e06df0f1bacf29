using StatGen.Models;
using StatGen.Robust;

namespace StatGen.Hypotheses;

/// <summary>The test for a break in the coefficients of a regression. Its windows are the residuals, as in the fit's bootstrap.</summary>
internal static class CoefficientBreak
{
    public static BreakTestResult Of(LeastSquaresRegression fit, string? coefficient, Scheme? scheme, ResamplingOptions? options)
    {
        LinearSolution solution = fit.Solution;
        int? only = PlaceOf(coefficient, fit.Names);
        return BreakTest.Run(
            () => new CoefficientStatistic(solution.Rows, solution.Coefficients, WindowsOf(solution.WeightedResiduals())),
            fit.Names.Count,
            scheme,
            options,
            FitWarnings.OfDesign(solution).Concat(FitWarnings.OfInstruments(solution.FirstStage?.F)),
            only
        );
    }

    public static BreakTestResult Of(RobustRegression fit, string? coefficient, Scheme? scheme, ResamplingOptions? options)
    {
        string[] names = fit.CoefficientNames;
        int? only = PlaceOf(coefficient, names);
        return BreakTest.Run(
            () => RegressionStatistic.Of(fit, WindowsOf(fit.WeightedResiduals), names),
            names.Length,
            scheme,
            options,
            fit.FitWarnings,
            only
        );
    }

    private static WindowSet WindowsOf(double[] residuals) =>
        new(new Series(residuals, residuals.Length, 1) { Subject = "The series of residuals" }, 1, 1);

    private static int? PlaceOf(string? coefficient, IReadOnlyList<string> names)
    {
        if (coefficient is null)
        {
            return null;
        }

        return names.ToList().IndexOf(coefficient) is >= 0 and var place
            ? place
            : throw Guard.Error(nameof(coefficient), $"There is no coefficient \"{coefficient}\". The fit has {string.Join(", ", names)}.");
    }
}
