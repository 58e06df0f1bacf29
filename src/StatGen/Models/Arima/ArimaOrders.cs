namespace StatGen.Models;

/// <summary>The orders of ARIMA(p, d, q)(P, D, Q)[period].</summary>
internal readonly record struct ArimaOrders(int P, int D, int Q, int SeasonalP = 0, int SeasonalD = 0, int SeasonalQ = 0, int Period = 1)
{
    /// <summary>The number of AR and MA coefficients. They are always laid out in the order p, q, P, Q.</summary>
    public int Count => P + Q + SeasonalP + SeasonalQ;

    public Range Ar => ..P;

    public Range Ma => P..(P + Q);

    public Range SeasonalAr => (P + Q)..(P + Q + SeasonalP);

    public Range SeasonalMa => (P + Q + SeasonalP)..Count;

    /// <summary>The longest AR lag, once the seasonal part is multiplied out.</summary>
    public int ArSpan => P + (SeasonalP * Period);

    public int MaSpan => Q + (SeasonalQ * Period);

    /// <summary>The rows that differencing uses up.</summary>
    public int LostRows => D + (SeasonalD * Period);

    /// <summary>How far back the model's equation reaches, differences included.</summary>
    public int LongestLag => Math.Max(ArSpan + LostRows, MaSpan);

    public bool IsSeasonal => SeasonalP + SeasonalD + SeasonalQ > 0;

    public bool IsMa(int coefficient) => coefficient >= P + Q + SeasonalP || (coefficient >= P && coefficient < P + Q);

    /// <summary>The delta in y[t] = w[t] + delta[0] y[t - 1] + ..., which sums the differences w back to levels.</summary>
    public double[] Summation()
    {
        double[] delta = [];
        foreach (int lag in Enumerable.Repeat(1, D).Concat(Enumerable.Repeat(Period, SeasonalD)))
        {
            double[] longer = new double[delta.Length + lag];
            LagPolynomial.Multiply(delta, [1], lag, longer);
            delta = longer;
        }

        return delta;
    }

    /// <summary>Differences the values in place, and returns the part that holds the result.</summary>
    public Span<double> Difference(Span<double> values)
    {
        for (int pass = 0; pass < D + SeasonalD; pass++)
        {
            int lag = pass < D ? 1 : Period;
            for (int t = lag; t < values.Length; t++)
            {
                values[t - lag] = values[t] - values[t - lag];
            }

            values = values[..Math.Max(0, values.Length - lag)];
        }

        return values;
    }

    public override string ToString() =>
        Invariant.Text($"ARIMA({P}, {D}, {Q})") + (IsSeasonal ? Invariant.Text($"({SeasonalP}, {SeasonalD}, {SeasonalQ})[{Period}]") : "");
}
