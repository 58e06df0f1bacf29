namespace StatGen;

public static partial class BuiltIn
{
    /// <summary>
    /// A fund's usual figures, from simple returns as fractions. <c>YearlyReturn</c> is compounded. <c>Volatility</c>, <c>SharpeRatio</c>
    /// and <c>SortinoRatio</c> are those of one period times the root of the periods in a year. <c>MaxDrawdown</c> is that of the whole
    /// series, and <c>CalmarRatio</c> is the yearly return over it.
    /// </summary>
    /// <param name="periodsPerYear">The rows in a year, such as 252 or 12.</param>
    /// <param name="riskFree">The risk-free return of one period, which is also the target of the Sortino ratio.</param>
    /// <remarks>A run refuses a return below -1, which is most likely a percentage.</remarks>
    public static VectorStatistic Performance(double periodsPerYear, double riskFree = 0)
    {
        if (Guard.Finite(periodsPerYear) <= 0)
        {
            throw Guard.Error(nameof(periodsPerYear), $"periodsPerYear must be above 0, such as 252 or 12, but is {periodsPerYear}.");
        }

        double root = Math.Sqrt(periodsPerYear);
        StatisticDefinition compounded = Own(Funds.YearlyReturnStatistic(periodsPerYear)).Definition;
        var yearlyReturn = new Statistic(compounded with { Form = new OfReturns(compounded.Form) });
        VectorStatistic table = VectorStatistic.Of(
            ("YearlyReturn", yearlyReturn),
            ("Volatility", StandardDeviation.Select(value => value * root)),
            ("SharpeRatio", SharpeRatio(riskFree).Select(value => value * root)),
            ("SortinoRatio", SortinoRatio(riskFree).Select(value => value * root)),
            ("MaxDrawdown", MaxDrawdown),
            ("CalmarRatio", VectorStatistic.Of(("Return", yearlyReturn), ("Fall", MaxDrawdown)).Select(both => both[0] / both[1]))
        );
        return new(table.Definition with { Name = Invariant.Text($"Performance({periodsPerYear})"), IsBuiltIn = true });
    }

    private static partial class Funds
    {
        /// <summary>The logarithm of a total loss is cut off where its exponential is 0 already, so that the sums stay finite.</summary>
        [Statistic]
        internal static double YearlyReturn(Empirical f, double periodsPerYear) =>
            Math.Exp(periodsPerYear * f.Mean(x => x[0] > -1 ? Math.Log(1 + x[0]) : -1e100)) - 1;
    }

    /// <summary>Refuses data that cannot be simple returns.</summary>
    private sealed class OfReturns(IStatisticForm form) : IStatisticForm
    {
        // Its table holds a drawdown too, which is the reason to give.
        public CompilerServices.IEmpiricalStatistic Lowered() => form.Lowered();

        public BoundStatistic Bind(WindowSet windows, IReadOnlyList<string> names) =>
            Array.Find(windows.Series.Values, value => value < -1) is < -1 and var loss
                ? throw Guard.Error(
                    "series",
                    $"series holds {loss}, which as a return is a loss of more than everything. "
                        + $"Returns must be fractions, such as -0.02 for a loss of 2%, so divide percentages by 100."
                )
                : form.Bind(windows, names);
    }
}
