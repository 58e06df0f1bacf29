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

    /// <summary>Fits the rows from the first on, which must have all its lags. Fits from the same first row use the same rows.</summary>
    public static LagRegression Fit(Series series, int column, int order, ArMethod method, int firstRow, CancellationToken cancellation)
    {
        int rows = series.Rows - firstRow,
            count = order * series.Columns;
        ModelLimits.RequireRoom(rows, count);
        double[] centres = [.. Enumerable.Range(0, series.Columns).Select(source => Centre(series.Column(source), method))];
        double[] lags = new double[rows * count],
            y = new double[rows];
        TensorPrimitives.Subtract(series.Column(column)[firstRow..], centres[column], y);
        for (int i = 0; i < count; i++)
        {
            cancellation.ThrowIfCancellationRequested();
            (int earlier, int source) = Math.DivRem(i, series.Columns);
            ReadOnlySpan<double> lagged = series.Column(source).Slice(firstRow - 1 - earlier, rows);
            TensorPrimitives.Subtract(lagged, centres[source], lags.AsSpan(i * rows, rows));
        }

        var plain = LeastSquares.Fit(lags, y, intercept: true, cancellation);
        if (plain.CollinearColumn is not null)
        {
            throw Collinear(order);
        }

        if (!IsRobust(method))
        {
            double size = Math.Abs(TensorPrimitives.MaxMagnitude(series.Column(column)));
            bool isExact = Rounding.IsConstant([0, TensorPrimitives.MaxMagnitude<double>(plain.Residuals)], source: size * (1 + count));
            return isExact ? Exact(plain) : From(plain);
        }

        int[]? keptRows = LagGuard.KeptRows(series, centres, firstRow, method);
        return FitRobustly(new RegressionData(lags, rows, count, y), keptRows, cancellation);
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

    /// <summary>The residuals of an exact fit by least squares are rounding, which no check or forecast should take for noise.</summary>
    public static void ClearIfExact(Span<double> residuals, ArMethod method, double scale)
    {
        if (method == ArMethod.LeastSquares && scale == 0)
        {
            residuals.Clear();
        }
    }

    private static LagRegression Exact(LeastSquares fit)
    {
        Warning exact = new(
            WarningKind.NoVariation,
            $"The fit is exact: each row follows from those before it, so the model has no noise."
        );
        return new(fit.Coefficients[0], fit.Coefficients[1..], Scale: 0, new double[fit.Residuals.Length], [exact]);
    }

    private static LagRegression From(LeastSquares fit)
    {
        double[] standard = new double[fit.Residuals.Length];
        double unit = Magnitude.Standardize(fit.Residuals, 0, standard);
        double scale = unit * Math.Sqrt(Reductions.Dot(standard, standard) / (standard.Length - fit.Coefficients.Length));
        return new(fit.Coefficients[0], fit.Coefficients[1..], scale, fit.Residuals, []);
    }

    /// <summary>Fits the kept rows, or all of them where those cannot determine the coefficients.</summary>
    private static LagRegression FitRobustly(RegressionData data, int[]? keptRows, CancellationToken cancellation)
    {
        RegressionData? kept = keptRows is null ? null : data.Subset(keptRows);
        RegressionData fitted = kept is not null && HasIndependentColumns(kept, cancellation) ? kept : data;
        var fit = MMRegression.Fit(fitted, new() { CancellationToken = cancellation });
        Warning[] warnings = [.. Doubts(fit, isGuarded: fitted == kept)];
        return new(fit.Coefficients[0], [.. fit.Coefficients.Skip(1)], fit.Scale, fit.Residuals.ToArray(), warnings);
    }

    private static bool HasIndependentColumns(RegressionData data, CancellationToken cancellation) =>
        LeastSquares.Fit(data.X, data.Y, intercept: true, cancellation).CollinearColumn is null;

    private static IEnumerable<Warning> Doubts(MMRegression fit, bool isGuarded)
    {
        if (fit.IsExactFit)
        {
            yield return new(WarningKind.DegenerateFit, $"Most rows obey the robust fit exactly, so its innovation variance is 0.");
        }

        if (!fit.Converged)
        {
            yield return new(WarningKind.NotConverged, $"The robust fit did not converge.", "Try a lower order.");
        }

        if (!isGuarded)
        {
            yield return new(
                WarningKind.DegenerateFit,
                $"Too few rows are free of outlying lags, so all rows were fitted, and outliers may pull the coefficients towards zero."
            );
        }
    }
}
