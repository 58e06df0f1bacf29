namespace StatGen.Models;

/// <summary>
/// Maximises the likelihood of given orders. It often has several peaks, most of all where an AR root and an MA root nearly cancel,
/// so a thorough search also climbs from the smaller model with such a pair of roots added, at frequencies all round the circle.
/// </summary>
internal sealed class ArimaSearch
{
    /// <summary>In deviance, as are the next three. This is near enough to rank orders.</summary>
    private const double RoughTolerance = 2e-2;

    private const double FineTolerance = 1e-4;

    /// <summary>A peak this close below the highest is its rival, unless it is so close as to be the same.</summary>
    private const double RivalWithin = 2;

    /// <summary>
    /// Roots that cancel gain less than this by chance, so a fit that is further ahead of the smaller model is safe from them.
    /// </summary>
    private const double MostChanceGain = 40;

    private const int Frequencies = 12;

    /// <summary>With more coefficients a climb takes too long to repeat at each frequency.</summary>
    private const int MostCoefficientsForCycles = 10;

    /// <summary>The inverse AR and MA roots of an added pair: a peak in the spectrum, and a trough.</summary>
    private static readonly (double Ar, double Ma)[] PairRadii = [(0.95, 0.85), (0.85, 0.98)];

    private readonly ArimaProblem _problem;
    private readonly ArimaOrders _orders;
    private readonly ArimaLikelihood _likelihood;
    private readonly QuasiNewton _optimiser;
    private readonly List<double> _peaks = [];
    private double[] _best;
    private double _least = double.PositiveInfinity;

    private ArimaSearch(ArimaProblem problem, ArimaOrders orders)
    {
        (_problem, _orders, _best) = (problem, orders, new double[orders.Count]);
        _likelihood = new ArimaLikelihood(problem.Data, orders, problem.Cancellation);
        _optimiser = new QuasiNewton(orders.Count, _likelihood.Evaluate);
    }

    private int Rows => _problem.Data.UsedRows;

    private double[] NoSeason => new double[_orders.SeasonalP + _orders.SeasonalQ];

    /// <summary>A rough climb from the best of the quick estimates, to compare orders by.</summary>
    public static (double Value, ArimaCoefficients Coefficients) Screen(ArimaProblem problem, ArimaOrders orders)
    {
        var search = new ArimaSearch(problem, orders);
        search.Climb(
            search.QuickStarts().MinBy(start => search._likelihood.Evaluate(ArimaCoefficients.PointOf(orders, start)))!,
            RoughTolerance
        );
        search._likelihood.Coefficients.SetPoint(search._best);
        return (search._least, search._likelihood.Coefficients);
    }

    /// <summary>The highest peak that is found. It depends on the problem and the orders alone, not on how those were chosen.</summary>
    public static ArimaFit Fit(ArimaProblem problem, ArimaOrders orders)
    {
        var search = new ArimaSearch(problem, orders);
        bool converged = problem.IsExact || search.ClimbFromEveryStart();
        double value = search._likelihood.Evaluate(search._best);
        bool hasRival = search._peaks.Any(peak => (peak - value) * search.Rows is > RivalWithin / 20 and < RivalWithin);
        return new ArimaFit(problem, orders, search._likelihood, value, converged, hasRival);
    }

    /// <summary>The partial autocorrelations of a recursion times a factor.</summary>
    private static double[] WithFactor(ReadOnlySpan<double> partials, double[] factor)
    {
        double[] coefficients = new double[partials.Length];
        double[] product = new double[partials.Length + factor.Length];
        LagPolynomial.FromPartials([.. partials.ToArray().Select(partial => Math.Clamp(partial, -0.98, 0.98))], coefficients);
        LagPolynomial.Multiply(coefficients, factor, 1, product);
        return ArmaStarts.PartialsOf(product);
    }

