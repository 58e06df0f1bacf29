using System.Runtime.CompilerServices;
using StatGen.CompilerServices;

namespace StatGen;

/// <summary>
/// One replicate's sums of the <see cref="MomentTerms"/>, and the moments that follow. It declines to answer wherever the table's rounding
/// could show: where digits cancel, and where the method as written may get an exact value, on which a user's code can branch.
/// </summary>
internal sealed class TableTotals
{
    /// <summary>
    /// A variance below this share of the mean square has lost five digits to cancellation. So has one below this share of an ordinary
    /// square, since running sums carry the rounding of windows not drawn.
    /// </summary>
    private const double LeastShareKept = 1e-5;

    /// <summary>A mean below this share of its kernel's centre has lost six.</summary>
    private const double LeastShareOfCentre = 1e-6;

    /// <summary>A difference below this share of its typical size may be nothing but the table's rounding.</summary>
    private const double RoundingFloor = 1e-9;

    /// <summary>At least four units in the last place.</summary>
    private const double LastDigits = 1e-15;

    private readonly MomentTerms _terms;
    private readonly SumTable? _sums;
    private readonly Resample _resample;
    private readonly double? _weight;
    private readonly double[] _totals;
    private readonly double[] _noise;
    private readonly bool[] _hasExactSums;
    private readonly Drawn[] _kernels;
    private readonly double[] _sizes;
    private readonly int[] _bySize;
    private readonly ExpandedSums _expanded;
    private double _mass;
    private bool _hasFaintTerm;

    /// <summary>With no table, the resample must be every window of the data once.</summary>
    public TableTotals(MomentTerms terms, SumTable? sums, Resample resample)
    {
        (_terms, _sums, _resample) = (terms, sums, resample);
        _weight = resample.Layout.Weights is { } weights ? Reductions.Sum(weights) : null;
        _totals = sums is null ? terms.TotalsOnData : new double[sums.Width];
        _noise = sums?.Noise ?? new double[terms.Count];
        _hasExactSums = Array.ConvertAll(terms.Kernels, kernel => kernel.HasExactSums(resample.Layout));
        _kernels = new Drawn[terms.Kernels.Length];
        (_sizes, _bySize) = (new double[_kernels.Length], new int[_kernels.Length]);
        _expanded = new(terms, _totals, _noise);
    }

    public int MostTermsOfACall => _terms.MostTermsOfACall;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Load()
    {
        _mass = _expanded.Mass = _weight ?? _resample.Size;
        _sums?.Sum(_resample, _totals);
        _hasFaintTerm = _resample.Layout.Block is null && _sums is not null && HasFaintTerm(_sums.FaintBelow);
        int firstWindow = _resample.FirstWindow;
        for (int term = 0; term < _kernels.Length; term++)
        {
            Describe(term, firstWindow, ref _kernels[term]);
        }

        if (_kernels.Length > 2 || (_kernels.Length == 2 && HaveOneSize(_kernels[0], _kernels[1])))
        {
            MarkTwins();
        }
    }

    /// <summary>False where the verb must be computed from the drawn values.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool TryMoments(int verb, out Moments moments)
    {
        ref readonly MomentSlots slots = ref _terms.Slots[verb];
        ref readonly Drawn a = ref _kernels[slots.A];
        ref readonly Drawn b = ref _kernels[slots.B];
        if (slots.Verb == Verb.Mean)
        {
            moments = new(Verb.Mean, a.Mean, a.Mean, 0, 0, 0);
            return _hasExactSums[slots.A] || !(_hasFaintTerm || a.IsExactAsWritten || a.IsNearRoundValue);
        }

        bool isAccurate = !_hasFaintTerm && !a.IsExactAsWritten && !b.IsExactAsWritten;
        double varianceA = Central(slots.AA, slots.A, slots.A, ref isAccurate);
        double varianceB = Central(slots.BB, slots.B, slots.B, ref isAccurate);
        double covariance = Central(slots.AB, slots.A, slots.B, ref isAccurate);
        moments = new(slots.Verb, a.Mean, b.Mean, varianceA, varianceB, covariance);

        // Which of an infinity and NaN an infinite value leads to depends on the order of the arithmetic.
        return isAccurate && !moments.MayBePerfectCorrelation && !double.IsInfinity(moments.Value);
    }

