using System.Numerics.Tensors;

namespace StatGen.Models;

/// <summary>
/// Simulates a series from a VAR and estimates the coefficients on it, by the model's method and without allocating.
/// A robust fit needs no search here: it is reweighted from the model's coefficients, at the model's scale.
/// </summary>
/// <param name="system">The model.</param>
/// <param name="truth">The slopes to simulate from.</param>
/// <param name="cancellation">Is checked within a refit.</param>
internal sealed class VarRefit(VarSystem system, double[][] truth, CancellationToken cancellation)
{
    /// <summary>A series whose shocks have under this share of their usual sum of squares has missed the rare events of a column.</summary>
    private const double LeastShareOfShocks = 0.1;

    /// <summary>
    /// A series with under this share of the data's has started after a column died away. A random walk seldom has so little.
    /// </summary>
    private const double LeastShareOfValues = 1e-3;

    private const int MostDraws = 100;

    private readonly double[] _leastOfShocks = [.. system.Pool.Select(pool => LeastShareOfShocks * Squares(pool))];
    private readonly double[] _leastOfValues = [.. system.Data.Select(column => LeastShareOfValues * Squares(column))];
    private readonly ArMethod _method = system.Model.Method;
    private readonly double[][] _series = system.NewPaths(system.Rows);
    private readonly double[] _weights = new double[LagRegression.IsRobust(system.Model.Method) ? system.Rows - system.Order : 0];
    private readonly double[] _lagLimits = [.. system.Data.Select(column => LagGuard.Limit(column, system.Model.Method))];
    private readonly double[] _factor = new double[system.Lags * system.Lags];
    private readonly double[] _previous = new double[system.Lags];

    /// <summary>By term. Terms count the columns at lag 0, then at lag 1, and so on.</summary>
    private readonly double[] _means = new double[system.Columns + system.Lags];

    public double[][] Slopes { get; } = system.NewPaths(system.Lags);

    public double[] Drifts { get; } = new double[system.Columns];

    public bool TryRun(ref RandomStream stream)
    {
        bool isRobust = LagRegression.IsRobust(_method);
        for (int draws = 1; !TrySimulate(ref stream) && draws < MostDraws; draws++)
        {
            cancellation.ThrowIfCancellationRequested();
        }

        bool isFitted = isRobust || TryFactor();
        for (int column = 0; column < system.Columns && isFitted; column++)
        {
            if (isRobust)
            {
                isFitted = TryReweight(column);
            }
            else
            {
                Solve(column);
            }
        }

        return isFitted;
    }

    /// <summary>Writes those of one equation, from row p on.</summary>
    public void Residuals(int column, Span<double> residuals)
    {
        TensorPrimitives.Subtract(Values(column), Drifts[column], residuals);
        for (int i = 0; i < system.Lags; i++)
        {
            TensorPrimitives.MultiplyAdd(Values(system.Columns + i), -Slopes[column][i], residuals, residuals);
        }
    }

    /// <summary>
    /// Simulates a series in which every column varies as it did in the data. A column that is flat says nothing of its effects, and a fit
    /// would divide by what little it has.
    /// </summary>
    private bool TrySimulate(ref RandomStream stream)
    {
        system.Start(_series, stream.NextInt(system.Rows - system.Order + 1), system.Drifts);
        system.AddShocks(_series, ref stream);
        bool hasShocks = EachColumnHas(_leastOfShocks);
        VarRecursion.Run(truth, _series);
        return hasShocks && EachColumnHas(_leastOfValues);
    }

    private bool EachColumnHas(double[] leastSquares)
    {
        for (int column = 0; column < system.Columns; column++)
        {
            if (Squares(Values(column)) < leastSquares[column])
            {
                return false;
            }
        }

        return true;
    }

    private static double Squares(ReadOnlySpan<double> values) => values.Length * Reductions.Variance(values);

    private bool TryReweight(int column)
    {
        system.Slopes[column].CopyTo(Slopes[column], 0);
        Drifts[column] = system.Drifts[column];
        double scale = system.Model.Scales[column] / system.Units[column];
        double change = scale > 0 ? double.PositiveInfinity : 0;
        for (int step = 0; step < ArRefit.MostReweightings && change > ArRefit.Settled; step++)
        {
            Residuals(column, _weights);
            foreach (ref double residual in _weights.AsSpan())
            {
                residual = LagRegression.Loss.Weight(residual / scale);
            }

            for (int source = 0; source < system.Columns; source++)
            {
                LagGuard.Apply(_series[source], median: 0, _lagLimits[source], system.Order, _weights);
            }

            if (!TryFactor())
            {
                return false;
            }

            double drift = Drifts[column];
            Slopes[column].CopyTo(_previous, 0);
            Solve(column);
            TensorPrimitives.Subtract(_previous, Slopes[column], _previous);
            change = (Math.Abs(Drifts[column] - drift) / scale) + Reductions.SumOfMagnitudes(_previous);
        }

        return true;
    }

    /// <summary>Finds every term's mean, and factors the products of the lags.</summary>
    private bool TryFactor()
    {
        for (int term = 0; term < _means.Length; term++)
        {
            _means[term] = _method switch
            {
                ArMethod.YuleWalker => Reductions.Mean(_series[term % system.Columns]),
                ArMethod.LeastSquares => Reductions.Mean(Values(term)),
                _ => Reductions.Dot(_weights, Values(term)) / Reductions.Sum(_weights),
            };
        }

        for (int i = 0; i < system.Lags; i++)
        {
            cancellation.ThrowIfCancellationRequested();
            for (int j = 0; j <= i; j++)
            {
                _factor[(i * system.Lags) + j] = Product(system.Columns + j, system.Columns + i);
            }
        }

        return Cholesky.Factor(_factor, system.Lags) < 0;
    }

    private void Solve(int column)
    {
        double[] slopes = Slopes[column];
        for (int i = 0; i < slopes.Length; i++)
        {
            slopes[i] = Product(column, system.Columns + i);
        }

        Cholesky.Solve(_factor, slopes);
        Drifts[column] = _means[column] - Reductions.Dot(slopes, _means.AsSpan(system.Columns));
    }

    /// <summary>The sum of products of two centred terms, of which the second is at the same lag or a longer one.</summary>
    private double Product(int later, int earlier)
    {
        if (_method == ArMethod.YuleWalker)
        {
            int distance = (earlier / system.Columns) - (later / system.Columns);
            ReadOnlySpan<double> shifted = _series[later % system.Columns].AsSpan(distance);
            return Reductions.CrossProducts(shifted, _means[later], _series[earlier % system.Columns], _means[earlier]);
        }

        return _method == ArMethod.LeastSquares
            ? Reductions.CrossProducts(Values(later), _means[later], Values(earlier), _means[earlier])
            : Reductions.WeightedProducts(_weights, Values(later), _means[later], Values(earlier), _means[earlier]);
    }

    private ReadOnlySpan<double> Values(int term)
    {
        (int lag, int column) = Math.DivRem(term, system.Columns);
        return _series[column].AsSpan(system.Order - lag, system.Rows - system.Order);
    }
}
