using System.Diagnostics;

namespace StatGen;

/// <summary>What a statistic did on the data. It is observed, not read from the source, so it holds for helpers and loops too.</summary>
internal sealed class VerbSurvey(int outputs, int windows) : IVerbObserver
{
    /// <summary>A gradient reruns the statistic once for each call, which is too slow past this many loops over the windows.</summary>
    private const int MostLoops = 16;

    /// <summary>Enough for a covariance matrix of 60 columns.</summary>
    private const int MostProbedCalls = 2048;

    /// <summary>
    /// Among few windows an ordinary one often holds half, so a dominant one must also lie this many standard deviations out.
    /// </summary>
    private const double LeastDeviations = 5;

    /// <summary>A window swells the deviation, so in a short series none can lie that far out. There this share is enough.</summary>
    private const double PlainShare = 0.8;

    /// <summary>A quantile further in than this share of the windows is not one of a tail.</summary>
    private const double OuterShare = 0.1;

    /// <summary>No interval suffers from a tail that holds more windows.</summary>
    private const int AmpleTail = 200;

    private readonly Dictionary<(int Window, double Probability), CallSign> _signs = [];
    private readonly Dictionary<int, HashSet<double>> _probabilities = [];
    private int _call = -1;
    private int _calls;
    private int _loops;
    private bool _readsWindows;

    /// <summary>Whether it uses ranks or pairs, whose influence is found on the data but would cost too much in each replicate.</summary>
    private bool _comparesWindows;

    /// <summary>The windows in its smallest subset; null where it takes none.</summary>
    public int? SmallestSubset { get; private set; }

    public bool HasQuantile { get; private set; }

    /// <summary>Whether it takes a share that no window passes, or all do.</summary>
    public bool HasExtremeShare { get; private set; }

    /// <summary>
    /// Thin tails and dominant windows. Beside a quantile, a moment is mostly one of the tail, where a few are meant to count.
    /// </summary>
    public CallSign[] Signs => [.. _signs.Values.Where(sign => sign.Dominant is null || !HasQuantile)];

    /// <summary>Whether it calls only verbs, and few enough of them to find its slope in each.</summary>
    public bool CanBeProbed => !_readsWindows && InfluenceFits && _loops <= MostLoops && _calls <= MostProbedCalls;

    /// <summary>Whether every call is a moment that is read from a table.</summary>
    public bool IsTabled => !_readsWindows && _loops == 0 && !HasQuantile;

    public Smoothness Smoothness =>
        this switch
        {
            { _readsWindows: true } => Smoothness.Opaque,
            { HasQuantile: false, _comparesWindows: false, CanBeProbed: true, _calls: <= VerbGradient.MostCalls } =>
                Smoothness.Differentiable,
            _ => Smoothness.Weighable,
        };

    /// <summary>Each output keeps a value for each window, and one for each call.</summary>
    private bool InfluenceFits => (long)outputs * Math.Max(windows, MostProbedCalls) <= Limits.MaxRows;

    public bool NeedsValues => true;

    /// <summary>Whether a tail of this share of so many windows may be too thin for an interval.</summary>
    public static bool IsThin(double tail, double windows) => tail <= OuterShare + 1e-9 && tail * windows < AmpleTail;

    /// <summary>Each p that a quantile verb was called with; none if it was not reached.</summary>
    public IReadOnlyCollection<double> Probabilities(int verb) => _probabilities.GetValueOrDefault(verb, []);

    public double OnTableMoments(int verb, in Moments moments) =>
        throw new UnreachableException("A survey is given the values of every call.");

    public double OnMoments(int verb, in Moments moments, ReadOnlySpan<double> a, ReadOnlySpan<double> b)
    {
        (_call, _calls) = (_call + 1, _calls + 1);
        _loops += verb < 0 ? 1 : 0;
        NoteIfDominant(FarthestWindow.Among(a, moments.MeanA));
        if (a != b)
        {
            NoteIfDominant(FarthestWindow.Among(b, moments.MeanB));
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
        NoteIfDominant(FarthestWindow.Among(influence.Span, Reductions.Mean(influence.Span)));
        return tail.Mean;
    }

    public double OnSubsetQuantile(Subset subset, double p, double quantile, ReadOnlySpan<double> values)
    {
        HasQuantile = true;
        NoteProbability(-1, p, Math.Min(p, 1 - p), values.Length);
        return quantile;
    }

    public double OnShare(double share, long windows)
    {
        HasExtremeShare |= share is 0 or 1;
        return share;
    }

    public void OnSubset(int windows) => SmallestSubset = Math.Min(windows, SmallestSubset ?? windows);

    public void OnRanks(Ranking ranks, Subset? subset) => _comparesWindows = true;

    public void OnPairs() => _comparesWindows = true;

    public void OnWindows() => _readsWindows = true;

    private void NoteProbability(int verb, double p, double tail, int? inSubset = null)
    {
        _probabilities.TryAdd(verb, []);
        _probabilities[verb].Add(p);
        _loops += verb < 0 ? 1 : 0;
        _call++;
        if (IsThin(tail, inSubset ?? windows))
        {
            Note((-1, p), new([]) { Probability = p, SubsetSize = inSubset });
        }
    }

    private void NoteIfDominant(FarthestWindow farthest)
    {
        if (farthest.Share > Math.Clamp(LeastDeviations * LeastDeviations / windows, 0.5, PlainShare))
        {
            Note((farthest.Index, 0), new([]) { Dominant = farthest });
        }
    }

    private void Note((int, double) key, CallSign sign)
    {
        _signs.TryAdd(key, sign);
        _signs[key].Calls.Add(_call);
    }
}
