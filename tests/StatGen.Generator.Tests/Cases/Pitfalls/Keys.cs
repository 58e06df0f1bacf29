using System.Collections.Generic;
using System.Collections.Immutable;

public sealed record Mix(double[] Weights, double Cap)
{
    public double Of(Window x) => Math.Min(Weights[0] * x[0], Cap);
}

public record struct Leg(int Column, double Weight);

public abstract record Payoff;

public sealed record Call(double Strike) : Payoff;

public sealed class Hidden(double level)
{
    public double Above(double value) => value - level;
}

public static partial class Check
{
    private static readonly double[] Taps = [0.5, 0.3];
    private static readonly Kernel Stored = x => x[0] * x[0];

    public static object[] All =>
    [
        CovariancesStatistic.WithColumns(3).WithOutputs(9), InLocalsStatistic(2), RescaledStatistic(5, -1), NormalisedStatistic([1, 3]), ReusedStatistic,
        LegsStatistic([new(0, 0.5), new(1, -2)], [1, 2]), MethodOfARecordStatistic(new([2], 7)), StaticsStatistic, OtherKeysStatistic("ab", null, new double[,] { { 2 } }),
        ArgumentWithHiddenStateStatistic(new(1)), SlowSubtypesStatistic([new Call(2), new Call(3)]), SlowOtherBranchStatistic, SlowCountStatistic, SlowAssignedInCallStatistic,
        SlowQuantilesStatistic, SlowBisectionStatistic,
    ];

    [Statistic(Columns = 2, Outputs = 4)] // keyed
    public static void Covariances(Empirical f, Span<double> result)
    {
        int k = f[0].Columns;
        for (int i = 0; i < k; i++)
        {
            for (int j = 0; j < k; j++)
            {
                result[i * k + j] = f.Covariance(x => x[0, i], x => x[0, j]);
            }
        }
    }

    [Statistic(Dimension = 2)] // table, table, keyed
    public static double InLocals(Empirical f, double scale)
    {
        Kernel rise = x => scale * (x[1] - x[0]), level = x => { return x[0]; };
        Func<double, double> square = v => v * v;
        double mean = f.Mean(rise);
        return f.Covariance(rise, level) + f.Mean(x => square(rise(x) - mean)) * square(2);
    }

    [Statistic] // keyed
    public static double Rescaled(Empirical f, double percent, int power)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(percent);
        percent /= 100;
        if (power < 0)
        {
            power = 2;
        }

        return f.Mean(x => Math.Pow(x[0] - percent, power));
    }

    [Statistic(Columns = 2)] // keyed
    public static double Normalised(Empirical f, double[] weights)
    {
        double total = 0;
        foreach (double weight in weights)
        {
            total += weight;
        }

        return f.Variance(x => (weights[0] * x[0, 0] + weights[1] * x[0, 1]) / total);
    }

    // The same variable holds another value at each call.
    [Statistic] // keyed, keyed
    public static double Reused(Empirical f)
    {
        (double Shift, double Scale) by = (1, 2);
        double first = f.Mean(x => Math.Abs(x[0] - by.Shift) * by.Scale);
        by.Shift = 3;
        return first - f.Mean(x => Math.Abs(x[0] - by.Shift) * by.Scale);
    }

    [Statistic(Columns = 2)] // keyed, table
    public static double Legs(Empirical f, List<Leg> legs, ImmutableArray<double> scales)
    {
        double sum = 0;
        foreach (Leg leg in legs)
        {
            sum += f.Variance(x => leg.Weight * x[0, leg.Column]);
        }

        return sum + f.Mean(x => scales[1] * legs[0].Weight * x[0]);
    }

    [Statistic] // table, table
    public static double MethodOfARecord(Empirical f, Mix mix) => f.Mean(mix.Of) + f.Variance(x => mix.Of(x) * mix.Cap);

    [Statistic(Dimension = 2)] // keyed, table
    public static double Statics(Empirical f) => f.Variance(x => Taps[0] * x[0] + Taps[1] * x[1]) + f.Mean(Stored);

    [Statistic] // keyed
    public static double OtherKeys(Empirical f, string name, double? cap, double[,] grid)
    {
        (string text, double? limit, double[,] cells, decimal price, bool isOn, Index row) = (name, cap, grid, 1.5m, true, ^1);
        return f.Mean(x => isOn ? text.Length * Math.Min(x[row], limit ?? 4) * cells[0, 0] * (double)price : 0);
    }

    [Statistic] // table
    public static double ArgumentWithHiddenState(Empirical f, Hidden hidden) => f.Mean(x => hidden.Above(x[0]));

    // The fields of the base type would give both payoffs one key.
    [Statistic] // loop
    public static double SlowSubtypes(Empirical f, Payoff[] payoffs)
    {
        double sum = 0;
        foreach (Payoff payoff in payoffs)
        {
            sum += f.Mean(x => Math.Max(x[0] - ((Call)payoff).Strike, 0));
        }

        return sum;
    }

    // Some replicates meet a key that the data did not.
    [Statistic(Dimension = 3)] // table, keyed, keyed
    public static double SlowOtherBranch(Empirical f)
    {
        int lag = 1;
        return f.Mean(x => x[0] - x[2]) > 0 ? f.Mean(x => x[lag]) : f.Variance(x => x[lag + 1]);
    }

    [Statistic] // loop
    public static double SlowCount(Empirical f)
    {
        int n = f.Count;
        return f.Mean(x => Math.Min(x[0], n / 20.0));
    }

    [Statistic] // written
    public static double SlowAssignedInCall(Empirical f)
    {
        double p = 0;
        return f.Quantile(x => x[0] * p, p = 0.3);
    }

    [Statistic(Dimension = 2, Outputs = 2)] // keyed, keyed
    public static void SlowQuantiles(Empirical f, Span<double> result)
    {
        for (int row = 0; row < 2; row++)
        {
            result[row] = f.Quantile(x => x[row], 0.2 + 0.1 * row) - f.TailMean(p: 0.25, kernel: x => -x[row]);
        }
    }

    [Statistic] // loop
    public static double SlowBisection(Empirical f)
    {
        double low = 0, high = 8;
        for (int step = 0; step < 6; step++)
        {
            double middle = (low + high) / 2;
            if (f.Mean(x => x[0] < middle ? 1 : 0) < 0.3) low = middle; else high = middle;
        }

        return low;
    }
}