    /// <summary>Returns whether the best point is flat.</summary>
    private bool ClimbFromEveryStart()
    {
        QuickStarts().ForEach(start => Climb(start, FineTolerance));
        AddCancellingRoots(1, [radius => [radius], radius => [-radius]]);
        if (_orders.Count <= MostCoefficientsForCycles)
        {
            IEnumerable<double> cosines = Enumerable.Range(0, Frequencies).Select(i => Math.Cos(Math.PI * (i + 0.5) / Frequencies));
            AddCancellingRoots(
                2,
                [.. cosines.Select(cosine => (Func<double, double[]>)(radius => [2 * radius * cosine, -radius * radius]))]
            );
        }

        ClimbFromTheEdges();
        _optimiser.LearnCurvature(_best, least: 1e-6);
        _optimiser.Polish(_best);
        return _optimiser.IsFlat(_best);
    }

    private List<double[]> QuickStarts()
    {
        (int p, int q) = (_orders.P, _orders.Q);
        double[]? whiteNoise = p > 0 && q > 0 ? new double[p + q] : null;
        double[]?[] plain = [_problem.Starts.PureAr(p, q), whiteNoise, _problem.Starts.HannanRissanen(p, q)];
        return [.. plain.OfType<double[]>().Select(start => (double[])[.. start, .. NoSeason])];
    }

    /// <summary>
    /// Climbs from the fit of so many lags fewer in both parts, with each factor put into both at nearly the same radius.
    /// </summary>
    private void AddCancellingRoots(int lags, Func<double, double[]>[] factors)
    {
        if (Math.Min(_orders.P, _orders.Q) < lags)
        {
            return;
        }

        ArimaOrders smaller = _orders with { P = _orders.P - lags, Q = _orders.Q - lags };
        (double value, ArimaCoefficients fitted) = Screen(_problem, smaller);
        if (lags > 1 && (value - _least) * Rows > MostChanceGain)
        {
            return;
        }

        foreach (Func<double, double[]> factor in factors)
        {
            foreach ((double arRadius, double maRadius) in PairRadii)
            {
                double[] ar = WithFactor(fitted.Partials[smaller.Ar], factor(arRadius));
                double[] ma = WithFactor(fitted.Partials[smaller.Ma], factor(maRadius));
                Climb([.. ar, .. ma, .. fitted.Partials[smaller.Ma.End..]], FineTolerance);
            }
        }
    }

    /// <summary>
    /// The edge of invertibility is flat, so it may hold a peak of its own, or hold a climb that has a higher peak inside.
    /// Seasonal AR and MA roots may cancel there as the plain ones do.
    /// </summary>
    private void ClimbFromTheEdges()
    {
        const double NearEdge = 0.97;
        _likelihood.Coefficients.SetPoint(_best);
        double[] best = [.. _likelihood.Coefficients.Partials];
        foreach (int i in Enumerable.Range(0, best.Length).Where(i => _orders.IsMa(i) && Math.Abs(best[i]) > 0.5))
        {
            double[] start = [.. best];
            start[i] = Math.CopySign(Math.Abs(best[i]) > NearEdge ? 0.7 : NearEdge, best[i]);
            Climb(start, FineTolerance);
        }

        if (_orders.SeasonalP > 0 && _orders.SeasonalQ > 0)
        {
            foreach (int sign in (int[])[1, -1])
            {
                double[] start = [.. best[.._orders.Ma.End], .. NoSeason];
                (start[_orders.SeasonalAr.Start], start[_orders.SeasonalMa.Start]) = (sign * 0.9, sign * 0.8);
                Climb(start, FineTolerance);
            }
        }
    }

    private void Climb(double[] partials, double tolerance)
    {
        double[] point = ArimaCoefficients.PointOf(_orders, partials, mostAr: 0.995);
        double value = _optimiser.Minimize(point, tolerance / Rows);
        _peaks.Add(value);
        if (value < _least)
        {
            (_least, _best) = (value, point);
        }
    }
}
