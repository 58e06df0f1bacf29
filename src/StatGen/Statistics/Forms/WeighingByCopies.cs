namespace StatGen;

/// <summary>
/// Stands in for weights where a statistic takes none: each window is drawn about as often as its weight says. The fractions are carried
/// from window to window in the order of their influence, so a copy that one lacks goes to one that is much like it.
/// </summary>
internal sealed class WeighingByCopies(WindowSet windows, Direction direction)
{
    private readonly int[] _byInfluence = direction.Order();

    public Resample Resample { get; } = new(windows, RunLayout.Blocks(windows.Count, 1));

    /// <summary>Takes weights with a mean of 1.</summary>
    public void Draw(double[] weights)
    {
        (int[] starts, double reached, int place) = (Resample.Starts, 0.5, 0);
        foreach (int window in _byInfluence)
        {
            for (reached += weights[window]; place < starts.Length && place + 1 <= reached; place++)
            {
                starts[place] = window;
            }
        }

        Resample.Invalidate();
    }
}
