using System.Runtime.CompilerServices;
using StatGen.CompilerServices;

namespace StatGen;

/// <summary>
/// One replicate's sums from a <see cref="MomentTable"/>, and the moments that follow. It declines to answer wherever the table's rounding
/// could show: where digits cancel, and where the method as written may get an exact value, on which a user's code can branch.
/// </summary>
internal sealed class TableTotals(MomentTable table, Resample resample)
{
    /// <summary>A variance below this share of the mean square has lost five digits to cancellation.</summary>
    private const double LeastShareKept = 1e-5;

    /// <summary>A mean below this share of its kernel's centre has lost six.</summary>
    private const double LeastShareOfCentre = 1e-6;

    /// <summary>A difference below this share of its typical size may be nothing but the table's rounding.</summary>
    private const double RoundingFloor = 1e-9;

    private readonly double[] _totals = new double[table.Sums.Width];
    private readonly Drawn[] _kernels = new Drawn[table.Kernels.Length];
    private double _mass;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Load()
    {
        _mass = table.Weight ?? resample.Size;
        table.Sums.Sum(resample, _totals);
        int firstWindow = resample.FirstWindow;
        for (int term = 0; term < _kernels.Length; term++)
        {
            _kernels[term] = Describe(term, firstWindow);
            for (int earlier = 0; earlier < term; earlier++)
            {
                if (HaveOneSize(_kernels[earlier], _kernels[term]) && AreTwins(earlier, term))
                {
                    _kernels[earlier].IsExactAsWritten = _kernels[term].IsExactAsWritten = true;
                }
            }
        }
    }

    /// <summary>False where the verb must be computed from the drawn values.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool TryMoments(int verb, out Moments moments)
    {
        ref readonly MomentSlots slots = ref table.Slots[verb];
        ref readonly Drawn a = ref _kernels[slots.A];
        ref readonly Drawn b = ref _kernels[slots.B];
        if (slots.Verb == Verb.Mean)
        {
            moments = new(Verb.Mean, a.Mean, a.Mean, 0, 0, 0);
            return table.Kernels[slots.A].HasExactSums || !(a.IsExactAsWritten || a.IsNearRoundValue);
        }

        bool isAccurate = !a.IsExactAsWritten && !b.IsExactAsWritten;
        double varianceA = Central(slots.AA, slots.A, slots.A, ref isAccurate);
        double varianceB = Central(slots.BB, slots.B, slots.B, ref isAccurate);
        double covariance = Central(slots.AB, slots.A, slots.B, ref isAccurate);
        moments = new(slots.Verb, a.Mean, b.Mean, varianceA, varianceB, covariance);
        bool mayBePerfect = slots.Verb == Verb.Correlation && !moments.AreTwins && 1 - Math.Abs(moments.Value) < RoundingFloor;
        return isAccurate && !mayBePerfect;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool HaveOneSize(in Drawn a, in Drawn b) => Math.Abs(Math.Abs(a.Mean) - Math.Abs(b.Mean)) <= a.Rounding + b.Rounding;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Drawn Describe(int term, int firstWindow)
    {
        KernelProfile kernel = table.Kernels[term];
        double noise = table.Sums.Noise[term];
        double shift = _totals[term] / _mass;
        double mean = Moments.MeanFrom(kernel.Centre, _totals[term], _mass);
        double tolerance = (RoundingFloor * (Math.Abs(shift) + kernel.Unit)) + (noise / _mass);
        var drawn = new Drawn
        {
            Shift = shift,
            Mean = mean,
            Rounding = tolerance + (Slope.Rounding(mean) * 4),
        };

        // Nothing can cancel on one side of the centre, so a total of 0 means that every drawn value is the centre itself.
        if (_totals[term] == 0 && kernel.LeastGap > noise)
        {
            return drawn;
        }

        // If the drawn values are all equal, the first of them is their mean.
        drawn.IsExactAsWritten = Math.Abs(kernel.Values[firstWindow] - kernel.Centre - shift) <= tolerance;

        // Weighted block sums subtract, which turns an infinite value into NaN.
        drawn.IsExactAsWritten |= double.IsNaN(shift) && resample.Layout.Weights is not null;
        bool isNearZero = Math.Abs(mean) <= tolerance + (LeastShareOfCentre * Math.Abs(kernel.Centre));
        drawn.IsNearRoundValue = isNearZero || kernel.HasLevelNear(shift, tolerance) || IsSpoiltCount(kernel, firstWindow, noise);
        return drawn;
    }

    /// <summary>
    /// Whether two kernels agree but for their sign at every drawn window, as a gain and its size do where there is no loss, while their
    /// sums round differently.
    /// </summary>
    private bool AreTwins(int first, int second)
    {
        (KernelProfile a, KernelProfile b) = (table.Kernels[first], table.Kernels[second]);
        bool roundAlike = Math.Abs(a.Centre) == Math.Abs(b.Centre) && Math.Abs(_totals[first]) == Math.Abs(_totals[second]);
        return !roundAlike && resample.All((A: a.Values, B: b.Values), static (of, i) => Math.Abs(of.A[i]) == Math.Abs(of.B[i]));
    }

    /// <summary>Whether the drawn values are whole numbers, though others spoil the table's sums of them.</summary>
    private bool IsSpoiltCount(KernelProfile kernel, int firstWindow, double noise)
    {
        bool isSummedExactly = kernel.HasExactSums || (noise == 0 && double.IsInteger(kernel.Centre));
        return double.IsInteger(kernel.Values[firstWindow])
            && !isSummedExactly
            && resample.Layout.Weights is null
            && resample.All(kernel.Values, static (values, i) => double.IsInteger(values[i]));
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
        double floor = (RoundingFloor * _mass * table.Kernels[first].Unit * table.Kernels[second].Unit) + table.Sums.Noise[term];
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
