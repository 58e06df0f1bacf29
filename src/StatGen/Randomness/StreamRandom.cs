namespace StatGen;

/// <summary>
/// A replicate's stream in the shape that Math.NET's distributions draw from. The base class routes its other methods through these.
/// </summary>
internal sealed class StreamRandom : Random
{
    private RandomStream _stream = new(0, 0);

    /// <summary>Draws from this stream from now on.</summary>
    public void Use(RandomStream stream) => _stream = stream;

    public override int Next() => _stream.NextInt(int.MaxValue);

    public override int Next(int maxValue) => Next(0, maxValue);

    public override int Next(int minValue, int maxValue) => (int)NextInt64(minValue, maxValue);

    public override void NextBytes(byte[] buffer) => NextBytes(buffer.AsSpan());

    public override long NextInt64(long minValue, long maxValue) =>
        minValue < maxValue && (ulong)(maxValue - minValue) <= int.MaxValue
            ? minValue + _stream.NextInt((int)(maxValue - minValue))
            : base.NextInt64(minValue, maxValue);

    protected override double Sample() => _stream.NextDouble();
}
