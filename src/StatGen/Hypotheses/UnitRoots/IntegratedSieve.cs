using System.Runtime.CompilerServices;

namespace StatGen.Hypotheses;

/// <summary>
/// Makes series with the data's short-run dynamics and a unit root in every column. The changes are regressed on
/// earlier changes. Each row of residuals keeps its place and gets a random sign, which keeps a changing variance
/// and the correlation between columns.
/// </summary>
internal sealed class IntegratedSieve
{
    /// <summary>Where the largest root of the changes is moved to, if it is not below 1.</summary>
    private const double ShrunkRadius = 0.99;

    private readonly Series _data;

    /// <summary>For each column, the coefficients of the earlier rows of changes, oldest first.</summary>
    private readonly double[][] _coefficients;

    private readonly double[][] _shocks;

    private IntegratedSieve(Series data, int order, double[][] changes, LeastSquares[] fits)
    {
        (_data, Order) = (data, order);
        _coefficients = [.. fits.Select(fit => fit.Coefficients[^(order * data.Columns)..])];
        _shocks = [.. fits.Select((fit, column) => (double[])[.. changes[column][..order], .. fit.Residuals])];
        double radius = Radius();
        WasShrunk = radius >= 1;
        for (int k = 0; WasShrunk && k < order * data.Columns; k++)
        {
            double factor = Math.Pow(ShrunkRadius / radius, order - (k / data.Columns));
            foreach (double[] coefficients in _coefficients)
            {
                coefficients[k] *= factor;
            }
        }
    }

    public int Order { get; }

    /// <summary>Whether the changes themselves seemed to have a unit root, or to explode.</summary>
    public bool WasShrunk { get; }

    /// <summary>
    /// Fits the order, or the highest below it whose regressors are not collinear. The levels may join the fit, but never the draws.
    /// </summary>
    public static IntegratedSieve Fit(Series data, Trend trend, int order, bool withLevels)
    {
        int count = data.Rows - 1 - order;
        double[][] changes =
        [
            .. Enumerable
                .Range(0, data.Columns)
                .Select(column => Enumerable.Range(1, data.Rows - 1).Select(t => data[t, column] - data[t - 1, column]).ToArray()),
        ];
        double[] regressors =
        [
            .. Enumerable.Range(0, trend == Trend.Linear ? count : 0).Select(t => (double)t),
            .. Enumerable.Range(0, withLevels ? data.Columns : 0).SelectMany(column => data.Column(column).Slice(order, count).ToArray()),
            .. Enumerable.Range(0, order).SelectMany(start => changes.SelectMany(column => column[start..(start + count)])),
        ];
        LeastSquares[] fits = [.. changes.Select(column => LeastSquares.Fit(regressors, column.AsSpan(order), trend != Trend.None))];
        bool isTooLong = order > 0 && fits[0].CollinearColumn is not null;
        return isTooLong ? Fit(data, trend, order - 1, withLevels) : new(data, order, changes, fits);
    }

    /// <summary>The scratch space that a worker passes to <see cref="Draw"/>.</summary>
    public double[] CreateScratch() => new double[(Order + _data.Rows) * _data.Columns];

    /// <summary>Writes a series that starts where the data does, column after column.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Draw(ref RandomStream stream, Span<double> changes, Span<double> series)
    {
        int rows = _data.Rows,
            columns = _data.Columns,
            past = Order * columns;
        for (int column = 0; column < columns; column++)
        {
            series[column * rows] = _data.Values[column * rows];
        }

        ulong bits = 0;
        for (int t = 0; t < rows - 1; t++)
        {
            bits = t % 64 == 0 ? stream.NextWord() : bits >> 1;
            double sign = (2 * (int)(bits & 1)) - 1;
            ReadOnlySpan<double> earlier = changes.Slice(t * columns, past);
            for (int column = 0; column < columns; column++)
            {
                double[] coefficients = _coefficients[column];
                double change = sign * _shocks[column][t];
                for (int k = 0; k < earlier.Length; k++)
                {
                    change += coefficients[k] * earlier[k];
                }

                changes[past + (t * columns) + column] = change;
                series[(column * rows) + t + 1] = series[(column * rows) + t] + change;
            }
        }
    }

    /// <summary>The largest modulus among the eigenvalues of the companion matrix.</summary>
    private double Radius()
    {
        int columns = _data.Columns;
        return DenseMatrices.CompanionRadius(columns, Order, (equation, j) => _coefficients[equation][OldestFirst(j)]);

        int OldestFirst(int position) => ((Order - 1 - (position / columns)) * columns) + (position % columns);
    }
}
