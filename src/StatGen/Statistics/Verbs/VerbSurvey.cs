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

    public bool HasQuantile { get; private set; }

    /// <summary>The share of the windows that lies beyond the most extreme quantile, or in the thinnest tail; at most a half.</summary>
    public double ThinnestTail { get; private set; } = 0.5;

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

    public bool NeedsValues => true;

    /// <summary>The range of p that a quantile verb was called with; every p if it was not reached.</summary>
    public (double Least, double Most) Probabilities(int verb) => _probabilities.GetValueOrDefault(verb, (0, 1));

    public double OnTableMoments(int verb, in Moments moments) =>
        throw new UnreachableException("A survey is given the values of every call.");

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
        HasQuantile = true;
        NoteProbability(verb, p, Math.Min(p, 1 - p));
        return quantile;
    }

    public double OnTail(int verb, in Tail tail, ReadOnlySpan<double> values)
    {
        _calls++;
        NoteProbability(verb, tail.P, tail.P);
        using var influence = new Scratch<double>(values.Length);
        tail.WriteInfluence(values, influence.Span);
        FarthestWindows.Add(FarthestWindow.Among(influence.Span, Reductions.Mean(influence.Span)));
        return tail.Mean;
    }

    public void OnWindows() => _readsWindows = true;

    private void NoteProbability(int verb, double p, double tail)
    {
        (double least, double most) = _probabilities.GetValueOrDefault(verb, (p, p));
        _probabilities[verb] = (Math.Min(least, p), Math.Max(most, p));
        ThinnestTail = Math.Min(ThinnestTail, tail);
        _loops += verb < 0 ? 1 : 0;
    }
}
