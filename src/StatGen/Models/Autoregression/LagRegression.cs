using System.Numerics.Tensors;
using StatGen.Robust;

namespace StatGen.Models;

/// <summary>The regression of one column on an intercept and the lags of all columns, each taken about its <see cref="Centre"/>.</summary>
/// <param name="Drift">The intercept.</param>
/// <param name="Slopes">Those of every column at lag 1, then at lag 2, and so on.</param>
/// <param name="Scale">The estimated standard deviation of the errors.</param>
/// <param name="Residuals">One for each fitted row.</param>
/// <param name="Warnings">Reasons to doubt the fit.</param>
internal sealed record LagRegression(double Drift, double[] Slopes, double Scale, double[] Residuals, Warning[] Warnings)
{
    /// <summary>The loss of the MM fit.</summary>
    public static Bisquare Loss { get; } = Bisquare.WithEfficiency(0.95);

    public static bool IsRobust(ArMethod method) => method is ArMethod.Robust or ArMethod.MM;

    /// <summary>A level in the midst of the data, which in a robust fit no outlier may move.</summary>
    public static double Centre(ReadOnlySpan<double> x, ArMethod method) =>
        IsRobust(method) ? Selection.Median(x.ToArray()) : Reductions.Mean(x);

    public static ArgumentException Collinear(int order) =>
        Guard.Error(
            nameof(order),
            $"order is {order}, but so many lags of series are collinear: it is explosive or free of noise, "
                + $"and fewer lags fit it exactly. Lower the order."
        );

    /// <summary>
    /// Fits the rows from the first on, which by default is the first that has all its lags. Fits from the same first row use the same
    /// rows.
    /// </summary>
    public static LagRegression Fit(Series series, int column, int order, ArMethod method, int? firstRow = null)
    {
        int first = firstRow ?? order,
            rows = series.Rows - first,
            count = order * series.Columns;
        ModelChecks.RequireRoom(rows, count);
        double[] centres = [.. Enumerable.Range(0, series.Columns).Select(source => Centre(series.Column(source), method))];
        double[] lags = new double[rows * count],
            y = new double[rows];
        TensorPrimitives.Subtract(series.Column(column)[first..], centres[column], y);
        for (int i = 0; i < count; i++)
        {
            (int earlier, int source) = Math.DivRem(i, series.Columns);
            TensorPrimitives.Subtract(series.Column(source).Slice(first - 1 - earlier, rows), centres[source], lags.AsSpan(i * rows, rows));
        }

        var plain = LeastSquares.Fit(lags, y);
        return plain.CollinearColumn is not null ? throw Collinear(order)
            : IsRobust(method) ? FitRobustly(new RegressionData(lags, rows, count, y), LagGuard.KeptRows(series, centres, first, method))
            : From(plain);
    }

    /// <summary>
    /// The robust stand-in for -2 log likelihood. Its differences between nested models are chi-squared under normal errors.
    /// </summary>
    public double RobustDeviance(double scale)
    {
        // E[psi'] / E[psi^2] at the standard normal, for this loss.
        const double Calibration = 1.253659;
        return Calibration * Loss.Tuning * Loss.Tuning / 3 * Loss.Sums(Residuals, scale).Rho;
    }

    private static LagRegression From(LeastSquares fit)
    {
        double[] standard = new double[fit.Residuals.Length];
        double unit = Magnitude.Standardize(fit.Residuals, 0, standard);
        double scale = unit * Math.Sqrt(Reductions.Dot(standard, standard) / (standard.Length - fit.Coefficients.Length));
        return new(fit.Coefficients[0], fit.Coefficients[1..], scale, fit.Residuals, []);
    }

    /// <summary>Fits the kept rows, or all of them where those cannot determine the coefficients.</summary>
    private static LagRegression FitRobustly(RegressionData data, int[]? keptRows)
    {
        RegressionData? kept = keptRows is null ? null : data.Subset(keptRows);
        bool isGuarded =
            kept is not null
            && LeastSquares.Fit([.. Enumerable.Range(0, kept.Columns).SelectMany(j => kept.Column(j).ToArray())], kept.Y).CollinearColumn
                is null;
        var fit = MMRegression.Fit(isGuarded ? kept! : data, null);
        (bool Applies, Warning Warning)[] warnings =
        [
            (
                fit.IsExactFit,
                new Warning(WarningKind.DegenerateFit, $"Most rows obey the robust fit exactly, so its innovation variance is 0.")
            ),
            (!fit.Converged, new Warning(WarningKind.NotConverged, $"The robust fit did not converge.", "Try a lower order.")),
            (
                !isGuarded,
                new Warning(
                    WarningKind.DegenerateFit,
                    $"Too few rows are free of outlying lags, so all rows were fitted, and outliers may pull the coefficients towards zero."
                )
            ),
        ];
        return new(
            fit.Coefficients[0],
            [.. fit.Coefficients.Skip(1)],
            fit.Scale,
            fit.Residuals.ToArray(),
            [.. warnings.Where(warning => warning.Applies).Select(warning => warning.Warning)]
        );
    }
}
