using StatGen.Models;

namespace StatGen.Studies;

/// <summary>
/// ARMA as a moving average of a pure autoregression, whose stationary start the Durbin-Levinson recursion gives exactly.
/// </summary>
internal sealed class ArmaProcess : RandomProcess
{
    private readonly double[] _ar;
    private readonly double[] _partials;

    /// <summary>1, and then the moving-average coefficients.</summary>
    private readonly double[] _filter;
    private readonly double _shockDeviation;

    public ArmaProcess(ReadOnlySpan<double> ar, ReadOnlySpan<double> ma, double mean, double shockDeviation)
        : base(mean)
    {
        ModelLimits.Require(ar.Length, ModelLimits.MostLags, nameof(ar), "The length of ar");
        ModelLimits.Require(ma.Length, ModelLimits.MostLags, nameof(ma), "The length of ma");
        Guard.AllFinite(ar);
        Guard.AllFinite(ma);
        (_ar, _partials, _filter, _shockDeviation) = ([.. ar], [.. ar], [1, .. ma], shockDeviation);
        if (!LagPolynomial.TryToPartials(_partials))
        {
            throw Guard.Error(
                nameof(ar),
                $"ar is [{ModelChecks.List(_ar)}], which is not stationary: "
                    + $"its largest inverse root is {LagPolynomial.Radius(ar):F4}, and must be below 1."
            );
        }
    }

    public override string ToString() =>
        _filter.Length == 1 ? $"AR({ModelChecks.List(_ar)})" : $"ARMA({ModelChecks.List(_ar)}; {ModelChecks.List(_filter.Skip(1))})";

    private protected override double Autocovariance(int lag)
    {
        double[] ofAr = ArAutocovariances(lag + _filter.Length);
        double sum = 0;
        for (int shift = 1 - _filter.Length; shift < _filter.Length; shift++)
        {
            sum += Reductions.Dot(_filter.AsSpan(Math.Abs(shift)), _filter) * ofAr[Math.Abs(lag + shift)];
        }

        return sum * _shockDeviation * _shockDeviation;
    }

    private protected override void Run(Span<double> x, ref RandomStream stream, CancellationToken cancellation)
    {
        int before = Math.Max(_ar.Length, _filter.Length - 1);
        double[] path = new double[before + x.Length];
        Start(path.AsSpan(0, _ar.Length), ref stream);
        for (int t = _ar.Length; t < path.Length; t++)
        {
            cancellation.ThrowIfCancellationRequested();
            double shock = (_shockDeviation * stream.NextNormal()) + (t < before ? 0 : x[t - before]);
            path[t] = shock + LagPolynomial.Predict(_ar, path.AsSpan(0, t));
        }

        for (int t = 0; t < x.Length; t++)
        {
            cancellation.ThrowIfCancellationRequested();

            x[t] = LagPolynomial.Predict(_filter, path.AsSpan(0, before + t + 1));
        }
    }

    /// <summary>Draws each of the first p values given those before it.</summary>
    private void Start(Span<double> path, ref RandomStream stream)
    {
        double[] coefficients = new double[path.Length];
        double variance = ArAutocovariances(1)[0];
        for (int t = 0; t < path.Length; t++)
        {
            path[t] =
                LagPolynomial.Predict(coefficients.AsSpan(0, t), path[..t]) + (_shockDeviation * Math.Sqrt(variance) * stream.NextNormal());
            DurbinLevinson.Extend(coefficients.AsSpan(0, t + 1), _partials[t]);
            variance *= (1 - _partials[t]) * (1 + _partials[t]);
        }
    }

    private double[] ArAutocovariances(int count)
    {
        double[] gamma = new double[count];
        LagPolynomial.Autocovariances(_partials, gamma, new double[_partials.Length]);
        return gamma;
    }
}
