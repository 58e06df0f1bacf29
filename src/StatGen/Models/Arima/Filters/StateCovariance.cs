using System.Numerics.Tensors;

namespace StatGen.Models;

/// <summary>
/// The uncertainty of an ARIMA state that holds the series' level and its next r - 1 forecasts (Gómez and Maravall, 1994).
/// Differences leave the first levels wholly unknown. Those directions are kept apart, and each is fixed by the first observation
/// that depends on it, so the start is exactly diffuse. Nothing is allocated after construction.
/// </summary>
internal sealed class StateCovariance
{
    /// <summary>The unknown directions are made of small whole numbers and their ratios, so less than this is a zero.</summary>
    private const double LeastLoading = 1e-8;

    private readonly double[] _summation;
    private readonly double[] _entries;
    private readonly double[][] _unknown;

    /// <summary>The AR coefficients of the levels, differences included.</summary>
    private readonly double[] _phi;

    /// <summary>What a unit shock adds to the state.</summary>
    private readonly double[] _impulse;
    private readonly double[] _scratch;

    public StateCovariance(ArimaOrders orders)
    {
        Size = Math.Max(orders.ArSpan + orders.LostRows, orders.MaSpan + 1);
        (_summation, _phi, _entries) = (orders.Summation(), new double[orders.ArSpan + orders.LostRows], new double[Size * Size]);
        (_impulse, _scratch, Gain) = (new double[Size], new double[Size], new double[Size]);
        _unknown = [.. _summation.Select(_ => new double[Size])];
    }

    public int Size { get; }

    /// <summary>The number of directions that no observation has fixed yet.</summary>
    public int Unknowns { get; private set; }

    /// <summary>What the last observation adds to the state, for each unit of its prediction error.</summary>
    public double[] Gain { get; }

    public bool TryStart(ArimaCoefficients coefficients)
    {
        if (!coefficients.TryAutocovariances(Row(0)))
        {
            return false;
        }

        Array.Clear(_impulse);
        _impulse[0] = 1;
        coefficients.Theta.CopyTo(_impulse, 1);
        LagPolynomial.Recurse(coefficients.Phi, _impulse, 1);

        // A forecast one step further on lacks one more shock.
        for (int i = 1; i < Size; i++)
        {
            Row(i)[0] = _entries[i];
            TensorPrimitives.MultiplyAdd(_impulse.AsSpan(..^1), -_impulse[i - 1], Row(i - 1)[..^1], Row(i)[1..]);
        }

        SumToLevels();
        LagPolynomial.Multiply(coefficients.Phi, _summation, 1, _phi);
        for (Unknowns = 0; Unknowns < _unknown.Length; Unknowns++)
        {
            Array.Clear(_unknown[Unknowns]);
            _unknown[Unknowns][Unknowns] = 1;
            LagPolynomial.Recurse(_summation, _unknown[Unknowns], _summation.Length);
        }

        return true;
    }

    /// <summary>Copies a covariance that has no unknowns left.</summary>
    public void CopyTo(StateCovariance other)
    {
        _entries.CopyTo(other._entries, 0);
        _phi.CopyTo(other._phi, 0);
        _impulse.CopyTo(other._impulse, 0);
    }

    /// <summary>Takes in an observation, and returns the variance of its prediction error: infinite if it fixes an unknown.</summary>
    public double Observe()
    {
        double variance = _entries[0];
        if (TryFixUnknown())
        {
            // The covariance of (state - gain * level), in two halves that mirror each other.
            TensorPrimitives.MultiplyAdd(Gain, -variance / 2, Row(0), _scratch);
            SubtractProduct(Gain, _scratch);
            SubtractProduct(_scratch, Gain);
            return double.PositiveInfinity;
        }

        TensorPrimitives.Multiply(Row(0), 1 / variance, Gain);
        TensorPrimitives.Multiply(Row(0), 1 / Math.Sqrt(variance), _scratch);
        SubtractProduct(_scratch, _scratch);
        return variance;
    }

    /// <summary>Moves a state on by a row.</summary>
    public void Shift(Span<double> state) => Shift(_phi, state);

    /// <summary>Moves the covariance on by a row.</summary>
    public void Advance()
    {
        Span<double> withNewest = _scratch;
        withNewest.Clear();
        for (int lag = 1; lag <= _phi.Length; lag++)
        {
            if (_phi[lag - 1] != 0)
            {
                TensorPrimitives.MultiplyAdd(Row(Size - lag), _phi[lag - 1], withNewest, withNewest);
            }
        }

        Shift(withNewest);
        TensorPrimitives.MultiplyAdd(_impulse, _impulse[^1], withNewest, withNewest);
        for (int i = 0; i < Size - 1; i++)
        {
            TensorPrimitives.MultiplyAdd(_impulse.AsSpan(..^1), _impulse[i], Row(i + 1)[1..], Row(i)[..^1]);
            Row(i)[^1] = withNewest[i];
        }

        withNewest.CopyTo(Row(Size - 1));
        for (int i = 0; i < Unknowns; i++)
        {
            Shift(_summation, _unknown[i]);
        }
    }

    private static void Shift(ReadOnlySpan<double> phi, Span<double> state)
    {
        double newest = LagPolynomial.Predict(phi, state);
        state[1..].CopyTo(state);
        state[^1] = newest;
    }

    private Span<double> Row(int i) => _entries.AsSpan(i * Size, Size);

    private void SubtractProduct(double[] column, double[] row)
    {
        for (int i = 0; i < Size; i++)
        {
            TensorPrimitives.MultiplyAdd(row, -column[i], Row(i), Row(i));
        }
    }

    /// <summary>Turns the state of the differences into that of the levels, by summing along the rows and then down the columns.</summary>
    private void SumToLevels()
    {
        LagPolynomial.Recurse(_summation, _impulse, 1);
        for (int i = 0; i < Size; i++)
        {
            LagPolynomial.Recurse(_summation, Row(i), 1);
            for (int lag = 1; lag <= Math.Min(i, _summation.Length); lag++)
            {
                TensorPrimitives.MultiplyAdd(Row(i - lag), _summation[lag - 1], Row(i), Row(i));
            }
        }
    }

    /// <summary>
    /// One step of Gaussian elimination: the direction that moves the level most becomes the gain, and leaves the others.
    /// </summary>
    private bool TryFixUnknown()
    {
        int pivot = 0;
        for (int i = 1; i < Unknowns; i++)
        {
            pivot = Math.Abs(_unknown[i][0]) > Math.Abs(_unknown[pivot][0]) ? i : pivot;
        }

        if (Unknowns == 0 || Math.Abs(_unknown[pivot][0]) < LeastLoading)
        {
            return false;
        }

        TensorPrimitives.Divide(_unknown[pivot], _unknown[pivot][0], Gain);
        Unknowns--;
        (_unknown[pivot], _unknown[Unknowns]) = (_unknown[Unknowns], _unknown[pivot]);
        for (int i = 0; i < Unknowns; i++)
        {
            TensorPrimitives.MultiplyAdd(Gain, -_unknown[i][0], _unknown[i], _unknown[i]);
        }

        return true;
    }
}
