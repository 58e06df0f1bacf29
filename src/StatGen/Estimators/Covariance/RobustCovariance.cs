using MathNet.Numerics.Distributions;
using MathNet.Numerics.LinearAlgebra;

namespace StatGen.Robust;

/// <summary>
/// The centre, the covariance and the correlations of several columns, which survive up to half of the rows being outliers. It is an MM- or
/// an S-estimate with Tukey's bisquare, as <c>CovMMest</c> and <c>CovSest</c> in R's rrcov.
/// </summary>
public sealed class RobustCovariance
{
    /// <summary>The chance that normal data has a row among its <see cref="Outliers"/>, were the fit exact.</summary>
    internal const double FalseAlarm = 0.05;

    private readonly Lazy<CovarianceLinearization?> _linearization;
    private readonly Lazy<Warning[]> _fitWarnings;
    private readonly Lazy<Warning[]> _columnWarnings;
    private readonly double[] _distances;

    private RobustCovariance(Series series, RobustCovarianceOptions options)
    {
        (Solution, int p) = (new(series, options), series.Columns);
        Ellipsoid fit = Solution.Fit;
        _distances = Solution.MeasuredBy(fit).Distances;
        Location = CreateVector.Dense(p, Solution.Location);
        Covariance = CreateMatrix.Dense(p, p, (i, j) => Reductions.Dot(fit.Row(i), fit.Row(j)) * Solution.Units[i] * Solution.Units[j]);
        Correlation = CreateMatrix.Dense(p, p, (i, j) => i == j ? 1 : Cosine(fit.Row(i), fit.Row(j)));
        Distances = CreateVector.DenseOfArray(_distances);
        Weights = CreateVector.Dense(Array.ConvertAll(_distances, Solution.Loss.Weight));
        OutlierDistance = Math.Sqrt(ChiSquared.InvCDF(p, 1 - (FalseAlarm / series.Rows)));
        Outliers = [.. Enumerable.Range(0, series.Rows).Where(row => _distances[row] > OutlierDistance)];
        Method = Solution.IsS ? "S-estimate" : Invariant.Text($"MM-estimate at {100 * options.Efficiency:G4}% efficiency");
        Seed = options.Seed;
        _linearization = new(() => CovarianceLinearization.Of(Solution), LazyThreadSafetyMode.PublicationOnly);
        _fitWarnings = new(() => [.. CovarianceWarnings.Of(Solution)]);
        _columnWarnings = new(CheckColumns);
    }

    /// <summary>The centre of each column.</summary>
    public Vector<double> Location { get; }

    /// <summary>
    /// The scatter of the columns, scaled so that on normal data it estimates their covariance. Under heavy tails it is that of the usual
    /// rows, and smaller than the classical one. Far outliers raise its size, by about 20% for a tenth, but leave its shape.
    /// </summary>
    public Matrix<double> Covariance { get; }

    /// <summary>The correlations that follow from <see cref="Covariance"/>.</summary>
    public Matrix<double> Correlation { get; }

    /// <summary>
    /// Each row's Mahalanobis distance from the location, not squared. On normal data its square is about chi-squared, with a degree of
    /// freedom for each column.
    /// </summary>
    public Vector<double> Distances { get; }

    /// <summary>Each row's weight, from 1 at the location down to 0 for a row that has no say in the location and the shape.</summary>
    public Vector<double> Weights { get; }

    /// <summary>The rows, from 0, that lie further out than any of so many normal rows would with a chance of 95%.</summary>
    public IReadOnlyList<int> Outliers { get; }

    /// <summary>Reasons to doubt the fit. Usually there are none.</summary>
    public IReadOnlyList<Warning> Cautions => [.. FitWarnings, .. _columnWarnings.Value];

    /// <summary>The text of each of the <see cref="Cautions"/>.</summary>
    public IReadOnlyList<string> Warnings => Warning.Texts(Cautions);

    internal CovarianceSolution Solution { get; }

    internal string Method { get; }

    internal long Seed { get; }

    /// <summary>The pairs of columns, in the order in which their correlations are listed.</summary>
    internal (int First, int Second)[] Pairs =>
        [.. from i in Enumerable.Range(0, Solution.Columns) from j in Enumerable.Range(i + 1, Solution.Columns - i - 1) select (i, j)];

    /// <summary>The distance past which a row is among the <see cref="Outliers"/>.</summary>
    internal double OutlierDistance { get; }

