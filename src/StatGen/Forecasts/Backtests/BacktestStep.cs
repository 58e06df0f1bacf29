using MathNet.Numerics;
using MathNet.Numerics.RootFinding;

namespace StatGen;

/// <summary>How the forecasts of one step ahead fared in a backtest. A share is NaN where there are no trials.</summary>
public sealed class BacktestStep
{
    private readonly BacktestTrial[] _trials;
    private readonly BacktestTrial[] _bySwing;

    /// <param name="trials">In time order.</param>
    /// <param name="steps">How many steps ahead they look, from 1.</param>
    internal BacktestStep(BacktestTrial[] trials, int steps)
    {
        (_trials, _bySwing) = (trials, [.. trials.OrderBy(trial => trial.RecentSwing)]);

        // Forecasts that span some of the same rows tend to miss together, so each counts for the rows that it adds.
        IndependentTrials = trials.Select((trial, i) => i == 0 ? 1 : Math.Min(1, (double)(trial.Row - trials[i - 1].Row) / steps)).Sum();
    }

    /// <summary>Each forecast whose row lies in the series and is no gap, in time order.</summary>
    public IReadOnlyList<BacktestTrial> Trials => _trials.AsReadOnly();

    /// <summary>The share of the intervals that held.</summary>
    public double Coverage => Share(_trials, trial => trial.Held);

    /// <summary>
    /// A 95% interval for the chance that an interval holds (Clopper and Pearson, 1934). Forecasts that overlap count as fewer trials.
    /// </summary>
    public Interval CoverageInterval => new(LeastChance(Hits, Misses), 1 - LeastChance(Misses, Hits));

    /// <summary>The share of values that fell below their interval.</summary>
    public double Below => Share(_trials, trial => trial.Actual < trial.Interval.Lower);

    /// <summary>The share of values that rose above their interval.</summary>
    public double Above => Share(_trials, trial => trial.Actual > trial.Interval.Upper);

    /// <summary>The coverage on the half of the trials before which the series had changed least from row to row, over 20 rows.</summary>
    public double CalmCoverage => Share(_bySwing[..(_bySwing.Length / 2)], trial => trial.Held);

    /// <summary>The coverage on the other half.</summary>
    public double StormyCoverage => Share(_bySwing[(_bySwing.Length / 2)..], trial => trial.Held);

    /// <summary>The mean width of the intervals. Of two models that both cover, the one with the shorter intervals is the better.</summary>
    public double MeanWidth => _trials.Sum(trial => trial.Interval.Width) / _trials.Length;

    /// <summary>The mean distance between the point forecast and the value.</summary>
    public double MeanAbsoluteError => _trials.Sum(trial => Math.Abs(trial.Actual - trial.Estimate)) / _trials.Length;

    internal double IndependentTrials { get; }

    private double Hits => Coverage * IndependentTrials;

    private double Misses => (1 - Coverage) * IndependentTrials;

    /// <summary>The two-sided binomial p-value of the hypothesis that intervals hold with this chance.</summary>
    internal double PValue(double level) => 2 * Math.Min(AtLeast(Hits, Misses, level), AtLeast(Misses, Hits, 1 - level));

    /// <summary>The two-sided p-value of the hypothesis that they hold as often in stormy spells as in calm ones.</summary>
    internal double PValueOfSpells()
    {
        double error = Math.Sqrt(4 * Coverage * (1 - Coverage) / IndependentTrials);
        return SpecialFunctions.Erfc(Math.Abs(CalmCoverage - StormyCoverage) / error / Constants.Sqrt2);
    }

    private static double Share(BacktestTrial[] trials, Func<BacktestTrial, bool> counts) => (double)trials.Count(counts) / trials.Length;

    /// <summary>The binomial chance of so many successes or more.</summary>
    private static double AtLeast(double successes, double failures, double chance) =>
        successes > 0 ? SpecialFunctions.BetaRegularized(successes, failures + 1, chance) : 1;

    /// <summary>The chance of a success below which so many would be among the top 2.5%.</summary>
    private static double LeastChance(double successes, double failures) =>
        successes > 0 ? Bisection.FindRoot(chance => AtLeast(successes, failures, chance) - 0.025, 0, 1, 1e-10) : 0;
}
