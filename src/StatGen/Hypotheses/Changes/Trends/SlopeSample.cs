namespace StatGen.Hypotheses;

/// <summary>
/// One slope from each of so many equal stretches of those that a sort passes, or all of them if they are no more. The draws are the same
/// in every run, and decide only how quickly a slope is found.
/// </summary>
internal sealed class SlopeSample
{
    private readonly double[] _slopes;
    private readonly long _population;
    private RandomStream _stream = new(0, 0);
    private int _taken;

    public SlopeSample(long population, int most)
    {
        (_population, _slopes) = (population, new double[Math.Min(population, most)]);
        Next = Pick();
    }

    /// <summary>The number of the next slope to take, among those that are passed.</summary>
    public long Next { get; private set; }

    public bool IsWhole => _slopes.Length == _population;

    public Span<double> Slopes => _slopes.AsSpan(0, _taken);

    public void Take(double slope)
    {
        _slopes[_taken++] = slope;
        Next = _taken < _slopes.Length ? Pick() : long.MaxValue;
    }

    private long Pick()
    {
        (long size, long longer) = Math.DivRem(_population, _slopes.Length);
        return (_taken * size) + Math.Min(_taken, longer) + (long)(_stream.NextDouble() * size);
    }
}