    /// <summary>Null for a fit that is no strict minimum.</summary>
    internal CovarianceLinearization? Linearization => _linearization.Value;

    /// <summary>The warnings that hold for a bootstrap too, which looks at the columns by itself.</summary>
    internal IEnumerable<Warning> FitWarnings => _fitWarnings.Value;

    /// <summary>Estimates the location and the scatter of the columns. The search is seeded, so the same data gives the same fit.</summary>
    /// <param name="series">From 2 to <see cref="Limits.MaxRobustCovarianceColumns"/> columns, with no gaps.</param>
    /// <param name="options">The choices, or null for the defaults.</param>
    /// <exception cref="ArgumentException">
    /// There are too few or too many columns, or under 2 (p + 1) rows for p columns. Or on half of the rows or more, a column is constant
    /// or a linear combination of others.
    /// </exception>
    /// <exception cref="OperationCanceledException">The token of the options was cancelled.</exception>
    public static RobustCovariance Fit(Series series, RobustCovarianceOptions? options = null)
    {
        Guard.NoGaps(series, method: "a robust covariance");
        (int p, int most) = (series.Columns, Limits.MaxRobustCovarianceColumns);
        if (p < 2 || p > most)
        {
            throw Guard.Error(nameof(series), $"series has {p} column(s), but a robust covariance takes from 2 to {most}.");
        }

        if (series.Rows < 2 * (p + 1))
        {
            throw Guard.Error(
                nameof(series),
                $"series has {series.Rows} rows, but a robust covariance of {p} columns needs at least {2 * (p + 1)}, "
                    + $"since half of the rows must determine it."
            );
        }

        options ??= new();
        using var watch = Cancellation.Watch(options.CancellationToken);
        return new(series, options);
    }

    /// <summary>A table of each column's location, standard deviation and correlations, with any warnings.</summary>
    public override string ToString()
    {
        int[] columns = [.. Enumerable.Range(0, Solution.Columns)];
        string[][] rows =
        [
            ["column", "location", "deviation", .. columns.Select(j => Invariant.Text($"with {j}"))],
            .. columns.Select(i =>
                (string[])
                    [
                        Invariant.Text($"{i}"),
                        Digits.Of(Location[i], Deviation(i) / 10),
                        Digits.Of(Deviation(i)),
                        .. columns.Select(j => Invariant.Text($"{Correlation[i, j]:0.000}")),
                    ]
            ),
        ];
        string heading = Invariant.Text($"Robust covariance: {Method}, {_distances.Length} rows, {Outliers.Count} outlying");
        return string.Join(Environment.NewLine, [heading, .. TextTable.Lines(rows), .. Cautions.Lines().Select(line => $"  {line}")]);
    }

    /// <summary>The cosine of the angle between two rows of a root R of the covariance R R', which is their correlation.</summary>
    internal static double Cosine(ReadOnlySpan<double> a, ReadOnlySpan<double> b) =>
        Math.Clamp(Reductions.Dot(a, b) / Math.Sqrt(Reductions.Dot(a, a) * Reductions.Dot(b, b)), -1, 1);

    /// <summary>The root of a column's variance, which holds where that overflows.</summary>
    internal double Deviation(int column) =>
        Solution.Units[column] * Math.Sqrt(Reductions.Dot(Solution.Fit.Row(column), Solution.Fit.Row(column)));

    /// <summary>Each value's distance from the location, times its row's weight. It shows a trend, but no outlier.</summary>
    internal Series Weighted()
    {
        (Series data, Ellipsoid fit) = (Solution.Data, Solution.Fit);
        double[] values = new double[data.Values.Length];
        for (int cell = 0; cell < values.Length; cell++)
        {
            (int column, int row) = Math.DivRem(cell, data.Rows);
            values[cell] = Solution.Loss.Weight(_distances[row]) * (data.Values[cell] - fit.Centre[column]) * Solution.Units[column];
        }

        return new(values, data.Rows, data.Columns);
    }

    private Warning[] CheckColumns()
    {
        const string Harm = "Series that trend or wander seem correlated though nothing ties them.";
        Series weighted = Weighted();
        Warning[] found =
        [
            .. Enumerable
                .Range(0, weighted.Columns)
                .Select(column => SeriesWarnings.Of(weighted.Column(column), SeriesWarnings.Subject(weighted, column), Harm))
                .OfType<Warning>(),
        ];
        return WarningList.Merged([("", found)]);
    }
}
