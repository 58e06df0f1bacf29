using MathNet.Numerics.Statistics;

namespace StatGen.Simulations;

/// <summary>What became of the 95% intervals of one cell of a study. Shares are in percent.</summary>
internal sealed class Outcomes
{
    private readonly (Interval Interval, bool IsWarned)[] _trials;
    private readonly double _truth;

    /// <param name="series">The number of series.</param>
    /// <param name="truth">The true value.</param>
    /// <param name="run">The result on the series of this number.</param>
    /// <param name="readsWarnings">Whether to look for them, which takes time.</param>
    public Outcomes(int series, double truth, Func<int, ResamplingResult> run, bool readsWarnings = true)
    {
        (_trials, _truth) = (new (Interval, bool)[series], truth);
        Parallel.For(0, series, index =>
        {
            ResamplingResult result = run(index);
            _trials[index] = (result.Interval(0.95), readsWarnings && result.Cautions.Any(warning => warning.Kind != WarningKind.Gaps));
        });
    }

    public double Coverage => Share(trial => trial.Interval.Contains(_truth));

    /// <summary>The share whose lower end is above the truth.</summary>
    public double TruthBelow => Share(trial => _truth < trial.Interval.Lower);

    public double TruthAbove => Share(trial => _truth > trial.Interval.Upper);

    public double Warned => Share(trial => trial.IsWarned);

    public double SilentMisses => Share(trial => !trial.IsWarned && !trial.Interval.Contains(_truth));

    public double MedianWidth => _trials.Select(trial => trial.Interval.Width).Median();

    public double MeanWidth => _trials.Average(trial => trial.Interval.Width);

    /// <summary>The mean interval score: the width, plus 40 times the distance by which the interval misses.</summary>
    public double Score =>
        _trials.Average(trial =>
            trial.Interval.Width + (40 * Math.Max(0, Math.Max(trial.Interval.Lower - _truth, _truth - trial.Interval.Upper)))
        );

    /// <summary>The distance between the 2.5% and 97.5% points of a statistic's sampling distribution.</summary>
    public static double IdealWidth(double[] estimates) => estimates.Quantile(0.975) - estimates.Quantile(0.025);

    private double Share(Func<(Interval Interval, bool IsWarned), bool> holds) => 100.0 * _trials.Count(holds) / _trials.Length;
}