    /// <summary>The same for a verb whose kernels are polynomials with these coefficients.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool TryMoments(int verb, ReadOnlySpan<double> coefficients, out Moments moments)
    {
        ExpandedSlots slots = _terms.Expanded[verb]!;
        bool isAccurate = _expanded.TryMoments(slots, coefficients, out moments) && !_hasFaintTerm;

        foreach (int kernel in slots.Kernels)
        {
            isAccurate &= !_kernels[kernel].IsExactAsWritten;
        }

        return isAccurate;
    }

    /// <summary>The change that counts as a whole unit, in the value of the call that was answered last.</summary>
    public double Unit(int verb, in Moments moments)
    {
        ref readonly MomentSlots slots = ref _terms.Slots[verb];
        return _terms.Expanded[verb] is { } expanded ? _expanded.Unit(expanded, moments) : moments.Unit(UnitOf(slots.A), UnitOf(slots.B));

        // A mean far from the median shows a spread that the ordinary distance misses, as across a shift in level.
        double UnitOf(int term) => Math.Max(_terms.Units[term], Math.Abs(_kernels[term].Shift));
    }

    /// <summary>Writes the influence on the call that was answered last, as weights of the table's terms. Returns their number.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int WriteInfluence(int verb, in Moments moments, Span<(int Term, double Weight)> weights)
    {
        if (_terms.Expanded[verb] is { } expanded)
        {
            return _expanded.WriteInfluence(expanded, moments, weights);
        }

        ref readonly MomentSlots slots = ref _terms.Slots[verb];
        (double a, double b, double aa, double ab, double bb) = moments.InfluenceAbout(_kernels[slots.A].Shift, _kernels[slots.B].Shift);
        int count = 0;
        foreach (
            (int, double) weight in (ReadOnlySpan<(int, double)>)
                [(slots.A, a), (slots.B, b), (slots.AA, aa), (slots.AB, ab), (slots.BB, bb)]
        )
        {
            weights[count] = weight;
            count += weight is (MomentSlots.None, _) or (_, 0) ? 0 : 1;
        }

        return count;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool HaveOneSize(in Drawn a, in Drawn b) => Math.Abs(Math.Abs(a.Mean) - Math.Abs(b.Mean)) <= a.Rounding + b.Rounding;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Describe(int term, int firstWindow, ref Drawn drawn)
    {
        KernelProfile kernel = _terms.Kernels[term];
        double noise = _noise[term];
        double shift = drawn.Shift = _totals[term] / _mass;
        double mean = drawn.Mean = Moments.MeanFrom(kernel.Centre, _totals[term], _mass);
        double tolerance = (RoundingFloor * (Math.Abs(shift) + kernel.Unit)) + (noise == 0 ? 0 : noise / _mass);
        drawn.Rounding = tolerance + (LastDigits * Math.Abs(mean));

        // Nothing can cancel on one side of the centre, so a total of 0 means that every drawn value is the centre itself.
        if (_totals[term] == 0 && kernel.LeastGap > noise)
        {
            drawn.IsExactAsWritten = drawn.IsNearRoundValue = false;
            return;
        }

        // If the drawn values are all equal, the first of them is their mean.
        drawn.IsExactAsWritten = Math.Abs(kernel.Values[firstWindow] - kernel.Centre - shift) <= tolerance;

        // Weighted block sums subtract, which turns an infinite value into NaN.
        drawn.IsExactAsWritten |= double.IsNaN(shift) && _resample.Layout.Weights is not null;
        bool isNearZero = Math.Abs(mean) <= tolerance + (LeastShareOfCentre * Math.Abs(kernel.Centre));
        drawn.IsNearRoundValue =
            isNearZero || kernel.HasLevelNear(shift, tolerance) || (double.IsInteger(kernel.Values[firstWindow]) && IsSpoiltCount(term));
    }

    /// <summary>Whether all that was drawn of some term is far smaller than the windows whose rounding its running sums carry.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool HasFaintTerm(double[] faintBelow)
    {
        for (int term = 0; term < faintBelow.Length; term++)
        {
            if (_totals[term] != 0 && Math.Abs(_totals[term]) < _mass * faintBelow[term] && IsFaint(term, faintBelow[term]))
            {
                return true;
            }
        }

        return false;
    }

    private bool IsFaint(int term, double bound) =>
        _resample.All((Terms: _terms, Term: term, Bound: bound), static (of, i) => Math.Abs(of.Terms.ValueAt(of.Term, i)) < of.Bound);

    /// <summary>Twins have means of one size, so sorting finds them without comparing every pair of kernels.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void MarkTwins()
    {
        for (int term = 0; term < _kernels.Length; term++)
        {
            (_sizes[term], _bySize[term]) = (Math.Abs(_kernels[term].Mean), term);
        }

        _sizes.AsSpan().Sort(_bySize.AsSpan());
        for (int place = 0; place < _bySize.Length; place++)
        {
            ref Drawn kernel = ref _kernels[_bySize[place]];
            for (int next = place + 1; next < _bySize.Length && HaveOneSize(kernel, _kernels[_bySize[next]]); next++)
            {
                if (AreTwins(_bySize[place], _bySize[next]))
                {
                    kernel.IsExactAsWritten = _kernels[_bySize[next]].IsExactAsWritten = true;
                }
            }
        }
    }

    /// <summary>
    /// Whether two kernels agree but for their sign at every drawn window, as a gain and its size do where there is no loss, while their
    /// sums round differently.
    /// </summary>
    private bool AreTwins(int first, int second)
    {
        (KernelProfile a, KernelProfile b) = (_terms.Kernels[first], _terms.Kernels[second]);
        bool roundAlike = Math.Abs(a.Centre) == Math.Abs(b.Centre) && Math.Abs(_totals[first]) == Math.Abs(_totals[second]);
        return !roundAlike && _resample.All((A: a.Values, B: b.Values), static (of, i) => Math.Abs(of.A[i]) == Math.Abs(of.B[i]));
    }

    /// <summary>Whether the drawn values are whole numbers, though others spoil the table's sums of them.</summary>
    private bool IsSpoiltCount(int term)
    {
        KernelProfile kernel = _terms.Kernels[term];
        bool isSummedExactly = _hasExactSums[term] || (_noise[term] == 0 && double.IsInteger(kernel.Centre));
        return !isSummedExactly
            && _resample.Layout.Weights is null
            && _resample.All(kernel.Values, static (values, i) => double.IsInteger(values[i]));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double Central(int term, int first, int second, ref bool isAccurate)
    {
        if (term == MomentSlots.None)
        {
            return 0;
        }

        double ofMeans = _totals[first] * _kernels[second].Shift;
        double sum = _totals[term] - ofMeans;
        double floor = ((first == second ? LeastShareKept : RoundingFloor) * _mass * _terms.Units[term]) + _noise[term];
        isAccurate &= !(Math.Abs(sum) < (LeastShareKept * Math.Abs(ofMeans)) + floor);
        return sum / _mass;
    }

    /// <summary>One kernel on the drawn windows.</summary>
    private struct Drawn
    {
        public double Mean;

        /// <summary>The mean, less the kernel's centre.</summary>
        public double Shift;

        /// <summary>A generous bound on the mean's error.</summary>
        public double Rounding;

        /// <summary>Whether the drawn values may be constant, infinite, or those of another kernel.</summary>
        public bool IsExactAsWritten;

        /// <summary>Whether the mean may be 0, one of the kernel's few values, or that of whole numbers.</summary>
        public bool IsNearRoundValue;
    }
}
