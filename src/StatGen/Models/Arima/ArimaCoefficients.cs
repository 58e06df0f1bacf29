using System.Numerics.Tensors;

namespace StatGen.Models;

/// <summary>One set of AR and MA coefficients, in each form that is needed. Setting them allocates nothing.</summary>
internal sealed class ArimaCoefficients(ArimaOrders orders)
{
    /// <summary>A filter loses as many digits as the series' variance has beyond that of its shocks.</summary>
    private const double MostVariance = 1e12;

    private readonly double[] _arPartials = new double[orders.ArSpan];
    private readonly double[] _arScratch = new double[orders.ArSpan];
    private readonly double[] _ofArAlone = new double[Math.Max(2, orders.LongestLag) + orders.MaSpan + 1];
    private readonly double[] _maFilter = new double[orders.MaSpan + 1];

    /// <summary>
    /// The partial autocorrelations of each of the four parts. Within (-1, 1) they give every stationary, invertible model.
    /// </summary>
    public double[] Partials { get; } = new double[orders.Count];

    /// <summary>The coefficients of the four parts, with the signs that R's <c>arima</c> gives them.</summary>
    public double[] Values { get; } = new double[orders.Count];

    /// <summary>The AR coefficients at every lag, with the seasonal part multiplied out.</summary>
    public double[] Phi { get; } = new double[orders.ArSpan];

    public double[] Theta { get; } = new double[orders.MaSpan];

    /// <summary>The largest inverse root of the AR part, or of the seasonal one in steps of a season.</summary>
    public double ArRadius => Math.Max(LagPolynomial.Radius(Values[orders.Ar]), LagPolynomial.Radius(Values[orders.SeasonalAr]));

    public double MaRadius => Math.Max(RadiusOfMa(orders.Ma), RadiusOfMa(orders.SeasonalMa));

    /// <summary>The point of a search with these partial autocorrelations, drawn in from the edge, where a search could not move.</summary>
    public static double[] PointOf(ArimaOrders orders, IEnumerable<double> partials, double mostAr = 0.98, double mostMa = 0.98) =>
        [
            .. partials.Select(
                (partial, i) =>
                    orders.IsMa(i) ? Math.Asin(Math.Clamp(partial, -mostMa, mostMa)) : Math.Atanh(Math.Clamp(partial, -mostAr, mostAr))
            ),
        ];

    public double RadiusOfMa(Range part) => LagPolynomial.Radius([.. Values[part].Select(theta => -theta)]);

    /// <summary>
    /// A point holds atanh of the AR partial autocorrelations and asin of the MA ones. So every point is stationary and
    /// none is beyond invertibility, whose edge, where short series often have their maximum, can be reached.
    /// </summary>
    public void SetPoint(ReadOnlySpan<double> point)
    {
        for (int i = 0; i < point.Length; i++)
        {
            Partials[i] = orders.IsMa(i) ? Math.Sin(point[i]) : Math.Tanh(point[i]);
        }

        SetPartials(Partials);
    }

    public void SetPartials(ReadOnlySpan<double> partials)
    {
        partials.CopyTo(Partials);
        Expand(orders.Ar, orders.SeasonalAr, Phi);
        Expand(orders.Ma, orders.SeasonalMa, Theta);
        TensorPrimitives.Negate(Theta, Theta);
        for (int i = 0; i < Values.Length; i++)
        {
            Values[i] = orders.IsMa(i) ? 0 - Values[i] : Values[i];
        }
    }

    /// <summary>Those of the differenced series under unit shocks, by lag. False where a root is too near the unit circle.</summary>
    public bool TryAutocovariances(Span<double> gamma)
    {
        bool hasSeasonalAr = orders.SeasonalP > 0;
        (hasSeasonalAr ? Phi : Partials.AsSpan(orders.Ar)).CopyTo(_arPartials);
        if (hasSeasonalAr && !LagPolynomial.TryToPartials(_arPartials))
        {
            return false;
        }

        LagPolynomial.Autocovariances(_arPartials, _ofArAlone.AsSpan(0, gamma.Length + Theta.Length), _arScratch);
        _maFilter[0] = 1;
        Theta.CopyTo(_maFilter, 1);
        gamma.Clear();
        for (int shift = 0; shift <= Theta.Length; shift++)
        {
            double ofMaAlone = Reductions.Dot(_maFilter.AsSpan(shift), _maFilter);
            for (int lag = 0; lag < gamma.Length && ofMaAlone != 0; lag++)
            {
                double mirrored = shift == 0 ? 0 : _ofArAlone[Math.Abs(lag - shift)];
                gamma[lag] += ofMaAlone * (_ofArAlone[lag + shift] + mirrored);
            }
        }

        return _ofArAlone[0] < MostVariance;
    }

    private void Expand(Range plain, Range seasonal, Span<double> product)
    {
        LagPolynomial.FromPartials(Partials.AsSpan(plain), Values.AsSpan(plain));
        LagPolynomial.FromPartials(Partials.AsSpan(seasonal), Values.AsSpan(seasonal));
        LagPolynomial.Multiply(Values.AsSpan(plain), Values.AsSpan(seasonal), orders.Period, product);
    }
}
