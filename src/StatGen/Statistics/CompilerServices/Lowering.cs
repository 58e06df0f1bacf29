using System.ComponentModel;
using System.Numerics;
using System.Runtime.CompilerServices;

namespace StatGen.CompilerServices;

/// <summary>What a lowered verb call turns into.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class Lowering
{
    /// <summary>
    /// Answers one of <see cref="IEmpiricalStatistic.TableVerbs"/> from the block sums, or by counting for a quantile at
    /// <paramref name="p"/>.
    /// </summary>
    public static double FromTable(Empirical f, int verb, double p = 0.5) =>
        f.Stored?.FromTable(verb, p) ?? f.EngineFor(NeedOfWindows.Loop).FromTable(verb, p);

    /// <summary>Answers a verb from a table if the run on the data met a kernel of the same key, and else by a loop.</summary>
    public static double ByKey<T>(Empirical f, Verb verb, T kernel)
        where T : struct, IKernel => ByKey(f, verb, 0.5, kernel, kernel);

    /// <inheritdoc cref="ByKey{T}(Empirical, Verb, T)"/>
    public static double ByKey<T>(Empirical f, Verb verb, double p, T kernel)
        where T : struct, IKernel => ByKey(f, verb, p, kernel, kernel);

    /// <inheritdoc cref="ByKey{T}(Empirical, Verb, T)"/>
    public static double ByKey<TFirst, TSecond>(Empirical f, Verb verb, TFirst first, TSecond second)
        where TFirst : struct, IKernel
        where TSecond : struct, IKernel => ByKey(f, verb, 0.5, first, second);

    /// <summary>Answers a verb by a loop over the drawn windows.</summary>
    public static double Loop<T>(Empirical f, Verb verb, T kernel)
        where T : struct, IKernel => f.EngineFor(NeedOfWindows.Loop).Loop(verb, 0.5, kernel, kernel);

    /// <inheritdoc cref="Loop{T}(Empirical, Verb, T)"/>
    public static double Loop<T>(Empirical f, Verb verb, double p, T kernel)
        where T : struct, IKernel => f.EngineFor(NeedOfWindows.Loop).Loop(verb, p, kernel, kernel);

    /// <inheritdoc cref="Loop{T}(Empirical, Verb, T)"/>
    public static double Loop<TFirst, TSecond>(Empirical f, Verb verb, TFirst first, TSecond second)
        where TFirst : struct, IKernel
        where TSecond : struct, IKernel => f.EngineFor(NeedOfWindows.Loop).Loop(verb, 0.5, first, second);

    /// <summary>
    /// <see cref="Empirical.Share"/>, of a kernel that is 1 or 0. One that is fixed has a key, by which it finds its table.
    /// </summary>
    public static double Share<T>(Empirical f, T condition, bool isFixed)
        where T : struct, IKernel =>
        isFixed && f.Stored is { } stored ? stored.Share(condition) : f.EngineFor(NeedOfWindows.Loop).Share(condition, isFixed);

    /// <summary><see cref="Empirical.Where"/>, likewise.</summary>
    public static Empirical Where<T>(Empirical f, T condition, bool isFixed)
        where T : struct, IKernel =>
        isFixed && f.Stored is { } stored ? new(stored.Where(condition)) : new(f.EngineFor(NeedOfWindows.Loop).Where(condition, isFixed));

    /// <summary><see cref="Empirical.Ranks"/>. A fixed kernel is sorted once.</summary>
    public static Kernel Ranks<T>(Empirical f, T kernel, bool isFixed)
        where T : struct, IKernel => f.EngineFor(NeedOfWindows.Ranks).Ranks(kernel, isFixed);

    /// <summary><see cref="Empirical.PairMean"/>. A fixed kernel is sorted once or has a table.</summary>
    public static double PairMean<T>(Empirical f, T kernel, bool isFixed)
        where T : struct, IPairKernel => f.EngineFor(NeedOfWindows.Pairs).PairMean(kernel, isFixed);

    /// <summary><see cref="Empirical.MaxDrawdown"/>. A fixed kernel has a table.</summary>
    public static double MaxDrawdown<T>(Empirical f, T kernel, bool isFixed)
        where T : struct, IKernel => f.EngineFor(NeedOfWindows.Path).MaxDrawdown(kernel, isFixed);

    /// <summary>Calls a kernel that was handed to a helper.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double At<T>(T kernel, Window x)
        where T : struct, IKernel => kernel.At(x);

    /// <inheritdoc cref="At{T}(T, Window)"/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<double> At<T>(T kernel, WindowVector x)
        where T : struct, IKernel => kernel.At(x);

    /// <summary><see cref="Math.Pow"/> in each lane. A small whole power is multiplied out, which may change the last digit.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<double> Power(Vector<double> value, double exponent)
    {
        Vector<double> square = value * value;
        return exponent switch
        {
            1 => value,
            2 => square,
            3 => square * value,
            4 => square * square,
            _ => AnyPower(value, exponent),
        };
    }

    /// <summary><see cref="Math.Clamp(double, double, double)"/> in each lane.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<double> Clamp(Vector<double> value, Vector<double> least, Vector<double> most)
    {
        if (Vector.GreaterThanAny(least, most))
        {
            throw new ArgumentException("A kernel's call of Math.Clamp has a min that is greater than its max.", nameof(least));
        }

        return Vector.ConditionalSelect(
            Vector.LessThan(value, least),
            least,
            Vector.ConditionalSelect(Vector.GreaterThan(value, most), most, value)
        );
    }

    /// <summary>A window that is asked only for its shape, so that the statistic does not count as reading windows itself.</summary>
    public static Window AnyWindow(Empirical f) => (f.Stored?.Shape ?? f.EngineFor(NeedOfWindows.OneByOne).Resample.Windows)[0];

    /// <summary>Begins an inlined loop, which fills kernel 0 and, for a verb of two kernels, kernel 1.</summary>
    public static KernelTable BeginLoop(Empirical f) => f.EngineFor(NeedOfWindows.Loop).Scratch;

    /// <summary>Applies a verb to the values that the loop has filled in.</summary>
    public static double EndLoop(Empirical f, Verb verb, double p = 0.5) => f.EngineFor(NeedOfWindows.Loop).Reduce(verb, p);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double ByKey<TFirst, TSecond>(Empirical f, Verb verb, double p, TFirst first, TSecond second)
        where TFirst : struct, IKernel
        where TSecond : struct, IKernel =>
        f.Stored?.ByKey(verb, p, first, second) ?? f.EngineFor(NeedOfWindows.Loop).ByKey(verb, p, first, second);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static Vector<double> AnyPower(Vector<double> value, double exponent)
    {
        const int HighestMultiplied = 32;
        Vector<double> result = Vector<double>.One;
        if (double.IsInteger(exponent) && exponent is >= 0 and <= HighestMultiplied)
        {
            for (int left = (int)exponent; left > 0; left >>= 1, value *= value)
            {
                result = (left & 1) == 1 ? result * value : result;
            }

            return result;
        }

        for (int lane = 0; lane < Vector<double>.Count; lane++)
        {
            result = result.WithElement(lane, Math.Pow(value[lane], exponent));
        }

        return result;
    }
}
