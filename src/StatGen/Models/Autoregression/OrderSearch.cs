namespace StatGen.Models;

/// <summary>Chooses the order of an autoregression by an information criterion.</summary>
internal static class OrderSearch
{
    /// <summary>Keeps the system of equations small where there are many columns.</summary>
    private const int MostRegressors = 600;

    /// <summary>Each order costs a robust fit of its own, whose search grows fast with the number of lags.</summary>
    private const int HighestRobustOrder = 10;

    /// <summary>10 log10(n) as in R, or less where the series is too short for that. Regressions lose a row to each lag.</summary>
    public static int DefaultHighest(int rows, int columns, ArMethod method)
    {
        int affordable = method == ArMethod.YuleWalker && columns == 1 ? (rows - 2) / 2 : (rows - 2) / (2 * (columns + 1));
        int mostRegressors = LagRegression.IsRobust(method) ? RegressionData.MostColumns : MostRegressors;
        int highest = Math.Min((int)(10 * Math.Log10(rows)), Math.Min(affordable, mostRegressors / columns));
        return Math.Max(0, LagRegression.IsRobust(method) ? Math.Min(highest, HighestRobustOrder) : highest);
    }

    /// <summary>The penalty for a mean, the innovations' covariance and so many coefficients in each column's equation.</summary>
    public static double Penalty(OrderCriterion criterion, int coefficients, int rows, int columns = 1)
    {
        double parameters = (columns * (coefficients + 1.0)) + (columns * (columns + 1) / 2.0);
        int spare = rows - coefficients - columns - 2;
        return criterion switch
        {
            OrderCriterion.Aic => 2 * parameters,
            OrderCriterion.Aicc => spare > 0 ? 2 * parameters * rows / spare : double.PositiveInfinity,
            _ => parameters * Math.Log(rows),
        };
    }

    /// <summary>The lowest order with the least criterion, given each order's -2 log likelihood. NaN is never chosen.</summary>
    public static int Best(ReadOnlySpan<double> deviances, OrderCriterion criterion, int rows, int columns = 1)
    {
        (int best, double least) = (0, double.PositiveInfinity);
        for (int order = 0; order < deviances.Length; order++)
        {
            double score = deviances[order] + Penalty(criterion, order * columns, rows, columns);
            if (score < least)
            {
                (best, least) = (order, score);
            }
        }

        return best;
    }

    public static int Choose(Series series, ArMethod method, OrderCriterion criterion, int highest, CancellationToken cancellation) =>
        method switch
        {
            _ when ModelChecks.IsConstant(series.Column(0)) => 0,
            ArMethod.YuleWalker => ByYuleWalker(series.Column(0), criterion, highest, cancellation),
            ArMethod.LeastSquares => ByLeastSquares(series.Column(0), criterion, highest, cancellation),
            _ => ByRobustFits(series, method, criterion, highest, cancellation),
        };

    private static int ByYuleWalker(ReadOnlySpan<double> x, OrderCriterion criterion, int highest, CancellationToken cancellation)
    {
        int rows = x.Length;
        double[] correlations = new double[highest + 1],
            variances = new double[highest + 1];
        SampleAutocovariance.FillCorrelations(x, correlations, cancellation);
        DurbinLevinson.Solve(correlations, new double[highest], variances: variances, cancellation: cancellation);
        return Best([.. variances.Select(variance => rows * Math.Log(variance))], criterion, rows);
    }

    /// <summary>All orders explain the same rows, or the choice would depend on the data's units.</summary>
    private static int ByLeastSquares(ReadOnlySpan<double> x, OrderCriterion criterion, int highest, CancellationToken cancellation)
    {
        double[] centred = new double[x.Length];
        Magnitude.Standardize(x, Reductions.Mean(x), centred);
        var equations = new LagEquations(x.Length, highest, cancellation);
        if (equations.Factor(centred) is int exactOrder)
        {
            return exactOrder;
        }

        int rows = x.Length - highest;
        double[] deviances = [.. Enumerable.Range(0, highest + 1).Select(order => rows * Math.Log(equations.ResidualSquares(order)))];
        return Best(deviances, criterion, rows);
    }

    /// <summary>The robust criterion of Ronchetti (1985): every order's loss is measured at the scale of the highest.</summary>
    private static int ByRobustFits(Series series, ArMethod method, OrderCriterion criterion, int highest, CancellationToken cancellation)
    {
        ReadOnlySpan<double> x = series.Column(0);
        double[] centred = new double[x.Length];
        Magnitude.Standardize(x, Reductions.Mean(x), centred);
        highest = new LagEquations(x.Length, highest, cancellation).Factor(centred) ?? highest;

        // Each outlier costs the guard as many rows as there are lags.
        double[] median = [LagRegression.Centre(x, method)];
        while (highest > 1 && LagGuard.KeptRows(series, median, highest, method) is null)
        {
            cancellation.ThrowIfCancellationRequested();
            highest--;
        }

        LagRegression[] fits =
        [
            .. Enumerable.Range(0, highest + 1).Select(order => LagRegression.Fit(series, 0, order, method, highest, cancellation)),
        ];
        int exact = Array.FindIndex(fits, fit => fit.Scale == 0);
        if (exact >= 0)
        {
            return exact;
        }

        double[] deviances = [.. fits.Select(fit => fit.RobustDeviance(fits[^1].Scale))];
        return Best(deviances, criterion, fits[^1].Residuals.Length);
    }
}
