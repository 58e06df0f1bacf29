using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace StatGen;

/// <summary>Passes that write a value for each window and add those up, in one fixed order on every processor.</summary>
internal static class SummingPasses
{
    private interface IStep
    {
        static abstract Vector256<double> Of(Vector256<double> a, Vector256<double> b, Vector256<double> centre);
    }

    /// <summary>Writes the distances from a centre, in place or elsewhere.</summary>
    public static double Centre(ReadOnlySpan<double> values, double centre, Span<double> distances) =>
        Run<Distance>(values, values, centre, distances);

    public static double Multiply(ReadOnlySpan<double> a, ReadOnlySpan<double> b, Span<double> products) => Run<Product>(a, b, 0, products);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double Run<TStep>(ReadOnlySpan<double> a, ReadOnlySpan<double> b, double centre, Span<double> target)
        where TStep : struct, IStep
    {
        ref double x = ref MemoryMarshal.GetReference(a);
        ref double y = ref MemoryMarshal.GetReference(b[..a.Length]);
        ref double z = ref MemoryMarshal.GetReference(target[..a.Length]);
        Vector256<double> centres = Vector256.Create(centre);
        (Vector256<double> first, Vector256<double> second, Vector256<double> third, Vector256<double> fourth) = (
            default,
            default,
            default,
            default
        );
        nuint i = 0;
        for (; i + 16 <= (nuint)a.Length; i += 16)
        {
            first += Step(ref x, ref y, ref z, i, centres);
            second += Step(ref x, ref y, ref z, i + 4, centres);
            third += Step(ref x, ref y, ref z, i + 8, centres);
            fourth += Step(ref x, ref y, ref z, i + 12, centres);
        }

        Vector256<double> lanes = first + second + (third + fourth);
        double sum = lanes[0] + lanes[1] + (lanes[2] + lanes[3]);
        for (int rest = (int)i; rest < a.Length; rest++)
        {
            sum += target[rest] = TStep.Of(Vector256.Create(a[rest]), Vector256.Create(b[rest]), centres)[0];
        }

        return sum;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        static Vector256<double> Step(ref double x, ref double y, ref double z, nuint i, Vector256<double> centres)
        {
            Vector256<double> value = TStep.Of(Vector256.LoadUnsafe(ref x, i), Vector256.LoadUnsafe(ref y, i), centres);
            value.StoreUnsafe(ref z, i);
            return value;
        }
    }

    private readonly struct Distance : IStep
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static Vector256<double> Of(Vector256<double> a, Vector256<double> b, Vector256<double> centre) => a - centre;
    }

    private readonly struct Product : IStep
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static Vector256<double> Of(Vector256<double> a, Vector256<double> b, Vector256<double> centre) => a * b;
    }
}
