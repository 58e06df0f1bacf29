using MathNet.Numerics.LinearAlgebra;

namespace StatGen;

/// <summary>The reasons to doubt a robust covariance that hold for its bootstrap too.</summary>
internal static class CovarianceWarnings
{
    /// <summary>With fewer rows for each column, the fit often leaves out good ones.</summary>
    private const int AmpleRows = 10;

    /// <summary>One row that makes up this share of the data shrinks the fit far more than it does a classical one.</summary>
    private const double ManyRepeats = 0.25;

    /// <summary>An MM-estimate that reaches so many times as far as its S-estimate has taken in rows of another kind.</summary>
    private const double FarReach = 2;

    /// <summary>A fit whose loss is greater by so many standard errors is no rival.</summary>
    private const double ClearlyWorse = 3;

    public static IEnumerable<Warning> Of(CovarianceSolution solution)
    {
        (int rows, int columns) = (solution.Data.Rows, solution.Columns);
        if (!solution.Initial.Converged || !solution.Fit.Converged)
        {
            yield return new(WarningKind.DegenerateFit, $"The fit did not settle in {EllipsoidSearch.MostSteps} steps.");
        }

        if (rows < AmpleRows * columns)
        {
            yield return new(
                WarningKind.TooFewRows,
                $"There are only {rows} rows for {columns} columns. With under {AmpleRows} for each, "
                    + $"a robust fit may take good rows for outliers, and its intervals hold the truth too seldom.",
                "Use fewer columns."
            );
        }
        else if (Math.Max(Reach(solution.Fit, solution.Initial), Reach(Rival(solution), solution.Initial)) is > FarReach and var reach)
        {
            yield return new(
                WarningKind.ModelMisfit,
                $"The rows seem to form groups, or have a long tail: one good fit reaches {reach:0.0} times as far as another. "
                    + $"A few rows more or less can make the estimate jump between them, which its intervals and tests do not allow for.",
                "Fit each group by itself, or take logarithms of skewed columns."
            );
        }

        if (RepeatedRow.MostCommon(solution.Data) is { Count: > 1 } repeated && repeated.Count >= ManyRepeats * rows)
        {
            yield return new(
                WarningKind.DegenerateFit,
                $"{repeated.Count} of the {rows} rows are the same as {new RowMention(repeated.First)}. "
                    + $"They shrink the fit, which then takes good rows for outliers.",
                "Leave them out if they stand for no observation, as on holidays."
            );
        }
    }

    /// <summary>The MM-estimate that is reached from the classical one, unless it is clearly worse; then the fit itself.</summary>
    private static Ellipsoid Rival(CovarianceSolution solution)
    {
        (var descent, Ellipsoid fit) = (new EllipsoidDescent(solution.Data, flats: null), solution.Fit);
        if (
            solution.IsS
            || descent.Classical() is not { } classical
            || descent.Reshape(classical.Times(fit.Size / classical.Size), solution.Loss, EllipsoidSearch.MostSteps) is not { } rival
        )
        {
            return fit;
        }

        double[] excess = [.. Losses(rival).Zip(Losses(fit), (a, b) => a - b)];
        return Reductions.Sum(excess) < ClearlyWorse * Math.Sqrt(Reductions.Dot(excess, excess)) ? rival : fit;

        IEnumerable<double> Losses(Ellipsoid ellipsoid) => solution.MeasuredBy(ellipsoid).Distances.Select(solution.Loss.Rho);
    }

    /// <summary>The most that one ellipsoid's root mean square about another's centre exceeds the other's, in any direction.</summary>
    private static double Reach(Ellipsoid outer, Ellipsoid inner)
    {
        int p = inner.Columns;
        Matrix<double> spread = CreateMatrix.Dense(p, p + 1, (i, j) => j < p ? outer.Row(i)[j] : outer.Centre[i] - inner.Centre[i]);
        return CreateMatrix.Dense(p, p, (i, j) => inner.Row(i)[j]).Solve(spread).L2Norm();
    }
}
