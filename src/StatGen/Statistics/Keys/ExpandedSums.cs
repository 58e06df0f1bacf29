using System.Runtime.CompilerServices;
using StatGen.CompilerServices;

namespace StatGen;

/// <summary>A polynomial as the table sees it: a constant, and a coefficient for some of its terms. All are registers.</summary>
internal sealed record LinearForm(int? Constant, (int Register, int Term)[] Terms)
{
    public static LinearForm Of(Monomial[] polynomial, Func<int[], int> numberOfTerm) =>
        new(
            polynomial.FirstOrDefault(term => term.Columns.Length == 0)?.Coefficient,
            [.. polynomial.Where(term => term.Columns.Length > 0).Select(term => (term.Coefficient, numberOfTerm(term.Columns)))]
        );
}

/// <summary>Where an <see cref="ExpandedVerb"/> finds its sums in a row of the table.</summary>
/// <param name="Verb">The verb.</param>
/// <param name="Program">What works out its coefficients.</param>
/// <param name="Start">The registers before the program runs.</param>
/// <param name="Kernels">The terms of the fixed kernels that it is made of.</param>
/// <param name="Forms">Its kernels a and b, and then the products aa, ab and bb.</param>
internal sealed record ExpandedSlots(Verb Verb, CoefficientProgram Program, double[] Start, int[] Kernels, LinearForm[] Forms);

/// <summary>The moments of polynomial kernels from one replicate's totals. It keeps the coefficients of the last call.</summary>
internal sealed class ExpandedSums(MomentTerms terms, double[] totals, double[] noise)
{
    /// <summary>A sum below this share of its terms' sizes has lost four digits to cancellation.</summary>
    private const double LeastShareKept = 1e-4;

    /// <summary>The share of its terms' sizes by which rounding may move a sum.</summary>
    private const double Rounding = 1e-14;

    private const int A = 0;
    private const int B = 1;
    private const int AA = 2;
    private const int AB = 3;
    private const int BB = 4;

    private readonly double[] _registers = new double[terms.MostRegisters];
    private double _shiftA;
    private double _shiftB;

    /// <summary>The sum of the replicate's weights.</summary>
    public double Mass { get; set; }

    /// <summary>False where the verb must be computed from the drawn values.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool TryMoments(ExpandedSlots slots, ReadOnlySpan<double> coefficients, out Moments moments)
    {
        slots.Start.CopyTo((Span<double>)_registers);
        slots.Program.Run(coefficients, _registers);
        (double sumA, double sizeA) = Sum(slots.Forms[A]);
        double constantA = ConstantOf(slots.Forms[A]);
        _shiftA = _shiftB = sumA / Mass;
        double meanA = Moments.MeanFrom(constantA, sumA, Mass);
        if (slots.Verb == Verb.Mean)
        {
            moments = new(Verb.Mean, meanA, meanA, 0, 0, 0);
            double size = (sizeA / Mass) + Math.Abs(constantA);
            return IsSound(meanA, size) && !IsSpoiltCount(meanA, size);
        }

        (double sumB, double sizeB) = Sum(slots.Forms[B]);
        _shiftB = sumB / Mass;
        bool isSound = double.IsFinite(meanA + ConstantOf(slots.Forms[B]));
        double varianceA = Central(slots.Forms[AA], sumA * _shiftA, sizeA * Math.Abs(_shiftA), ref isSound);
        double varianceB = Central(slots.Forms[BB], sumB * _shiftB, sizeB * Math.Abs(_shiftB), ref isSound);
        double covariance = Central(slots.Forms[AB], sumA * _shiftB, sizeA * Math.Abs(_shiftB), ref isSound);
        moments = new(slots.Verb, meanA, ConstantOf(slots.Forms[B]) + _shiftB, varianceA, varianceB, covariance);
        return isSound && !moments.MayBePerfectCorrelation;
    }

    /// <summary>The change in the last call's value that counts as a whole unit.</summary>
    public double Unit(ExpandedSlots slots, in Moments moments) => moments.Unit(UnitOf(slots.Forms[A]), UnitOf(slots.Forms[B]));

    /// <summary>Writes the last call's influence as weights of the table's terms, and returns their number.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int WriteInfluence(ExpandedSlots slots, in Moments moments, Span<(int Term, double Weight)> weights)
    {
        (double a, double b, double aa, double ab, double bb) = moments.InfluenceAbout(_shiftA, _shiftB);
        ReadOnlySpan<double> factors = [a, b, aa, ab, bb];
        int count = 0;
        for (int form = 0; form < factors.Length; form++)
        {
            foreach ((int register, int term) in factors[form] == 0 ? [] : slots.Forms[form].Terms)
            {
                weights[count++] = (term, factors[form] * _registers[register]);
            }
        }

        return count;
    }

    /// <summary>Whether a value has kept its digits, and is no round number, which the method as written may get exactly.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool IsSound(double value, double size)
    {
        const double Large = 1e6;
        double inGrains = value * KernelProfile.FinestGrain;
        double fromRound = Math.Abs(inGrains - Math.Round(inGrains));
        bool isRound = Math.Abs(inGrains) >= 0.5 && Math.Abs(value) < Large && fromRound <= Rounding * size * KernelProfile.FinestGrain;
        return Math.Abs(value) > LeastShareKept * size && double.IsFinite(size) && !isRound;
    }

    /// <summary>Whether a mean is a whole total over the size, but for its last digits.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool IsSpoiltCount(double mean, double size)
    {
        const double Large = 1e9;
        double total = Math.Round(mean * Mass);
        return Math.Abs((mean * Mass) - total) <= Rounding * size * Mass && Math.Abs(total) < Large && mean != total / Mass;
    }

    private double ConstantOf(LinearForm form) => form.Constant is { } register ? _registers[register] : 0;

    /// <summary>The sum of all but the constant term, and what it would be if nothing cancelled.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private (double Sum, double Size) Sum(LinearForm form)
    {
        // A term's own sum may have cancelled, so a little of its ordinary size counts too, and so does the table's noise.
        const double OfOrdinarySize = 1e-4;
        const double OfNoise = 1e6;
        (double sum, double size) = (0, 0);
        foreach ((int register, int term) in form.Terms)
        {
            double floor = (OfOrdinarySize * Mass * terms.Units[term]) + (OfNoise * noise[term]);
            sum += _registers[register] * totals[term];
            size += Math.Abs(_registers[register]) * (Math.Abs(totals[term]) + floor);
        }

        return (sum, size);
    }

    private double Central(LinearForm form, double ofMeans, double sizeOfMeans, ref bool isSound)
    {
        if (form.Terms.Length == 0)
        {
            return 0;
        }

        (double sum, double size) = Sum(form);
        double moment = (sum - ofMeans) / Mass;
        isSound &= IsSound(moment, (size + sizeOfMeans) / Mass);
        return moment;
    }

    private double UnitOf(LinearForm form)
    {
        double unit = 0;
        foreach ((int register, int term) in form.Terms)
        {
            unit += Math.Abs(_registers[register]) * Math.Max(terms.Units[term], Math.Abs(totals[term]) / Mass);
        }

        return unit;
    }
}
