namespace StatGen;

/// <summary>The paths of two models, of which each refit takes one at random.</summary>
/// <param name="main">The one.</param>
/// <param name="rival">The other.</param>
/// <param name="share">The chance of the rival.</param>
internal sealed class MixedPaths(IPathSimulator main, IPathSimulator rival, double share) : IPathSimulator
{
    private bool _isRival;

    private IPathSimulator Drawn => _isRival ? rival : main;

    public bool TryRefit(ref RandomStream stream)
    {
        _isRival = stream.NextDouble() < share;
        return Drawn.TryRefit(ref stream);
    }

    public void Simulate(ref RandomStream stream, Span<double> path) => Drawn.Simulate(ref stream, path);
}
