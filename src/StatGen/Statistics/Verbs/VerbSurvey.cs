using System.Diagnostics;

namespace StatGen;

/// <summary>What a statistic did on the data. It is observed, not read from the source, so it holds for helpers and loops too.</summary>
internal sealed class VerbSurvey(int outputs, int windows) : IVerbObserver
{
    /// <summary>A gradient reruns the statistic once for each call, which is too slow past this many loops over the windows.</summary>
    private const int MostLoops = 16;

    /// <summary>Enough for a covariance matrix of 60 columns.</summary>
    private const int MostProbedCalls = 2048;

    private readonly Dictionary<int, (double Least, double Most)> _probabilities = [];
    private int _calls;
    private int _loops;
    private bool _readsWindows;

    public bool HasQuantile => _probabilities.Count > 0;

    /// <summary>The share of the windows that lies beyond the most extreme quantile; a half where there is none.</summary>
    public double ThinnestTail => _probabilities.Values.Select(p => Math.Min(p.Least, 1 - p.Most)).Append(0.5).Min();

    /// <summary>One for each kernel of a moment verb.</summary>
    public List<FarthestWindow> FarthestWindows { get; } = [];

    /// <summary>Whether it calls only verbs, and few enough of them to find its slope in each.</summary>
    public bool CanBeProbed => !_readsWindows && InfluenceFits && _loops <= MostLoops && _calls <= MostProbedCalls;

    /// <summary>Whether every call is a moment that is read from a table.</summary>
    public bool IsTabled => !_readsWindows && _loops == 0 && !HasQuantile;

    public Smoothness Smoothness =>
        this switch
        {
            { _readsWindows: true } => Smoothness.Opaque,
            { HasQuantile: false, CanBeProbed: true, _calls: <= VerbGradient.MostCalls } => Smoothness.Differentiable,
            _ => Smoothness.Weighable,
        };

    /// <summary>Each output keeps a value for each window, and one for each call.</summary>
    private bool InfluenceFits => (long)outputs * Math.Max(windows, MostProbedCalls) <= Limits.MaxRows;

    /// <summary>The range of p that a quantile verb was called with; every p if it was not reached.</summary>
    public (double Least, double Most) Probabilities(int verb) => _probabilities.GetValueOrDefault(verb, (0, 1));

    public double OnTableMoments(int verb, in Moments moments) => throw new UnreachableException("A survey runs without tables.");

    public double OnMoments(int verb, in Moments moments, ReadOnlySpan<double> a, ReadOnlySpan<double> b)
    {
        _calls++;
        _loops += verb < 0 ? 1 : 0;
        FarthestWindows.Add(FarthestWindow.Among(a, moments.MeanA));
        if (a != b)
        {
            FarthestWindows.Add(FarthestWindow.Among(b, moments.MeanB));
        }

        return moments.Value;
    }

    public double OnQuantile(int verb, double p, double quantile, ReadOnlySpan<double> values)
    {
        (double least, double most) = _probabilities.GetValueOrDefault(verb, (p, p));
        _probabilities[verb] = (Math.Min(least, p), Math.Max(most, p));
        _loops += verb < 0 ? 1 : 0;
        return quantile;
    }

    public void OnWindows() => _readsWindows = true;
}
