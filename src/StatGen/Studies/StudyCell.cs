namespace StatGen.Studies;

/// <summary>How one estimator did in one scenario. Series on which it failed stay out of every figure.</summary>
public sealed class StudyCell
{
    internal StudyCell(Scenario scenario, StudyEstimator estimator, double[] values, Interval[] intervals, string? firstFailure)
    {
        (Scenario, Estimator, Truth, Estimates, FirstFailure) = (scenario.Name, estimator.Name, scenario.Truth, values, firstFailure);
        double[] errors = [.. values.Where(double.IsFinite).Select(value => value - Truth)],
            squares = Array.ConvertAll(errors, error => error * error);
        Failures = values.Length - errors.Length;
        (MeanBias, MedianBias) = (MonteCarloValue.MeanOf(errors), MonteCarloValue.MedianOf(errors));
        (MeanSquaredError, MedianSquaredError) = (MonteCarloValue.MeanOf(squares), MonteCarloValue.MedianOf(squares));

        intervals = Array.FindAll(intervals, interval => !double.IsNaN(interval.Lower));
        double[] widths = Array.ConvertAll(intervals, interval => interval.Width);
        IntervalCount = intervals.Length;
        Coverage = MonteCarloValue.MeanOf(Array.ConvertAll(intervals, interval => interval.Contains(Truth) ? 1.0 : 0));
        (MeanWidth, MedianWidth) = (MonteCarloValue.MeanOf(widths), MonteCarloValue.MedianOf(widths));
    }

    /// <summary>The scenario's name.</summary>
    public string Scenario { get; }

    /// <summary>The estimator's name.</summary>
    public string Estimator { get; }

    /// <summary>The true value.</summary>
    public double Truth { get; }

    /// <summary>The estimate on each series, in order. A failure keeps its place as NaN.</summary>
    public ReadOnlyMemory<double> Estimates { get; }

    /// <summary>The number of series on which the estimator failed.</summary>
    public int Failures { get; }

    /// <summary>Why it failed on the first of them; null if there is none.</summary>
    public string? FirstFailure { get; }

    /// <summary>The number of series for which it gave an interval. Coverage and widths are over these.</summary>
    public int IntervalCount { get; }

    /// <summary>The mean of estimate - truth.</summary>
    public MonteCarloValue MeanBias { get; }

    /// <summary>The median of estimate - truth.</summary>
    public MonteCarloValue MedianBias { get; }

    /// <summary>The mean of (estimate - truth)^2.</summary>
    public MonteCarloValue MeanSquaredError { get; }

    /// <summary>The median of (estimate - truth)^2.</summary>
    public MonteCarloValue MedianSquaredError { get; }

    /// <summary>The share of intervals that hold the truth, from 0 to 1.</summary>
    public MonteCarloValue Coverage { get; }

    /// <summary>The intervals' mean width.</summary>
    public MonteCarloValue MeanWidth { get; }

    /// <summary>The intervals' median width.</summary>
    public MonteCarloValue MedianWidth { get; }

    /// <summary>The names and the main figures, on one line.</summary>
    public override string ToString() =>
        $"{Scenario}, {Estimator}: bias {MeanBias}, mean squared error {MeanSquaredError}"
        + (IntervalCount > 0 ? $", coverage {Coverage}, median width {MedianWidth}" : "");
}
