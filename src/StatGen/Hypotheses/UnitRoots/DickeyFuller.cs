using System.Numerics.Tensors;
using System.Runtime.CompilerServices;

namespace StatGen.Hypotheses;

/// <summary>
/// The regression of the change x[t + 1] - x[t] on a trend, the level x[t] and p earlier changes, from its cross
/// products in O(n p + p^3). It is one worker's, and allocates nothing for a statistic.
/// </summary>
internal sealed class DickeyFuller(int rows, Trend trend, int mostLags, CancellationToken cancellation)
{
    private readonly int _terms = (int)trend;
    private readonly double[] _level = new double[rows - 1];
    private readonly double[] _changes = new double[rows - 1];
    private readonly double[] _ones = Line(rows - 1, first: 1, step: 0);
    private readonly double[] _time = Line(rows - 1, first: -rows / 2.0, step: 1);
    private readonly double[] _products = new double[(mostLags + 4) * (mostLags + 4)];

    /// <summary>Takes a series whose trend has been removed, so that the cross products do not cancel.</summary>
    public void Load(ReadOnlySpan<double> x)
    {
        x[..^1].CopyTo(_level);
        TensorPrimitives.Subtract(x[1..], x[..^1], _changes);
    }

    /// <summary>The t ratio of the level's coefficient; NaN if the regression is singular or leaves no residual.</summary>
    public double Statistic(int lags)
    {
        int size = _terms + lags + 2,
            level = size - 2;
        if (!TryFactor(lags, level, firstLag: _terms))
        {
            return double.NaN;
        }

        // The factor's last row holds the response's coordinates along the orthogonalised regressors, and then the residual's length.
        ReadOnlySpan<double> response = _products.AsSpan((size - 1) * size, size);
        return response[level] / response[^1] * Math.Sqrt(_changes.Length - lags - (size - 1));
    }

    /// <summary>The lags with the least AIC, all compared on the rows that the most lags leave.</summary>
    public int ChooseLags(int most)
    {
        while (most > 0 && !TryFactor(most, level: _terms, firstLag: _terms + 1))
        {
            most--;
        }

        int size = _terms + most + 2,
            chosen = 0;
        ReadOnlySpan<double> response = _products.AsSpan((size - 1) * size, size);
        double squares = 0,
            least = double.PositiveInfinity;
        for (int lags = most; most > 0 && lags >= 0; lags--)
        {
            squares += response[_terms + lags + 1] * response[_terms + lags + 1];
            double aic = ((_changes.Length - most) * Math.Log(squares)) + (2 * lags);
            if (aic <= least)
            {
                (least, chosen) = (aic, lags);
            }
        }

        return chosen;
    }

    /// <summary>
    /// Least squares with the level's coefficient held at a share of its free estimate.
    /// Lags are dropped while the regression is singular or leaves no residual.
    /// </summary>
    public ChangesFit Fit(int lags, double levelShare)
    {
        while (!TryFactor(lags, level: _terms + lags, firstLag: _terms))
        {
            if (--lags < 0)
            {
                return new(Level: 0, Lags: [], Residuals: [.. _changes]);
            }
        }

        // The level is the last regressor, so scaling its coordinate scales its coefficient, and the others adjust to that.
        int size = _terms + lags + 2;
        double[] solution = _products[((size - 1) * size)..(size * size)];
        solution[^2] *= levelShare;
        solution[^1] = 0;
        Cholesky.SolveTransposed(_products, solution);

        double[] residuals = _changes[lags..];
        for (int term = 0; term < _terms; term++)
        {
            TensorPrimitives.MultiplyAdd(FixedTerm(term).AsSpan(lags), -solution[term], residuals, residuals);
        }

        double[] coefficients = solution[_terms..^2];
        for (int lag = 1; lag <= lags; lag++)
        {
            cancellation.ThrowIfCancellationRequested();
            TensorPrimitives.MultiplyAdd(_changes.AsSpan(lags - lag, residuals.Length), -coefficients[lag - 1], residuals, residuals);
        }

        TensorPrimitives.MultiplyAdd(_level.AsSpan(lags), -solution[^2], residuals, residuals);
        return new(solution[^2], coefficients, residuals);
    }

    /// <summary>Evenly spaced values.</summary>
    public static double[] Line(int count, double first, double step)
    {
        double[] values = new double[count];
        for (int t = 0; t < count; t++)
        {
            values[t] = first + (t * step);
        }

        return values;
    }

    private double[] FixedTerm(int term) => term == 0 ? _ones : _time;

    /// <summary>
    /// Factors the cross products, with the trend's terms first, the response last, and the level and the lags where they are asked for.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool TryFactor(int lags, int level, int firstLag)
    {
        int size = _terms + lags + 2,
            count = _changes.Length - lags;
        for (int term = 0; term <= _terms; term++)
        {
            for (int other = 0; other <= term; other++)
            {
                Set(PlaceOfTerm(term), PlaceOfTerm(other), Reductions.Dot(Term(term), Term(other)));
            }

            for (int lag = 0; lag <= lags; lag++)
            {
                cancellation.ThrowIfCancellationRequested();
                Set(PlaceOfTerm(term), PlaceOfLag(lag), Reductions.Dot(Term(term), Lagged(lag)));
            }
        }

        // Two lags that both move one step back gain a product at the start and lose one at the end.
        for (int gap = 0; gap <= lags; gap++)
        {
            cancellation.ThrowIfCancellationRequested();
            double sum = Reductions.Dot(Lagged(0), Lagged(gap));
            Set(PlaceOfLag(0), PlaceOfLag(gap), sum);
            for (int lag = 1; lag + gap <= lags; lag++)
            {
                double gained = _changes[lags - lag] * _changes[lags - lag - gap];
                double lost = _changes[^lag] * _changes[^(lag + gap)];
                sum += gained - lost;
                Set(PlaceOfLag(lag), PlaceOfLag(lag + gap), sum);
            }
        }

        return Cholesky.Factor(_products, size) < 0;

        ReadOnlySpan<double> Term(int term) => term == _terms ? _level.AsSpan(lags) : FixedTerm(term).AsSpan(lags);
        ReadOnlySpan<double> Lagged(int lag) => _changes.AsSpan(lags - lag, count);
        int PlaceOfTerm(int term) => term == _terms ? level : term;
        int PlaceOfLag(int lag) => lag == 0 ? size - 1 : firstLag + lag - 1;
        void Set(int i, int j, double value) => _products[(Math.Max(i, j) * size) + Math.Min(i, j)] = value;
    }
}
