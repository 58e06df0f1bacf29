using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace StatGen.Models;

/// <summary>
/// The recursion of <see cref="LagPolynomial.Recurse"/>, eight steps at a time. Step by step, each value waits for the
/// one before. Here eight values are a sum of fixed responses, to their eight shocks and to the p values before them,
/// so the wait comes once in eight steps. Products and sums are rounded apart, to give the same bits on every processor.
/// </summary>
internal sealed class ArRecursion
{
    private const int Steps = 8;

    private readonly double[] _phi;

    /// <summary>Three zeros, then the response to a unit shock: a slice of it is the response to a later shock.</summary>
    private readonly double[] _impulse = new double[3 + Steps];

    /// <summary>For each of the p earlier values, oldest first, its effect on the next eight.</summary>
    private readonly double[] _carried;

    public ArRecursion(ReadOnlySpan<double> phi)
    {
        _phi = phi.ToArray();
        _impulse[3] = 1;
        LagPolynomial.Recurse(phi, _impulse, 4);
        _carried = new double[phi.Length * Steps];
        double[] path = new double[phi.Length + Steps];
        for (int earlier = 0; earlier < phi.Length; earlier++)
        {
            Array.Clear(path);
            path[earlier] = 1;
            LagPolynomial.Recurse(phi, path, phi.Length);
            path.AsSpan(phi.Length).CopyTo(_carried.AsSpan(earlier * Steps));
        }
    }

    private interface IShocks
    {
        double this[nint step] { get; }
    }

    /// <summary>Runs in place: x holds p starting values, and then the shocks.</summary>
    public void Run(Span<double> x) => Run(new Given(x[_phi.Length..]), x);

    /// <summary>Continues the p starting values of x with the shocks pool[draws[0]], pool[draws[1]] and so on. The draws are not checked.</summary>
    public void Run(ReadOnlySpan<double> pool, ReadOnlySpan<int> draws, Span<double> x) => Run(new Drawn(pool, draws[..(x.Length - _phi.Length)]), x);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Run<TShocks>(TShocks shocks, Span<double> x)
        where TShocks : IShocks, allows ref struct
    {
        nint order = _phi.Length, count = x.Length - order, t = 0;
        ref double first = ref MemoryMarshal.GetReference(x);
        ref double carried = ref MemoryMarshal.GetArrayDataReference(_carried);
        Vector256<double> late3 = Vector256.Create(_impulse, 0), late2 = Vector256.Create(_impulse, 1), late1 = Vector256.Create(_impulse, 2);
        Vector256<double> now = Vector256.Create(_impulse, 3), early1 = Vector256.Create(_impulse, 4), early2 = Vector256.Create(_impulse, 5);
        Vector256<double> early3 = Vector256.Create(_impulse, 6), early4 = Vector256.Create(_impulse, 7);
        for (; t <= count - Steps; t += Steps)
        {
            Vector256<double> a = Vector256.Create(shocks[t]), b = Vector256.Create(shocks[t + 1]);
            Vector256<double> c = Vector256.Create(shocks[t + 2]), d = Vector256.Create(shocks[t + 3]);
            Vector256<double> low = (a * now) + (b * late1) + ((c * late2) + (d * late3));
            Vector256<double> high = (a * early4) + (b * early3) + ((c * early2) + (d * early1));
            high += (Vector256.Create(shocks[t + 4]) * now) + (Vector256.Create(shocks[t + 5]) * late1)
                + ((Vector256.Create(shocks[t + 6]) * late2) + (Vector256.Create(shocks[t + 7]) * late3));

            ref double past = ref Unsafe.Add(ref first, t);
            for (nint earlier = 0; earlier < order; earlier++)
            {
                Vector256<double> value = Vector256.Create(Unsafe.Add(ref past, earlier));
                ref double effect = ref Unsafe.Add(ref carried, earlier * Steps);
                low += value * Vector256.LoadUnsafe(ref effect);
                high += value * Vector256.LoadUnsafe(ref effect, 4);
            }

            low.StoreUnsafe(ref past, (nuint)order);
            high.StoreUnsafe(ref past, (nuint)order + 4);
        }

        int done = (int)(order + t);
        for (; t < count; t++)
        {
            x[(int)(order + t)] = shocks[t];
        }

        LagPolynomial.Recurse(_phi, x, done);
    }

    private readonly ref struct Given(ReadOnlySpan<double> shocks) : IShocks
    {
        private readonly ref double _first = ref MemoryMarshal.GetReference(shocks);

        public double this[nint step] => Unsafe.Add(ref _first, step);
    }

    private readonly ref struct Drawn(ReadOnlySpan<double> pool, ReadOnlySpan<int> draws) : IShocks
    {
        private readonly ref double _pool = ref MemoryMarshal.GetReference(pool);
        private readonly ref int _draws = ref MemoryMarshal.GetReference(draws);

        public double this[nint step]
        {
            [MethodImpl(MethodImplOptions.AggressiveInlining)]
            get => Unsafe.Add(ref _pool, (uint)Unsafe.Add(ref _draws, step));
        }
    }
}
