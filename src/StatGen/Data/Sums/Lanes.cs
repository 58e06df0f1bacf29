using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace StatGen;

/// <summary>As many neighbouring terms of a table's row as one instruction adds. It lets one loop serve narrow and wide tables.</summary>
internal interface ILanes<TSelf>
    where TSelf : struct, ILanes<TSelf>
{
    static abstract int Count { get; }

    static abstract TSelf operator +(TSelf a, TSelf b);

    static abstract TSelf operator -(TSelf a, TSelf b);

    static abstract TSelf Load(ref double source, nint offset);

    /// <summary>A term whose factor is 0 does not count, even where it is not finite.</summary>
    double Dot(TSelf factors);

    void CopyTo(Span<double> destination);
}

internal readonly struct OneLane(double value) : ILanes<OneLane>
{
    private readonly double _value = value;

    public static int Count => 1;

    public static OneLane operator +(OneLane a, OneLane b) => new(a._value + b._value);

    public static OneLane operator -(OneLane a, OneLane b) => new(a._value - b._value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static OneLane Load(ref double source, nint offset) => new(Unsafe.Add(ref source, offset));

    public double Dot(OneLane factors) => factors._value == 0 ? 0 : _value * factors._value;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void CopyTo(Span<double> destination) => destination[0] = _value;
}

internal readonly struct FourLanes(Vector256<double> value) : ILanes<FourLanes>
{
    private readonly Vector256<double> _value = value;

    public static int Count => 4;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static FourLanes operator +(FourLanes a, FourLanes b) => new(a._value + b._value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static FourLanes operator -(FourLanes a, FourLanes b) => new(a._value - b._value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static FourLanes Load(ref double source, nint offset) => new(Vector256.LoadUnsafe(ref source, (nuint)offset));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Dot(FourLanes factors)
    {
        Vector256<double> products = Vector256.AndNot(_value * factors._value, Vector256.Equals(factors._value, Vector256<double>.Zero));
        Vector128<double> halves = products.GetLower() + products.GetUpper();
        return halves[0] + halves[1];
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void CopyTo(Span<double> destination) => _value.CopyTo(destination);
}
