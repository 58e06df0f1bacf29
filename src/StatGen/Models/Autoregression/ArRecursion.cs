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

    private readonly double[] _path;

    public ArRecursion(ReadOnlySpan<double> phi)
    {
        (_phi, _carried, _path) = (new double[phi.Length], new double[phi.Length * Steps], new double[phi.Length + Steps]);
        Set(phi);
    }

    private interface IShocks
    {
        /// <summary>The next four shocks, each in every lane.</summary>
        void NextFour(out Vector256<double> a, out Vector256<double> b, out Vector256<double> c, out Vector256<double> d);

        double Next();
    }

    /// <summary>Changes the coefficients to others of the same order, without allocating.</summary>
    public void Set(ReadOnlySpan<double> phi)
    {
        phi.CopyTo(_phi);
        Array.Clear(_impulse);
        _impulse[3] = 1;
        LagPolynomial.Recurse(phi, _impulse, 4);
        for (int earlier = 0; earlier < phi.Length; earlier++)
        {
            Array.Clear(_path);
            _path[earlier] = 1;
            LagPolynomial.Recurse(phi, _path, phi.Length);
            _path.AsSpan(phi.Length).CopyTo(_carried.AsSpan(earlier * Steps));
        }
    }

    /// <summary>Runs in place: x holds p starting values, and then the shocks.</summary>
    public void Run(Span<double> x) => Run(new Given(x[_phi.Length..]), x);

    /// <summary>
    /// Continues the p starting values of x with shocks drawn from a pool. The drawing is done while the recursion waits.
    /// </summary>
    public void Run(ReadOnlySpan<double> pool, ref RandomStream stream, Span<double> x) => stream = Run(new Drawn(pool, stream), x).Stream;

    /// <summary>Returns the shocks as they are left. It works on a copy, which can stay in registers.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private TShocks Run<TShocks>(TShocks source, Span<double> x)
        where TShocks : IShocks, allows ref struct
    {
        TShocks shocks = source;
        int order = _phi.Length,
            done = order + ((x.Length - order) / Steps * Steps);
        ref double past = ref MemoryMarshal.GetReference(x),
            end = ref Unsafe.Add(ref past, done - order);
        ref double carried = ref MemoryMarshal.GetArrayDataReference(_carried);
        Vector256<double> late3 = Vector256.Create(_impulse, 0),
            late2 = Vector256.Create(_impulse, 1),
            late1 = Vector256.Create(_impulse, 2);
        Vector256<double> now = Vector256.Create(_impulse, 3),
            early1 = Vector256.Create(_impulse, 4),
            early2 = Vector256.Create(_impulse, 5);
        Vector256<double> early3 = Vector256.Create(_impulse, 6),
            early4 = Vector256.Create(_impulse, 7);
        for (; Unsafe.IsAddressLessThan(ref past, ref end); past = ref Unsafe.Add(ref past, Steps))
        {
            shocks.NextFour(out Vector256<double> a, out Vector256<double> b, out Vector256<double> c, out Vector256<double> d);
            Vector256<double> low = (a * now) + (b * late1) + ((c * late2) + (d * late3));
            Vector256<double> high = (a * early4) + (b * early3) + ((c * early2) + (d * early1));
            shocks.NextFour(out a, out b, out c, out d);
            high += (a * now) + (b * late1) + ((c * late2) + (d * late3));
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

        foreach (ref double shock in x[done..])
        {
            shock = shocks.Next();
        }

        LagPolynomial.Recurse(_phi, x, done);
        return shocks;
    }

    private ref struct Given(ReadOnlySpan<double> shocks) : IShocks
    {
        private ref double _next = ref MemoryMarshal.GetReference(shocks);

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void NextFour(out Vector256<double> a, out Vector256<double> b, out Vector256<double> c, out Vector256<double> d) =>
            (a, b, c, d) = (Vector256.Create(Next()), Vector256.Create(Next()), Vector256.Create(Next()), Vector256.Create(Next()));

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public double Next()
        {
            double shock = _next;
            _next = ref Unsafe.Add(ref _next, 1);
            return shock;
        }
    }

    private ref struct Drawn(ReadOnlySpan<double> pool, RandomStream stream) : IShocks
    {
        public RandomStream Stream = stream;

        private readonly ref double _pool = ref MemoryMarshal.GetReference(pool);
        private readonly int _count = pool.Length;
        private readonly UniformIndices _indices = new(pool.Length);

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void NextFour(out Vector256<double> a, out Vector256<double> b, out Vector256<double> c, out Vector256<double> d)
        {
            (int first, int second, int third, int fourth) = _indices.NextFour(ref Stream);
            (a, b, c, d) = (Broadcast(first), Broadcast(second), Broadcast(third), Broadcast(fourth));
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public double Next() => Unsafe.Add(ref _pool, Stream.NextInt(_count));

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private readonly Vector256<double> Broadcast(int index) => Vector256.Create(Unsafe.Add(ref _pool, (uint)index));
    }
}
