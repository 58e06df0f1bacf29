namespace StatGen;

/// <summary>One forecast of a backtest, beside what happened.</summary>
public sealed record BacktestTrial
{
    internal BacktestTrial(int row, double estimate, Interval interval, double actual) =>
        (Row, Estimate, Interval, Actual) = (row, estimate, interval, actual);

    /// <summary>The row that was forecast, from 0.</summary>
    public int Row { get; }

    /// <summary>The point forecast.</summary>
    public double Estimate { get; }

    /// <summary>The prediction interval.</summary>
    public Interval Interval { get; }

    /// <summary>The series' value there or, for a forecast of sums, its sum up to there.</summary>
    public double Actual { get; }

    /// <summary>Whether the interval held it.</summary>
    public bool Held => Interval.Contains(Actual);

    /// <summary>Each property with its value, the same in every culture.</summary>
    public override string ToString() => RecordText.Of(nameof(BacktestTrial), PrintMembers);

    /// <summary>The mean size of the series' changes over the 20 rows before the forecast was made.</summary>
    internal double RecentSwing { get; init; }
}
