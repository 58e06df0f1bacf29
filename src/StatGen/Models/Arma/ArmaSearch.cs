using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.Optimization;

namespace StatGen.Models;

/// <summary>
/// Maximises an ARMA likelihood. It can have several peaks, so BFGS climbs from several starts. Nelder-Mead takes over
/// where BFGS stalls, as it may on the ridge where an AR root and an MA root nearly cancel.
/// </summary>
internal sealed class ArmaSearch
{
    private const double GradientStep = 1e-5;
    private const double FlatEnough = 1e-4;
    private const int MostIterations = 300;

    /// <summary>Stands for an infinite value, which the line search cannot take.</summary>
    private const double Worst = 1e6;

    private readonly double[] _x;
    private readonly int _p;
    private readonly int _q;
    private readonly CancellationToken _cancellation;
    private double[] _best;

    public ArmaSearch(double[] x, int p, int q, CancellationToken cancellation)
    {
        (_x, _p, _q, _best, _cancellation) = (x, p, q, new double[p + q], cancellation);
        Likelihood = new ArmaLikelihood(x, p, q);
        Least = Evaluate(_best);
        if (p + q > 0)
        {
            Starts().ForEach(Climb);
            if (!IsFlat())
            {
                Attempt(() =>
                    NelderMeadSimplex.Minimum(
                        ObjectiveFunction.Value(Objective),
                        Vector<double>.Build.DenseOfArray(_best),
                        1e-12,
                        10 * MostIterations
                    )
                );
                Climb(_best);
            }
        }

        Converged = IsFlat();
        Likelihood.Evaluate(_best);
    }

    /// <summary>Left at the best point.</summary>
    public ArmaLikelihood Likelihood { get; }

    /// <summary>The least value of <see cref="ArmaLikelihood.Evaluate"/> that was met.</summary>
    public double Least { get; private set; }

    public bool Converged { get; }

    /// <summary>
    /// Math.NET reports a stall by throwing. The best point so far is kept anyway, and its gradient decides on convergence.
    /// </summary>
    private static void Attempt(Action minimise)
    {
        try
        {
            minimise();
        }
        catch (Exception stall) when (stall is OptimizationException or MathNet.Numerics.NonConvergenceException or ArgumentException) { }
    }

    private static double[] Partials(double[] coefficients) =>
        LagPolynomial.TryToPartials(coefficients)
            ? [.. coefficients.Select(partial => Math.Clamp(partial, -0.98, 0.98))]
            : new double[coefficients.Length];

    private static double[] Point(double[] phi, double[] theta) =>
        [.. Partials(phi).Select(Math.Atanh), .. Partials([.. theta.Select(value => -value)]).Select(Math.Asin)];

    /// <summary>The pure AR fit and, with an MA part, white noise and the estimate of Hannan and Rissanen (1982).</summary>
    private List<double[]> Starts()
    {
        List<double[]> starts = [Point(YuleWalker(_p), new double[_q])];
        if (_p > 0 && _q > 0)
        {
            starts.Add(new double[_p + _q]);
        }

        int longOrder = Math.Max(_p, OrderSearch.DefaultHighest(_x.Length, 1, ArMethod.LeastSquares)),
            first = longOrder + _q,
            rows = _x.Length - first;
        if (_q > 0 && rows > _p + _q)
        {
            double[] shocks = new double[_x.Length],
                regressors = new double[rows * (_p + _q)];
            LagPolynomial.Residuals(YuleWalker(longOrder), _x, shocks.AsSpan(longOrder));
            for (int j = 0; j < _p + _q; j++)
            {
                (double[] source, int lag) = j < _p ? (_x, j + 1) : (shocks, j - _p + 1);
                Array.Copy(source, first - lag, regressors, j * rows, rows);
            }

            double[] fitted = LeastSquares.Fit(regressors, _x.AsSpan(first), intercept: false, _cancellation).Coefficients;
            starts.Add(Point(fitted[.._p], fitted[_p..]));
        }

        return starts;
    }

    private double[] YuleWalker(int order)
    {
        double[] products = new double[order + 1],
            phi = new double[order];
        SampleAutocovariance.LaggedProducts(_x, products, _cancellation);
        DurbinLevinson.Solve(products, phi);
        return phi;
    }

    private void Climb(double[] start) =>
        Attempt(() =>
            new BfgsMinimizer(1e-7, 1e-10, 1e-13, MostIterations).FindMinimum(
                ObjectiveFunction.Gradient(Objective, Gradient),
                Vector<double>.Build.DenseOfArray(start)
            )
        );

    private bool IsFlat() => _best.Length == 0 || Gradient(Vector<double>.Build.DenseOfArray(_best)).InfinityNorm() < FlatEnough;

    /// <summary>Math.NET passes a cancellation off as a stall, but the test for a flat end comes here again and throws it anew.</summary>
    private double Evaluate(double[] point)
    {
        _cancellation.ThrowIfCancellationRequested();
        return Likelihood.Evaluate(point);
    }

    private double Objective(Vector<double> point)
    {
        double[] values = point.ToArray();
        double value = Evaluate(values);
        if (value < Least)
        {
            (Least, _best) = (value, values);
        }

        return Math.Min(value, Worst);
    }

    private Vector<double> Gradient(Vector<double> point) =>
        point.MapIndexed(
            (i, centre) =>
            {
                double[] moved = point.ToArray();
                moved[i] = centre + GradientStep;
                double above = Math.Min(Evaluate(moved), Worst);
                moved[i] = centre - GradientStep;
                return (above - Math.Min(Evaluate(moved), Worst)) / (2 * GradientStep);
            },
            Zeros.Include
        );
}
