namespace StatGen.Studies;

internal sealed class GarchProcess(double omega, double alpha, double beta, double mean) : RandomProcess(mean)
{
    /// <summary>The burn-in ends when this share of the starting variance is left, or after the most steps.</summary>
    private const double Forgotten = 1e-6;
    private const int LongestBurnIn = 100_000;

    public override string ToString() => Invariant.Text($"GARCH({omega}, {alpha}, {beta})");

    private protected override double Autocovariance(int lag) => lag == 0 ? omega / (1 - (alpha + beta)) : 0;

    private protected override void Run(Span<double> x, ref RandomStream stream, CancellationToken cancellation)
    {
        double variance = Autocovariance(0);
        double stepsToForget = Math.Ceiling(Math.Log(Forgotten) / Math.Log(alpha + beta));
        for (int t = -(int)Math.Min(stepsToForget, LongestBurnIn); t < x.Length; t++)
        {
            cancellation.ThrowIfCancellationRequested();

            double shock = Math.Sqrt(variance) * stream.NextNormal();
            if (t >= 0)
            {
                shock = x[t] += shock;
            }

            variance = omega + (alpha * shock * shock) + (beta * variance);
        }
    }
}
