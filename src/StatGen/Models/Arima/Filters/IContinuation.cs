namespace StatGen.Models;

/// <summary>
/// Continues a series by the innovations form of its Kalman filter (Stoffer and Wall, 1991): each new value is its prediction plus a
/// shock times the deviation of that prediction. So what the data leave unknown of the state is in the paths. Nothing is allocated.
/// </summary>
internal interface IContinuation
{
    /// <summary>Runs the filter through the series that is to be continued. False where the coefficients cannot be filtered.</summary>
    bool TryCondition(ArimaCoefficients coefficients, ReadOnlySpan<double> series);

    /// <summary>Replaces shocks by the values that they lead to. Each call starts from the end of the series.</summary>
    void Continue(Span<double> path);
}
