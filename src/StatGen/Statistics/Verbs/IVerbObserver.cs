namespace StatGen;

/// <summary>Sees each verb call of one run of a statistic, and may change the value that it returns.</summary>
internal interface IVerbObserver
{
    /// <summary>Whether the next call must show its kernels' values even if they are polynomials, whose moments do not need them.</summary>
    bool NeedsValues { get; }

    /// <summary>Answers the next call itself, where it knows the value. It then sees no more of that call.</summary>
    bool TryRecall(bool isQuantile, out double value)
    {
        value = 0;
        return false;
    }

    /// <summary>A moment verb that sums answered.</summary>
    double OnTableMoments(int verb, in Moments moments);

    /// <summary>A moment verb with its kernels' values. The verb's position in the table is -1 if it has none.</summary>
    double OnMoments(int verb, in Moments moments, ReadOnlySpan<double> a, ReadOnlySpan<double> b);

    /// <summary>A quantile verb, with its kernel's values unless it was counted.</summary>
    double OnQuantile(int verb, double p, double quantile, ReadOnlySpan<double> values);

    /// <summary>The mean of a tail, with its kernel's values unless a table answered it.</summary>
    double OnTail(int verb, in Tail tail, ReadOnlySpan<double> values);

    /// <summary>A quantile of a subset, with its kernel's values at the members.</summary>
    double OnSubsetQuantile(Subset subset, double p, double quantile, ReadOnlySpan<double> values) => OnQuantile(-1, p, quantile, values);

    /// <summary>The mean that it has just seen was a share of so many windows.</summary>
    double OnShare(double share, long windows) => share;

    /// <summary>The statistic took a subset of so many windows.</summary>
    void OnSubset(int windows) { }

    /// <summary>The statistic ranked the windows, against a subset if there is one. The ranks may still be moved.</summary>
    void OnRanks(Ranking ranks, Subset? subset) { }

    /// <summary>The next mean is one over pairs.</summary>
    void OnPairs() { }

    /// <summary>The statistic read windows itself.</summary>
    void OnWindows() { }
}
