using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace StatGen.Models;

/// <summary>
/// The Kalman filter of a stationary ARMA series with no gaps. From one row to the next the state's covariance changes by a matrix
/// of rank one, so a step takes O(r) operations for a state of r values, not O(r^2) (Morf, Sidhu and Kailath, 1974; Mélard, 1984).
/// Place i of a state holds what the past adds to the value i rows on, beside the AR terms of rows still to come.
/// </summary>
internal sealed class ArmaGains
{
    private const int Lanes = 4;

    /// <summary>The gain has about the square of this still to move.</summary>
    private const double Settled = 1e-7;

    private readonly double[] _gamma;
    private readonly double[] _phi;

    /// <summary>The covariance of the next state with the prediction error.</summary>
    private readonly double[] _gain;

    /// <summary>The state's covariance is about to fall by this times its transpose, over the variance.</summary>
    private readonly double[] _change;

    public ArmaGains(ArimaOrders orders)
    {
        Size = Math.Max(orders.ArSpan, orders.MaSpan);
        _gamma = new double[Size + 1];
        (_phi, _gain, _change) = (NewState(), NewState(), NewState());
    }

    public int Size { get; }

    /// <summary>That of the next prediction error, under unit shocks. It falls towards 1.</summary>
    public double Variance { get; private set; }

    /// <summary>Whether the gain has stopped changing, so that the filter is the model's own recursion.</summary>
    public bool IsSteady { get; private set; }

    /// <summary>Zeros after the state fill the last vector, and give the shift a value to bring in.</summary>
    public double[] NewState() => new double[((Size + Lanes - 1) / Lanes * Lanes) + 1];

    public bool TryStart(ArimaCoefficients coefficients)
    {
        if (!coefficients.TryAutocovariances(_gamma))
        {
            return false;
        }

        coefficients.Phi.CopyTo(_phi, 0);
        for (int i = 0; i < Size; i++)
        {
            ReadOnlySpan<double> phi = coefficients.Phi.AsSpan(0, Math.Min(i, coefficients.Phi.Length));
            _change[i] = _gain[i] = _gamma[i + 1] - LagPolynomial.Predict(phi, _gamma.AsSpan(0, i + 1));
        }

        (Variance, IsSteady) = (_gamma[0], false);
        return true;
    }

    public void CopyTo(ArmaGains other)
    {
        _phi.CopyTo(other._phi, 0);
        _gain.CopyTo(other._gain, 0);
        _change.CopyTo(other._change, 0);
        (other.Variance, other.IsSteady) = (Variance, IsSteady);
    }

    /// <summary>Moves a state from <see cref="NewState"/> on by a row, given that row's prediction error over its variance.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Update(double[] state, double weightedError)
    {
        double prediction = state[0];
        ref double values = ref MemoryMarshal.GetArrayDataReference(state);
        for (nuint i = 0; i < (nuint)Size; i += Lanes)
        {
            Vector256<double> carried = Vector256.LoadUnsafe(ref values, i + 1) + (Load(_phi, i) * prediction);
            (carried + (Load(_gain, i) * weightedError)).StoreUnsafe(ref values, i);
        }
    }

    /// <summary>Moves the gain and the variance on by a row.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Advance()
    {
        if (IsSteady)
        {
            return;
        }

        double first = _change[0];
        double partial = first / Variance;
        for (nuint i = 0; i < (nuint)Size; i += Lanes)
        {
            Vector256<double> carried = Load(_change, i + 1) + (Load(_phi, i) * first);
            Vector256<double> gain = Load(_gain, i);
            (carried - (gain * partial)).StoreUnsafe(ref MemoryMarshal.GetArrayDataReference(_change), i);
            (gain - (carried * partial)).StoreUnsafe(ref MemoryMarshal.GetArrayDataReference(_gain), i);
        }

        Variance -= first * partial;
        IsSteady = Math.Abs(first) < Settled && HasSettled();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<double> Load(double[] values, nuint first) =>
        Vector256.LoadUnsafe(ref MemoryMarshal.GetArrayDataReference(values), first);

    private bool HasSettled()
    {
        foreach (double change in _change)
        {
            if (!(Math.Abs(change) < Settled))
            {
                return false;
            }
        }

        return true;
    }
}
