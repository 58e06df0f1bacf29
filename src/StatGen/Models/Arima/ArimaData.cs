using System.Numerics.Tensors;

namespace StatGen.Models;

/// <summary>
/// A series and what it is regressed on: a constant unless it is differenced, time if it drifts, and the user's regressors.
/// Each is centred and scaled, which the constant or the differences undo, so that units and offsets cost no digits.
/// </summary>
internal sealed class ArimaData
{
    private readonly double[] _centres;
    private readonly double[] _units;

    /// <param name="values">The series, with NaN at its gaps and at least one value.</param>
    /// <param name="regressors">A row for each value, or null.</param>
    /// <param name="orders">Only the differences count.</param>
    /// <param name="hasDrift">Whether time is a regressor.</param>
    public ArimaData(double[] values, Series? regressors, ArimaOrders orders, bool hasDrift)
    {
        (Values, HasMean, HasDrift, Regressors) = (values, orders.LostRows == 0, hasDrift, regressors?.Columns ?? 0);
        Columns =
        [
            [.. values],
            .. Terms(firstRow: 0, values.Length, regressors),
        ];
        (_centres, _units) = (new double[Columns.Length], new double[Columns.Length]);
        for (int column = 0; column < Columns.Length; column++)
        {
            double[] observed = ModelledSeries.Observed(Columns[column]);
            _centres[column] = HasMean && column == 1 ? 0 : Reductions.Mean(observed);
            _units[column] = Magnitude.Standardize(observed, _centres[column], observed);
            Standardize(Columns[column], column);
        }

        Gaps = [.. Enumerable.Range(0, values.Length).Where(row => double.IsNaN(values[row]))];
        UsedRows = values.Length - Gaps.Length - orders.LostRows;
        ShortestSeenLag = HasGaps ? UnseenLags.ShortestSeen(values) : 1;
    }

    /// <summary>The series as it was given.</summary>
    public double[] Values { get; }

    /// <summary>The series, and then each term of the regression.</summary>
    public double[][] Columns { get; }

    public bool HasMean { get; }

    public bool HasDrift { get; }

    /// <summary>Their rows, in order.</summary>
    public int[] Gaps { get; }

    public bool HasGaps => Gaps.Length > 0;

    /// <inheritdoc cref="UnseenLags.ShortestSeen"/>
    public int ShortestSeenLag { get; }

    public int Regressors { get; }

    public int Rows => Values.Length;

    /// <summary>The rows that count in the likelihood: those observed, less those that differencing uses up.</summary>
    public int UsedRows { get; }

    public int TermCount => Columns.Length - 1;

    public double Centre => _centres[0];

    public double Unit => _units[0];

    /// <summary>The terms at the rows after the series, on the scale of <see cref="Columns"/>.</summary>
    public double[][] FutureTerms(int horizon, Series? regressors)
    {
        double[][] terms = [.. Terms(Rows, horizon, regressors)];
        for (int term = 0; term < terms.Length; term++)
        {
            Standardize(terms[term], term + 1);
        }

        return terms;
    }

    /// <summary>Turns a coefficient or a standard error of a term into the data's units.</summary>
    public double InOriginalUnits(double slope, int term) => slope * (Unit / _units[term + 1]);

    /// <summary>The level of an undifferenced series where time and the regressors are 0.</summary>
    public double Intercept(double[] slopes) =>
        Centre + InOriginalUnits(slopes[0], 0) - slopes.Select((slope, term) => InOriginalUnits(slope, term) * _centres[term + 1]).Sum();

    private IEnumerable<double[]> Terms(int firstRow, int rows, Series? regressors)
    {
        if (HasMean)
        {
            yield return [.. Enumerable.Repeat(1.0, rows)];
        }

        if (HasDrift)
        {
            yield return [.. Enumerable.Range(firstRow + 1, rows).Select(time => (double)time)];
        }

        for (int column = 0; column < Regressors; column++)
        {
            yield return regressors!.Column(column).ToArray();
        }
    }

    private void Standardize(Span<double> values, int column)
    {
        TensorPrimitives.Subtract(values, _centres[column], values);
        TensorPrimitives.Multiply(values, 1 / _units[column], values);
    }
}
