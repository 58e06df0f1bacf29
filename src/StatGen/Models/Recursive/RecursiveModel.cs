namespace StatGen.Models;

/// <summary>
/// A model that you have fitted yourself: X[t] = g(the past, e[t]), with independent shocks e. It runs on draws of its residuals, in
/// <see cref="Scheme.Recursive"/> and in forecasts.
/// </summary>
public sealed class RecursiveModel
{
    private readonly Warning[] _cautions;

    private RecursiveModel(string name, ReadOnlySpan<double> series, int order, Recursion recursion, double[] pool)
    {
        (Name, Observed, Order, Recursion, Pool) = (name, series.ToArray(), order, recursion, pool);
        MeanShock = Reductions.Mean(pool);
        _cautions = [.. RecursionChecks.Of(this)];
    }

    /// <summary>The number of past values that a step reads.</summary>
    public int Order { get; }

    /// <summary>The values that shocks are drawn from. The last belongs to the last row.</summary>
    public IReadOnlyList<double> Residuals => Pool.AsReadOnly();

    /// <summary>Reasons to doubt the model, each with its kind. Its bootstraps and forecasts carry them too.</summary>
    public IReadOnlyList<Warning> Cautions => [.. _cautions];

    /// <summary>The text of each of the <see cref="Cautions"/>.</summary>
    public IReadOnlyList<string> Warnings => Warning.Texts(Cautions);

    internal string Name { get; }

    internal double[] Observed { get; }

    internal Recursion Recursion { get; }

    internal double[] Pool { get; }

    internal double MeanShock { get; }

    internal int FirstResidualRow => Observed.Length - Pool.Length;

    /// <summary>A model from its recursion and its residuals.</summary>
    /// <param name="series">The data that it was fitted to, in one column.</param>
    /// <param name="order">The number of past values, and of past shocks, that a step reads.</param>
    /// <param name="recursion">One step.</param>
    /// <param name="residuals">
    /// The shocks that give the series back, the last of them at its last row. They are drawn as they are, so centre them if they are
    /// added.
    /// </param>
    /// <exception cref="ArgumentException">
    /// The series has gaps or too few rows, there are more residuals than rows or fewer than two, or one is not finite.
    /// </exception>
    public static RecursiveModel Create(Series series, int order, Recursion recursion, ReadOnlySpan<double> residuals)
    {
        ArgumentNullException.ThrowIfNull(recursion);
        ReadOnlySpan<double> x = Checked(series, order);
        Guard.InRange(residuals.Length, 2, x.Length, "residuals.Length");
        Guard.AllFinite(residuals);
        return new("your own model", x, order, recursion, residuals.ToArray());
    }

    /// <summary>A model whose shocks are added to a mean: X[t] = m(the past) + e[t]. Its residuals are worked out, and centred.</summary>
    /// <param name="series">The data that it was fitted to, in one column.</param>
    /// <param name="order">The number of past values that the mean reads.</param>
    /// <param name="mean">The mean of the next value, from those before it, the oldest first. Several threads call it at once.</param>
    /// <exception cref="ArgumentException">The series has gaps or too few rows, or the mean is not finite on it.</exception>
    public static RecursiveModel FromMean(Series series, int order, Func<ReadOnlySpan<double>, double> mean)
    {
        ArgumentNullException.ThrowIfNull(mean);
        ReadOnlySpan<double> x = Checked(series, order);
        double[] residuals = new double[x.Length - order];
        for (int row = order; row < x.Length; row++)
        {
            double fitted = mean(x.Slice(row - order, order));
            residuals[row - order] = double.IsFinite(fitted)
                ? x[row] - fitted
                : throw Guard.Error(nameof(mean), $"mean gives {fitted} for row {row} of the series (counted from 0). It must be finite.");
        }

        return Additive("your own model", x, order, mean, residuals);
    }

    /// <summary>
    /// A kernel autoregression, for dependence of unknown shape: the mean of the next value is a weighted mean of the values that followed
    /// similar pasts in the data. It stays within the data's range, so the model cannot explode. Each step costs a pass over the data.
    /// </summary>
    /// <param name="series">The data, in one column.</param>
    /// <param name="order">The number of lags, p. More than two or three need a very long series.</param>
    /// <param name="bandwidth">That of the Gaussian kernel, in standard deviations of the data; left out, n^(-1 / (p + 4)).</param>
    /// <param name="cancellationToken">Stops the fit.</param>
    /// <exception cref="ArgumentException">The series has gaps or too few rows, or the order or the bandwidth is out of range.</exception>
    /// <exception cref="OperationCanceledException">The fit was cancelled.</exception>
    public static RecursiveModel Kernel(
        Series series,
        int order = 1,
        double? bandwidth = null,
        CancellationToken cancellationToken = default
    )
    {
        using var watch = Cancellation.Watch(cancellationToken);
        ReadOnlySpan<double> x = Checked(series, Guard.AtLeast(order, 1));
        double chosen = bandwidth is { } given
            ? Guard.Positive(given, nameof(bandwidth))
            : KernelRegression.DefaultBandwidth(x.Length - order, order);
        var kernel = new KernelAutoregression(x, order, chosen);
        return Additive(Invariant.Text($"a kernel autoregression of bandwidth {chosen}"), x, order, kernel.Mean, kernel.Residuals(x));
    }

    /// <summary>A line on the model, and any warnings.</summary>
    public override string ToString() =>
        ModelChecks.Report(
            [Invariant.Text($"{Name}, of order {Order}, with {Pool.Length} residuals from {Observed.Length} rows")],
            _cautions
        );

    /// <summary>The residual of a row of the data, or their mean for a row before the first of them.</summary>
    internal double ShockAt(int row) => row >= FirstResidualRow ? Pool[row - FirstResidualRow] : MeanShock;

    private static RecursiveModel Additive(
        string name,
        ReadOnlySpan<double> x,
        int order,
        Func<ReadOnlySpan<double>, double> mean,
        double[] residuals
    ) => new(name, x, order, (past, shocks) => mean(past) + shocks[^1], ResidualPool.Of(residuals, coefficients: 0));

    private static ReadOnlySpan<double> Checked(Series series, int order)
    {
        ReadOnlySpan<double> x = Guard.SingleColumn(series);
        ModelChecks.CheckOrder(order, nameof(order));
        return x.Length >= order + 2
            ? x
            : throw Guard.Error(nameof(series), $"series has {x.Length} row(s), and a model of order {order} needs at least {order + 2}.");
    }
}
