namespace StatGen.Models;

/// <summary>The arguments of <see cref="ArimaModel.Fit"/>, in which null stands for what is to be chosen.</summary>
internal sealed record ArimaRequest(
    double[] Values,
    Series? Regressors,
    (int? P, int? D, int? Q) Order,
    (int? P, int? D, int? Q) Seasonal,
    int Period,
    bool? Drift
)
{
    private const int MostChosenDifferences = 2;

    private readonly int _gaps = Values.Count(double.IsNaN);

    public bool ChoosesOrders => Order.P is null || Order.Q is null || Seasonal.P is null || Seasonal.Q is null;

    /// <summary>The smallest model that was asked for.</summary>
    public ArimaOrders Least => new(Order.P ?? 0, Order.D ?? 0, Order.Q ?? 0, Seasonal.P ?? 0, Seasonal.D ?? 0, Seasonal.Q ?? 0, Period);

    private int MostLag => _gaps > 0 ? ModelLimits.MostArimaLagWithGaps : ModelLimits.MostLags;

    /// <summary>Refuses what no choice of the rest could fit.</summary>
    public void Check()
    {
        CheckOrders(Order, "order");
        CheckOrders(Seasonal, "seasonal");
        ModelLimits.Require(Guard.AtLeast(Period, 1, "period"), ModelLimits.MostLags, "period", "period");
        if (Period == 1 && Least.IsSeasonal)
        {
            throw Guard.Error(
                "period",
                $"A seasonal part needs a period of at least 2: the rows in a season, such as 12 for monthly data."
            );
        }

        ModelLimits.Require(Least.Count, ModelLimits.MostArmaCoefficients, "order", "The sum of the AR and MA orders");
        ModelLimits.Require(
            Least.LongestLag,
            MostLag,
            "period",
            $"The longest lag of {Least}{(_gaps > 0 ? " on a series with gaps" : "")}"
        );
        if (Drift == true && Least.D + Least.SeasonalD > 1)
        {
            throw Guard.Error("drift", $"drift is true, but the differences of {Least} remove any straight line. Leave it out.");
        }

        if (Regressors is not null && Regressors.Rows != Values.Length)
        {
            throw Guard.Error(
                "regressors",
                $"regressors has {Regressors.Rows} rows, but needs one for each of the series' {Values.Length}."
            );
        }

        if (Regressors is not null)
        {
            Guard.NoGaps(Regressors, "regressors", "a regressor");
        }

        ModelLimits.Require(Regressors?.Columns ?? 0, ModelLimits.MostArimaRegressors, "regressors", "The number of regressors");
        ModelChecks.RequireRows(Values.Length - _gaps, RowsToStart(Least), Coefficients(Least, Drift == true), Least.ToString(), _gaps);
    }

    /// <summary>Whether the series is long enough for a model, and that within the limits.</summary>
    public bool Allows(ArimaOrders orders, bool hasDrift) =>
        orders.Count <= ModelLimits.MostArmaCoefficients
        && orders.LongestLag <= MostLag
        && RowsToStart(orders) + Coefficients(orders, hasDrift) + 2 <= Values.Length - _gaps;

    /// <summary>
    /// Whether a model is allowed, and its differences neither remove a regressor nor leave a level unknown among the gaps.
    /// </summary>
    public bool CanFit(ArimaOrders orders, bool hasDrift, CancellationToken cancellation) =>
        Allows(orders, hasDrift)
        && (
            (Regressors is null && _gaps == 0) || ArimaProblem.IsIdentified(new(Values, Regressors, orders, hasDrift), orders, cancellation)
        );

    /// <summary>
    /// The smallest model that was asked for, with the differences that were left out chosen: the seasonal ones first. None is chosen that
    /// could not be fitted.
    /// </summary>
    public ArimaOrders WithDifferences(CancellationToken cancellation)
    {
        ArimaOrders orders = Least;
        if (Order.D is not null && Seasonal.D is not null)
        {
            return orders;
        }

        double[] unexplained = LessRegression(cancellation);
        int mostInAll = Drift == true ? 1 : int.MaxValue;
        if (Seasonal.D is null && orders.D < mostInAll && CanFit(orders with { SeasonalD = 1 }, Drift == true, cancellation))
        {
            orders = orders with { SeasonalD = Differences.Seasonal(unexplained, Period, cancellation) };
        }

        if (Order.D is not null)
        {
            return orders;
        }

        int most = Enumerable
            .Range(1, MostChosenDifferences)
            .Count(d => d + orders.SeasonalD <= mostInAll && CanFit(orders with { D = d }, Drift == true, cancellation));
        return orders with { D = Differences.Plain(unexplained, orders, most, cancellation) };
    }

    private static void CheckOrders((int? P, int? D, int? Q) orders, string name)
    {
        if (orders.P < 0 || orders.D < 0 || orders.Q < 0)
        {
            throw Guard.Error(name, $"{name} is {orders}, but no order can be below 0.");
        }

        ModelLimits.Require(orders.D ?? 0, ModelLimits.MostDifferences, name, "The number of differences");
        ModelLimits.Require(
            (long)(orders.P ?? 0) + (orders.Q ?? 0),
            ModelLimits.MostArmaCoefficients,
            name,
            "The sum of the AR and MA orders"
        );
    }

    /// <summary>The rows that differencing uses up, and those before the longest lag is seen.</summary>
    private static int RowsToStart(ArimaOrders orders) => orders.LostRows + Math.Max(orders.ArSpan, orders.MaSpan);

    private int Coefficients(ArimaOrders orders, bool hasDrift) => orders.Count + (hasDrift ? 1 : 0) + (Regressors?.Columns ?? 0);

    /// <summary>What the regressors leave of the series, by least squares. It is that which may need differences.</summary>
    private double[] LessRegression(CancellationToken cancellation)
    {
        if (Regressors is null)
        {
            return Values;
        }

        var regression = new ArimaProblem(Values, Regressors, new ArimaOrders(0, 0, 0), hasDrift: false, cancellation);
        return ArimaSearch.Fit(regression, new ArimaOrders(0, 0, 0)).Residuals;
    }
}
