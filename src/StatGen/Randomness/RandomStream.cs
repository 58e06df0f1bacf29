using System.Numerics;
using System.Runtime.CompilerServices;

namespace StatGen;

/// <summary>
/// The random numbers of one replicate: xoshiro256++ (Blackman and Vigna, 2021), started from the seed and the
/// replicate's number alone. It is a mutable struct, so pass it by reference.
/// </summary>
internal struct RandomStream
{
    private const ulong GoldenGamma = 0x9E3779B97F4A7C15;

    private ulong _s0,
        _s1,
        _s2,
        _s3;

    public RandomStream(long seed, long replicate)
    {
        // Every word of the state depends on both numbers, and no two pairs share a state.
        ulong a = Mix((ulong)seed + GoldenGamma);
        ulong b = Mix(a + ((ulong)replicate * GoldenGamma));
        _s0 = b;
        _s1 = Mix(b + GoldenGamma) ^ a;
        _s2 = Mix(_s1 + GoldenGamma);
        _s3 = Mix(_s2 + b);
    }

    /// <summary>A seed for a run that was given none, short enough to type back in.</summary>
    public static long NewSeed() => Random.Shared.Next();

    /// <summary>The seed of a separate purpose within a run, such as a pilot or a second sample.</summary>
    public static long DeriveSeed(long seed, long purpose) => (long)new RandomStream(seed, ~purpose).NextWord();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ulong NextWord()
    {
        ulong word = BitOperations.RotateLeft(_s0 + _s3, 23) + _s0;
        ulong shifted = _s1 << 17;
        _s2 ^= _s0;
        _s3 ^= _s1;
        _s1 ^= _s2;
        _s0 ^= _s3;
        _s2 ^= shifted;
        _s3 = BitOperations.RotateLeft(_s3, 45);
        return word;
    }

    /// <summary>Uniform on [0, 1).</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double NextDouble() => (long)(NextWord() >> 11) * (1.0 / (1L << 53));

    /// <summary>Uniform on 0 to bound - 1, without bias (Lemire, 2019).</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int NextInt(int bound)
    {
        ulong range = (ulong)bound;
        while (true)
        {
            ulong draw = Math.BigMul(NextWord(), range, out ulong rest);
            if (rest >= range || rest >= (0 - range) % range)
            {
                return (int)draw;
            }
        }
    }

    /// <summary>Standard normal, by Marsaglia's polar method.</summary>
    public double NextNormal()
    {
        while (true)
        {
            double u = (2 * NextDouble()) - 1,
                v = (2 * NextDouble()) - 1;
            double radius = (u * u) + (v * v);
            if (radius is > 0 and < 1)
            {
                return u * Math.Sqrt(-2 * Math.Log(radius) / radius);
            }
        }
    }

    /// <summary>The output function of SplitMix64, a bijection.</summary>
    private static ulong Mix(ulong z)
    {
        z = (z ^ (z >> 30)) * 0xBF58476D1CE4E5B9;
        z = (z ^ (z >> 27)) * 0x94D049BB133111EB;
        return z ^ (z >> 31);
    }
}
