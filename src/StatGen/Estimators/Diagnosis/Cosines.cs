using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace StatGen;

/// <summary>The slowest movements of a series: sqrt(2 / n) times the sum of x[t] cos(pi j (t + 1/2) / n), for j from 1.</summary>
internal static class Cosines
{
    /// <summary>Neighbours are added up first, as long as the fastest cosine keeps this many sums to a half wave.</summary>
    private const int SumsInAHalfWave = 2;

    private const int LeastSums = 64;

    /// <summary>Four vectors at a time, since each step of the recurrence waits for the last.</summary>
    private const int Lanes = 16;

    /// <summary>How many neighbours are added up.</summary>
    public static int Summed(int values, int count) => Math.Max(1, values / Math.Max(LeastSums, SumsInAHalfWave * count));

    public static double[] Of(ReadOnlySpan<double> centred, int count)
    {
        int n = centred.Length;
        int length = Summed(n, count);
        using var scratch = new Scratch<Vector256<double>>(count);
        Span<Vector256<double>> totals = scratch.Span;
        totals.Clear();
        Span<double> sums = stackalloc double[Lanes];
        Span<double> cosines = stackalloc double[Lanes];
        for (int first = 0; first < n; )
        {
            for (int lane = 0; lane < Lanes; lane++)
            {
                int end = Math.Min(n, first + length);
                sums[lane] = end - first == 1 ? centred[first] : Reductions.Sum(centred[first..end]);
                cosines[lane] = Math.Cos(Math.PI * (first + end) / (2.0 * n));
                first = end;
            }

            Add(sums, cosines, totals);
        }

        double[] transforms = new double[count];
        for (int j = 0; j < count; j++)
        {
            transforms[j] = Math.Sqrt(2.0 / n) * (totals[j][0] + totals[j][1] + totals[j][2] + totals[j][3]);
        }

        return transforms;
    }

    /// <summary>By cos((j + 1) a) = 2 cos(a) cos(j a) - cos((j - 1) a).</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Add(ReadOnlySpan<double> sums, ReadOnlySpan<double> cosines, Span<Vector256<double>> totals)
    {
        (Vector256<double> lastA, Vector256<double> a, Vector256<double> stepA) = Start(sums, cosines);
        (Vector256<double> lastB, Vector256<double> b, Vector256<double> stepB) = Start(sums[4..], cosines[4..]);
        (Vector256<double> lastC, Vector256<double> c, Vector256<double> stepC) = Start(sums[8..], cosines[8..]);
        (Vector256<double> lastD, Vector256<double> d, Vector256<double> stepD) = Start(sums[12..], cosines[12..]);
        foreach (ref Vector256<double> total in totals)
        {
            total += a + b + (c + d);
            (lastA, a) = (a, (stepA * a) - lastA);
            (lastB, b) = (b, (stepB * b) - lastB);
            (lastC, c) = (c, (stepC * c) - lastC);
            (lastD, d) = (d, (stepD * d) - lastD);
        }
    }

    /// <summary>The terms at j = 0 and 1, and twice the cosine.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static (Vector256<double>, Vector256<double>, Vector256<double>) Start(
        ReadOnlySpan<double> sums,
        ReadOnlySpan<double> cosines
    ) => (Vector256.Create(sums), Vector256.Create(sums) * Vector256.Create(cosines), 2 * Vector256.Create(cosines));
}
