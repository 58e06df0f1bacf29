namespace StatGen.Models;

/// <summary>
/// Chooses the orders and the drift that were left out (Hyndman and Khandakar, 2008). From the best of four starting models it moves
/// to a better neighbour for as long as there is one. Models with a root near the unit circle are passed over,
/// as are those that zigzag where the gaps hide it.
/// </summary>
internal sealed class StepwiseSearch
{
    private const int HighestOrder = 5;
    private const int HighestSeasonalOrder = 2;
    private const double MostArRadius = 0.999;
    private const double MostMaRadius = 0.99;

    private static readonly (int Ar, int Ma)[] Steps = [(-1, 0), (0, -1), (1, 0), (0, 1), (-1, -1), (-1, 1), (1, -1), (1, 1)];

    private readonly ArimaRequest _request;
    private readonly OrderCriterion _criterion;
    private readonly ArimaOrders _least;
    private readonly Dictionary<bool, ArimaProblem> _problems = [];
    private readonly Dictionary<Candidate, double> _scores = [];

    private StepwiseSearch(ArimaRequest request, OrderCriterion criterion, CancellationToken cancellation)
    {
        (_request, _criterion, _least) = (request, criterion, request.WithDifferences(cancellation));
        bool hasDrift = request.Drift ?? false;
        _problems[hasDrift] = new ArimaProblem(request.Values, request.Regressors, _least, hasDrift, cancellation);
        bool choosesDrift = request.Drift is null && (request.ChoosesOrders || request.Order.D is null) && _least.D + _least.SeasonalD == 1;
        if (choosesDrift && request.CanFit(_least, hasDrift: true, cancellation))
        {
            _problems[true] = new ArimaProblem(request.Values, request.Regressors, _least, hasDrift: true, cancellation);
        }
    }

    public static ArimaFit Fit(ArimaRequest request, OrderCriterion criterion, CancellationToken cancellation)
    {
        var search = new StepwiseSearch(request, criterion, cancellation);
        ArimaProblem? exact = search._problems.Values.FirstOrDefault(problem => problem.IsExact);
        bool hasChoice = request.ChoosesOrders || search._problems.Count > 1;
        return exact is null && hasChoice ? search.Choose() : ArimaSearch.Fit(exact ?? search._problems.Values.Single(), search._least);
    }

    private static bool IsSound(ArimaCoefficients coefficients, ArimaOrders orders, ArimaData data) =>
        coefficients.ArRadius < MostArRadius
        && coefficients.MaRadius < MostMaRadius
        && !UnseenLags.Zigzags(coefficients, orders, data.ShortestSeenLag);

    private ArimaFit Choose()
    {
        bool hasDrift = _problems.ContainsKey(true);
        Candidate smallest = new(_least, _problems.Keys.Min());
        Candidate[] starts = [Start(2, 2, 1, 1), Start(0, 0, 0, 0), Start(1, 0, 1, 0), Start(0, 1, 0, 1), smallest];
        Candidate best = starts.Where(IsAllowed).MinBy(Score)!;
        while (Neighbours(best).Where(IsAllowed).FirstOrDefault(neighbour => Score(neighbour) < Score(best)) is { } better)
        {
            best = better;
        }

        // A thorough fit may reach the circle where the rough one stopped short. Given orders may leave no model that is clear of it.
        IEnumerable<Candidate> ranked = _scores.Keys.Where(candidate => double.IsFinite(_scores[candidate])).OrderBy(Score);
        return ranked.Select(FitThoroughly).FirstOrDefault(fit => IsSound(fit.Coefficients, fit.Orders, fit.Data))
            ?? FitThoroughly(smallest);

        Candidate Start(int p, int q, int seasonalP, int seasonalQ) => new(Filled(p, q, seasonalP, seasonalQ), hasDrift);
    }

    private ArimaFit FitThoroughly(Candidate candidate) => ArimaSearch.Fit(_problems[candidate.HasDrift], candidate.Orders);

    /// <summary>These orders, wherever none was given.</summary>
    private ArimaOrders Filled(int p, int q, int seasonalP, int seasonalQ) =>
        _least with
        {
            P = _request.Order.P ?? Math.Clamp(p, 0, HighestOrder),
            Q = _request.Order.Q ?? Math.Clamp(q, 0, HighestOrder),
            SeasonalP = _request.Seasonal.P ?? Math.Clamp(seasonalP, 0, HighestSeasonalOrder),
            SeasonalQ = _request.Seasonal.Q ?? Math.Clamp(seasonalQ, 0, HighestSeasonalOrder),
        };

    private IEnumerable<Candidate> Neighbours(Candidate centre)
    {
        (int p, _, int q, int seasonalP, _, int seasonalQ, _) = centre.Orders;
        return
        [
            .. Steps.Select(step => centre with { Orders = Filled(p, q, seasonalP + step.Ar, seasonalQ + step.Ma) }),
            .. Steps.Select(step => centre with { Orders = Filled(p + step.Ar, q + step.Ma, seasonalP, seasonalQ) }),
            centre with
            {
                HasDrift = !centre.HasDrift,
            },
        ];
    }

    private bool IsAllowed(Candidate candidate) =>
        _problems.ContainsKey(candidate.HasDrift) && _request.Allows(candidate.Orders, candidate.HasDrift);

    private double Score(Candidate candidate)
    {
        if (!_scores.TryGetValue(candidate, out double score))
        {
            ArimaProblem problem = _problems[candidate.HasDrift];
            (double value, ArimaCoefficients coefficients) = ArimaSearch.Screen(problem, candidate.Orders);
            bool isSound = IsSound(coefficients, candidate.Orders, problem.Data);
            score = isSound ? problem.Score(value, candidate.Orders, _criterion) : double.PositiveInfinity;
            _scores[candidate] = score;
        }

        return score;
    }

    private sealed record Candidate(ArimaOrders Orders, bool HasDrift);
}
