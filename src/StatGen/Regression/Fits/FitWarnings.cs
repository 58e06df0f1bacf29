namespace StatGen;

/// <summary>The reasons to doubt a fit by least squares.</summary>
internal static class FitWarnings
{
    /// <summary>Past this leverage, a residual keeps under a tenth of the size of its error.</summary>
    private const double MostLeverage = 0.99;

    /// <summary>Staiger and Stock's (1997) rule of thumb.</summary>
    private const double LeastFirstStageF = 10;

    /// <summary>The AR(1) coefficients below which a series, and the residuals that a fit has made calmer, are no random walk.</summary>
    private const double LeastPersistence = 0.8;
    private const double LeastPersistenceOfResiduals = 0.7;

    /// <summary>Those that hold in any order of the rows, and for any kind of standard error.</summary>
    public static IEnumerable<Warning> OfDesign(LinearSolution fit)
    {
        if (fit.IsExact)
        {
            yield return new(
                WarningKind.DegenerateFit,
                $"The fit is exact: every row lies on it, so the residuals and the standard errors are 0.",
                "Check that y was not computed from the columns of x."
            );
        }

        (int Row, double Leverage)[] decisive = [.. fit.Rows.Leverages().Index().Where(row => row.Item > MostLeverage)];
        if (decisive is [var (row, leverage), ..])
        {
            var first = new RowMention(row) { StartsSentence = true };
            string others = decisive.Length == 1 ? "" : Invariant.Text($", and {decisive.Length - 1} more are like it");
            yield return new(
                WarningKind.DominantValues,
                $"{first} has leverage {leverage:0.###}{others}. The fit passes through such a row whatever its y, "
                    + $"so no residual shows its error, and no robust error or bootstrap can judge the coefficient that it decides.",
                "Look for a dummy that marks one row, or a value of x far from all others."
            );
        }
    }

    /// <param name="f">The first stage's statistic; null in one stage.</param>
    /// <param name="allowance">What it allows for, as words that follow its value.</param>
    public static IEnumerable<Warning> OfInstruments(double? f, string allowance = "")
    {
        if (f < LeastFirstStageF)
        {
            yield return new(
                WarningKind.WeakInstruments,
                $"The instruments are weak: the first stage has F = {f:0.0#}{allowance}, below {LeastFirstStageF}. The estimate leans "
                    + $"towards that of ordinary least squares, and its intervals may cover far less than they claim.",
                "Find instruments that explain more of x, or leave out those that explain nothing."
            );
        }
    }

    /// <summary>A spurious regression (Granger and Newbold, 1974): y and some regressor wander, and the residuals still do.</summary>
    public static IEnumerable<Warning> OfRandomWalks(LinearSolution fit)
    {
        RegressionData data = fit.Problem.Data;
        if (fit.IsExact || !Wanders(data.Y))
        {
            yield break;
        }

        int[] walks = [.. Enumerable.Range(0, data.Columns).Where(column => Wanders(data.Column(column)))];
        if (walks.Length > 0 && Stationarity.Wanders(fit.Rows.Errors, CriticalPoint(1 + walks.Length), LeastPersistenceOfResiduals))
        {
            var walk = new ColumnMention(walks[0], fit.Problem.Names[^(data.Columns - walks[0])]);
            yield return new(
                WarningKind.NotStationary,
                $"The regression may be spurious: y and {walk} trend or wander, and the residuals "
                    + $"cannot be told from a random walk. Unrelated random walks seem closely related, and no error bar allows for that.",
                Remedy.InCode("Regress the changes of y on those of x, or use Cointegration.Test.")
            );
        }
    }

    /// <summary>The doubt that only the textbook errors deserve.</summary>
    public static IEnumerable<Warning> OfDependence(LinearSolution fit)
    {
        double rho = DataWarnings.FirstAutocorrelation(fit.Rows.Errors);
        if (Math.Abs(rho) * Math.Sqrt(fit.Rows.Count) > DataWarnings.Plain)
        {
            yield return new(
                WarningKind.DependenceIgnored,
                $"The residuals are plainly dependent (autocorrelation {rho:0.00} at lag 1), "
                    + $"but StandardErrors and the report take the rows to be independent.",
                Remedy.InCode("Use Bootstrap.")
            );
        }
    }

    private static bool Wanders(ReadOnlySpan<double> series)
    {
        double[] scaled = new double[series.Length];
        Magnitude.Standardize(series, series[0], scaled);
        return Stationarity.Wanders(scaled, CriticalPoint(1), LeastPersistence);
    }

    /// <summary>The 1% point of Engle and Granger's test on so many series. Up to six it is within 0.03 of MacKinnon's (2010).</summary>
    private static double CriticalPoint(int series) => -Math.Sqrt(8.6 + (3.2 * series));
}
