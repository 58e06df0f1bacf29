using System.ComponentModel;
using System.Runtime.CompilerServices;

namespace StatGen.CompilerServices;

/// <summary>
/// What tells one verb call from another at run time: the verb, each kernel's type, and the bits of all that the kernels capture.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class KernelKey
{
    private readonly long _typeMask;
    private long[] _words = new long[16];
    private double[] _coefficients = new double[8];
    private int _wordCount;
    private int _coefficientCount;

    /// <summary>The number of a type differs from process to process, so a key that is stored leaves it out.</summary>
    internal KernelKey(bool hasTypes = true) => _typeMask = hasTypes ? -1 : 0;

    internal ReadOnlySpan<long> Words => _words.AsSpan(0, _wordCount);

    /// <summary>
    /// The values that a polynomial takes from earlier results. They differ between replicates, so they are no part of the key.
    /// </summary>
    internal ReadOnlySpan<double> Coefficients => _coefficients.AsSpan(0, _coefficientCount);

    /// <summary>Adds a number, or any value of at most 16 bytes that has no padding.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add<T>(T value)
        where T : unmanaged
    {
        if (Unsafe.SizeOf<T>() == sizeof(long))
        {
            AddWord(Unsafe.BitCast<T, long>(value));
        }
        else if (Unsafe.SizeOf<T>() == sizeof(int))
        {
            AddWord(Unsafe.BitCast<T, int>(value));
        }
        else
        {
            AddBytes(value);
        }
    }

    /// <summary>Adds whether a value is there at all, and returns that.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Has(bool isPresent)
    {
        AddWord(isPresent ? 1 : 0);
        return isPresent;
    }

    /// <summary>Adds a kernel that another one calls.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void AddKernel<T>(T kernel)
        where T : struct, IKernel
    {
        AddWord(typeof(T).TypeHandle.Value & _typeMask);
        kernel.WriteKey(this);
    }

    /// <summary>Gives the value of the polynomial's next coefficient.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void AddCoefficient(double value)
    {
        if (_coefficientCount == _coefficients.Length)
        {
            Array.Resize(ref _coefficients, 2 * _coefficientCount);
        }

        _coefficients[_coefficientCount++] = value;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal void Begin(long first) => (_words[0], _wordCount, _coefficientCount) = (first, 1, 0);

    /// <summary>Starts anew with the key of a call. For a verb of one kernel, the second is not used.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal void OfCall<TFirst, TSecond>(Verb verb, TFirst first, TSecond second)
        where TFirst : struct, IKernel
        where TSecond : struct, IKernel
    {
        Begin((long)verb);
        AddKernel(first);
        if (verb.TakesTwoKernels())
        {
            AddKernel(second);
        }
    }

    private void AddBytes<T>(T value)
        where T : unmanaged
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThan(Unsafe.SizeOf<T>(), 2 * sizeof(long));
        Span<long> words = [0, 0];
        Unsafe.As<long, T>(ref words[0]) = value;
        AddWord(words[0]);
        AddWord(words[1]);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void AddWord(long word)
    {
        if (_wordCount == _words.Length)
        {
            Array.Resize(ref _words, 2 * _wordCount);
        }

        _words[_wordCount++] = word;
    }
}
