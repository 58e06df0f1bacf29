using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics.X86;

namespace StatGen;

/// <summary>
/// Uniform draws from 0 to bound - 1, several from each random word and still without bias: the word is read as a
/// number of several digits in base bound, and rejected as a whole (Brackett-Rozinsky and Lemire, 2024).
/// </summary>
internal readonly struct UniformIndices
{
    private readonly ulong _bound;
    private readonly ulong _rejectBelow;
    private readonly bool _fourAWord;

    public UniformIndices(int bound)
    {
        _bound = (ulong)bound;

        // Four digits must leave some bits over, or too many words would be rejected.
        _fourAWord = bound <= 1 << 15;
        ulong outcomes = _fourAWord ? _bound * _bound * _bound * _bound : _bound * _bound;
        _rejectBelow = (0 - outcomes) % outcomes;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Fill(ref RandomStream stream, Span<int> draws)
    {
        RandomStream local = stream;
        ulong bound = _bound,
            rejectBelow = _rejectBelow;
        ref int first = ref MemoryMarshal.GetReference(draws);
        nint i = 0;
        if (_fourAWord)
        {
            for (nint last = draws.Length - 4; i <= last; i += 4)
            {
                ulong word;
                do
                {
                    word = local.NextWord();
                    Unsafe.Add(ref first, i) = NextDigit(ref word, bound);
                    Unsafe.Add(ref first, i + 1) = NextDigit(ref word, bound);
                    Unsafe.Add(ref first, i + 2) = NextDigit(ref word, bound);
                    Unsafe.Add(ref first, i + 3) = NextDigit(ref word, bound);
                } while (word < rejectBelow);
            }
        }
        else
        {
            for (nint last = draws.Length - 2; i <= last; )
            {
                ulong word = local.NextWord();
                Unsafe.Add(ref first, i) = NextDigit(ref word, bound);
                Unsafe.Add(ref first, i + 1) = NextDigit(ref word, bound);
                if (word >= rejectBelow)
                {
                    i += 2;
                }
            }
        }

        stream = local;
        for (; i < draws.Length; i++)
        {
            draws[(int)i] = stream.NextInt((int)bound);
        }
    }

    /// <summary>Four draws, for a loop that uses them at once and has time to spare while it waits on other work.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public (int, int, int, int) NextFour(ref RandomStream stream)
    {
        while (true)
        {
            ulong word = stream.NextWord();
            int first = NextDigit(ref word, _bound),
                second = NextDigit(ref word, _bound);
            if (!_fourAWord)
            {
                if (word < _rejectBelow)
                {
                    continue;
                }

                word = stream.NextWord();
            }

            int third = NextDigit(ref word, _bound),
                fourth = NextDigit(ref word, _bound);
            if (word >= _rejectBelow)
            {
                return (first, second, third, fourth);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int NextDigit(ref ulong word, ulong bound)
    {
        // On x64, Math.BigMul hands back the low half through memory, which is slower than a second multiplication.
        ulong digit = Bmi2.X64.IsSupported ? Bmi2.X64.MultiplyNoFlags(bound, word) : Math.BigMul(word, bound, out _);
        word *= bound;
        return (int)digit;
    }
}
