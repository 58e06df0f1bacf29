namespace StatGen.Models;

/// <summary>What every model checks in its data and its fit, and the words for what it finds.</summary>
internal static class ModelChecks
{
    public static readonly Warning Constant = NoVariation("The series");

    public static Warning NoVariation(string subject) =>
        new(WarningKind.NoVariation, $"{subject} is constant, or varies by rounding alone, so the model has no dynamics and no noise.");

    public static Warning NotConverged(string? advice) =>
        new(
            WarningKind.NotConverged,
            $"The likelihood's maximum was not reached, and the coefficients are the best that were met.",
            advice
        );

    /// <summary>Each equation must keep a degree of freedom, after its coefficients, its mean and the rows lost to lags.</summary>
    public static void RequireRows(int rows, long lost, long coefficients, string model, int gaps = 0)
    {
        long needed = lost + coefficients + 2;
        if (rows < needed)
        {
            string besideGaps = gaps > 0 ? Invariant.Text($" beside its {gaps} gaps") : "";
            throw Guard.Error(
                "series",
                $"series is too short for {model}: it has {rows} rows{besideGaps}, and that model needs at least {needed}. "
                    + $"Lower the order, or use more data."
            );
        }
    }

    /// <summary>The order to fit, or the highest to try, once the arguments that all autoregressions share are checked.</summary>
    public static int HighestOrder(int? order, int? maxOrder, ArMethod method, OrderCriterion criterion, int byDefault)
    {
        Guard.Defined(method);
        Guard.Defined(criterion);
        if (order is not null && maxOrder is not null)
        {
            throw Guard.Error(
                nameof(maxOrder),
                $"maxOrder ({maxOrder}) bounds the search for an order, so it cannot go with a given order ({order})."
            );
        }

        int most = LagRegression.IsRobust(method) ? RegressionData.MostColumns : ModelLimits.MostLags;
        return CheckOrder(order ?? maxOrder ?? byDefault, order is null ? nameof(maxOrder) : nameof(order), most);
    }

    public static int CheckOrder(int order, string name, int most = ModelLimits.MostLags)
    {
        ModelLimits.Require(Guard.AtLeast(order, 0, name), most, name, name);
        return order;
    }

    public static bool IsConstant(ReadOnlySpan<double> x) => Rounding.IsConstant(x);

    /// <summary>
    /// Warns of a fit that is not stationary, or of data that are not although the fit is. Yule-Walker and the
    /// likelihood force a stationary fit on any data, so a small unconstrained fit gives the second opinion.
    /// </summary>
    public static void WarnIfUnstable(Series series, double radius, List<Warning> warnings)
    {
        if (radius >= LagPolynomial.StationaryRadius)
        {
            warnings.Add(
                new Warning(
                    WarningKind.NotStationary,
                    $"The fitted model is not stationary: its largest inverse root is {radius:F4}, so shocks never die out.",
                    "Difference the series, or take logarithms if it is explosive."
                )
            );
            return;
        }

        for (int column = 0; column < series.Columns; column++)
        {
            double free = UnconstrainedRadius(series.Column(column));
            Phrase subject = series.Columns == 1 ? (Phrase)$"The series" : $"{new ColumnMention(column)}";
            if (free > Math.Max(0.9, 1 - (5.0 / series.Rows)))
            {
                string kind = free > 1 + (1.0 / series.Rows) ? "explosive" : "close to a unit root";
                warnings.Add(
                    new Warning(
                        WarningKind.NotStationary,
                        $"{subject} looks {kind} (least squares finds an inverse root of {free:F4}). "
                            + $"The fitted model is stationary and will understate the uncertainty.",
                        "Difference the series, or take logarithms."
                    )
                );
            }
        }
    }

    /// <summary>Says which column the warnings are about, where there are several.</summary>
    public static IEnumerable<Warning> OfColumn(IEnumerable<Warning> warnings, int column, int columns) =>
        columns == 1 ? warnings : warnings.Select(warning => warning.About($"{new ColumnMention(column)}"));

    public static string List(IEnumerable<double> values) =>
        values.Any() ? string.Join(", ", values.Select(value => Invariant.Text($"{value:G5}"))) : "none";

    public static string Report(IEnumerable<string> lines, IEnumerable<Warning> warnings) =>
        string.Join(Environment.NewLine + "  ", lines.Concat(warnings.Select(warning => "Warning: " + warning)));

    public static string Describe(ArMethod method, OrderCriterion? criterion) =>
        method switch
        {
            ArMethod.YuleWalker => "Yule-Walker",
            ArMethod.LeastSquares => "least squares",
            ArMethod.Robust => "guarded MM-regression",
            _ => "MM-regression",
        } + Describe(criterion);

    public static string Describe(OrderCriterion? criterion) =>
        criterion switch
        {
            null => "",
            OrderCriterion.Aic => ", order by AIC",
            OrderCriterion.Aicc => ", order by AICc",
            _ => ", order by BIC",
        };

    /// <summary>Two lags are enough, since one root or one complex pair outgrows the others.</summary>
    private static double UnconstrainedRadius(ReadOnlySpan<double> x)
    {
        const int RowsALag = 6;
        double[] centred = new double[x.Length];
        Magnitude.Standardize(x, Reductions.Mean(x), centred);
        for (int order = Math.Min(2, x.Length / RowsALag); order > 0; order--)
        {
            double[] phi = new double[order];
            if (!double.IsNaN(new LagEquations(x.Length, order).Solve(centred, phi)))
            {
                return LagPolynomial.Radius(phi);
            }
        }

        return 0;
    }
}
