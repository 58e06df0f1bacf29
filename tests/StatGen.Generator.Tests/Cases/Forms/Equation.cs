public static partial class Stats
{
    [Statistic]
    public static void Huber(Window x, ReadOnlySpan<double> theta, Span<double> psi, double k) => psi[0] = Math.Clamp(x[0] - theta[0], -k, k);
}

public static class Check
{
    public static object[] All => [Stats.HuberStatistic([0.0], 1.345)];
}
