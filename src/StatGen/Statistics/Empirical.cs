using System.Runtime.CompilerServices;
using StatGen.CompilerServices;

namespace StatGen;

/// <summary>A number computed from one window, such as <c>x => x[0] * x[1]</c>.</summary>
/// <param name="x">The window.</param>
public delegate double Kernel(Window x);

/// <summary>A test of one window, such as <c>x => x[0] > 100</c>.</summary>
/// <param name="x">The window.</param>
public delegate bool WindowCondition(Window x);

/// <summary>A number computed from two windows, such as <c>(x, y) => Math.Abs(x[0] - y[0])</c>.</summary>
/// <param name="x">The first window.</param>
/// <param name="y">The second window.</param>
public delegate double PairKernel(Window x, Window y);

/// <summary>The m-dimensional empirical distribution of the data or of one resample: its n windows, each with mass 1 / n.</summary>
public readonly ref struct Empirical
{
    private readonly VerbEngine? _engine;

    internal Empirical(VerbEngine engine) => _engine = engine;

    internal Empirical(StoredVerbs stored) => Stored = stored;

    /// <summary>
    /// The number of windows, n. Asking a subset for it counts as reading its windows, which <see cref="Share"/> does not.
    /// </summary>
    public int Count => Stored?.Count ?? Engine.Count();

    /// <summary>Set where the windows are gone, and only their sums are left.</summary>
    internal StoredVerbs? Stored { get; }

    private VerbEngine Engine => EngineFor(NeedOfWindows.AsWritten);

    /// <summary>One window, in the order drawn. A statistic that reads windows itself has no gradient and takes no weights.</summary>
    /// <exception cref="ArgumentException">The index is not below <see cref="Count"/>.</exception>
    public Window this[int index] => EngineFor(NeedOfWindows.OneByOne).ReadWindows()[Guard.InRange(index, 0, Count - 1)];

    /// <summary>The mean of the kernel over the windows.</summary>
    public double Mean(Kernel kernel) => Apply(Verb.Mean, kernel, null);

    /// <summary>The variance of the kernel, with divisor n. R's <c>var</c> divides by n - 1.</summary>
    public double Variance(Kernel kernel) => Apply(Verb.Variance, kernel, null);

    /// <summary>The covariance of two kernels, with divisor n.</summary>
    public double Covariance(Kernel first, Kernel second) =>
        Apply(Verb.Covariance, first, second ?? throw new ArgumentNullException(nameof(second)));

    /// <summary>Pearson's correlation of two kernels; NaN where either is constant.</summary>
    public double Correlation(Kernel first, Kernel second) =>
        Apply(Verb.Correlation, first, second ?? throw new ArgumentNullException(nameof(second)));

    /// <summary>The median of the kernel; NaN where any of its values is.</summary>
    public double Median(Kernel kernel) => Quantile(kernel, 0.5);

    /// <summary>The kernel's value of rank (n - 1) p, counted from 0 and interpolated: R's default, type 7.</summary>
    /// <exception cref="ArgumentException"><paramref name="p"/> is not from 0 to 1.</exception>
    public double Quantile(Kernel kernel, double p) => Apply(Verb.Quantile, kernel, null, p);

    /// <summary>
    /// The mean of the lowest share <paramref name="p"/> of the kernel's values. The value at the edge counts in part: 25% of 10 values are
    /// the lowest two and half of the third. A share of 0 gives the lowest value. It is NaN where any value is.
    /// </summary>
    /// <exception cref="ArgumentException"><paramref name="p"/> is not from 0 to 1.</exception>
    public double TailMean(Kernel kernel, double p) => Apply(Verb.TailMean, kernel, null, p);

    /// <summary>
    /// The share of the windows that pass a condition, from 0 to 1. Where none passes, or all do, the default interval still has a width.
    /// </summary>
    public double Share(WindowCondition condition)
    {
        ArgumentNullException.ThrowIfNull(condition);
        return Engine.Share(new WrittenCondition(condition), isFixed: false);
    }

    /// <summary>The windows that pass a condition, in their order. Every verb works on them, and is NaN where there are none.</summary>
    public Empirical Where(WindowCondition condition)
    {
        ArgumentNullException.ThrowIfNull(condition);
        return new(Engine.Where(new WrittenCondition(condition), isFixed: false));
    }

    /// <summary>
    /// A kernel that gives a window's mid-rank: the share of these windows whose value is lower, plus half of the share whose value is
    /// equal. That is R's <c>(rank(x) - 0.5) / n</c>, and NaN where any value is. A subset also ranks the windows outside it, against its
    /// own. The kernel holds until the statistic returns.
    /// </summary>
    public Kernel Ranks(Kernel kernel)
    {
        ArgumentNullException.ThrowIfNull(kernel);
        return Engine.Ranks(new WrittenKernel(kernel), isFixed: false);
    }

    /// <summary>The mean of the kernel over all n² ordered pairs of windows, which include each window with itself.</summary>
    /// <exception cref="ArgumentException">The windows pass <see cref="Limits.MaxPairWindows"/>, and a sort cannot answer it.</exception>
    public double PairMean(PairKernel kernel)
    {
        ArgumentNullException.ThrowIfNull(kernel);
        return Engine.PairMean(new WrittenPairs(kernel), isFixed: false);
    }

    /// <summary>
    /// The largest fall of the kernel's running sum from an earlier peak, as a positive number or 0. The sum starts at 0, which counts as
    /// a peak. It follows the order drawn, so a statistic that calls it has no gradient and takes no weights.
    /// </summary>
    public double MaxDrawdown(Kernel kernel)
    {
        ArgumentNullException.ThrowIfNull(kernel);
        return Engine.MaxDrawdown(new WrittenKernel(kernel), isFixed: false);
    }

    /// <summary>The windows in the order drawn, for whatever the verbs cannot say.</summary>
    public Enumerator GetEnumerator() => new(EngineFor(NeedOfWindows.OneByOne).ReadWindows());

    /// <summary>For work that needs the windows themselves.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal VerbEngine EngineFor(string need) => _engine ?? throw new NeedOfWindows(need);

    private static void Fill(KernelTable table, int slot, Kernel kernel)
    {
        ArgumentNullException.ThrowIfNull(kernel);
        Span<double> values = table.Kernel(slot);
        for (int i = 0; i < values.Length; i++)
        {
            values[i] = kernel(table[i]);
        }
    }

    private double Apply(Verb verb, Kernel first, Kernel? second, double p = 0)
    {
        if (Engine.TryRecall(verb, p, out double known))
        {
            return known;
        }

        KernelTable table = Engine.Scratch;
        Fill(table, 0, first);
        if (second is not null)
        {
            Fill(table, 1, second);
        }

        return Engine.Reduce(verb, p);
    }

    /// <summary>Walks over the windows of an <see cref="Empirical"/>.</summary>
    public ref struct Enumerator
    {
        private readonly KernelTable _windows;
        private int _index;

        internal Enumerator(KernelTable windows)
        {
            _windows = windows;
            _index = -1;
        }

        /// <summary>The window reached.</summary>
        public readonly Window Current
        {
            [MethodImpl(MethodImplOptions.AggressiveInlining)]
            get => _windows[_index];
        }

        /// <summary>Moves on; false after the last window.</summary>
        public bool MoveNext() => ++_index < _windows.Count;
    }
}
