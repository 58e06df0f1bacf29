using System.Numerics.Tensors;

namespace StatGen;

/// <summary>The way in which weight is moved among the windows.</summary>
/// <param name="Influence">Weight follows this. It has mean 0 in each cell.</param>
/// <param name="Cells">Each window's stratum or season, from 0, whose share of the weight stays as it is; null where there is one.</param>
/// <param name="Shift">Weight also follows the exponential of this, as a change of the level would move it; null where it does not.</param>
internal sealed record Direction(double[] Influence, int[]? Cells, double[]? Shift = null)
{
    private readonly (double Lowest, double Highest) _range = Reductions.Range(Shift);
    private double[]? _spareWeights;

    /// <summary>Room for each window's weight, with any contents. A walk hands it <see cref="GiveBack">back</see> for the next.</summary>
    public double[] BorrowWeights() => Interlocked.Exchange(ref _spareWeights, null) ?? new double[Influence.Length];

    public void GiveBack(double[] weights) => _spareWeights = weights;

    /// <summary>Multiplies the weights by those of a shift of this size, and keeps their mean at 1.</summary>
    public void ShiftBy(double size, double[] weights)
    {
        if (Shift is null || size == 0)
        {
            return;
        }

        // Past this, the windows at the far end have lost all their weight.
        const double MostExponent = 60;
        (double lowest, double highest) = _range;
        size = Math.Clamp(size, -MostExponent / (highest - lowest), MostExponent / (highest - lowest));

        // Scores take few values, so most exponentials are known already.
        Span<(double Shift, double Factor)> known = stackalloc (double, double)[256];
        known.Fill((0, 1));
        for (int window = 0; window < weights.Length; window++)
        {
            double shift = Shift[window];
            ref (double Shift, double Factor) slot = ref known[(int)(BitConverter.DoubleToUInt64Bits(shift) * 0x9E3779B97F4A7C15 >> 56)];
            slot = slot.Shift == shift ? slot : (shift, Math.Exp(size * shift));
            weights[window] *= slot.Factor;
        }

        TensorPrimitives.Multiply(weights, 1 / Reductions.Mean(weights), weights);
    }

    /// <summary>Gives the weights a mean of 1 in each cell.</summary>
    public void KeepShares(double[] weights)
    {
        if (Cells is null)
        {
            return;
        }

        (int Count, double Sum)[] totals = new (int, double)[Cells.Max() + 1];
        for (int window = 0; window < weights.Length; window++)
        {
            totals[Cells[window]] = (totals[Cells[window]].Count + 1, totals[Cells[window]].Sum + weights[window]);
        }

        for (int window = 0; window < weights.Length; window++)
        {
            weights[window] *= totals[Cells[window]].Count / totals[Cells[window]].Sum;
        }
    }

    /// <summary>The windows cell by cell, each in the order of their influence. Rounding does not part those that share theirs.</summary>
    public int[] Order()
    {
        const int Digits = 6;
        return
        [
            .. Enumerable
                .Range(0, Influence.Length)
                .OrderBy(window => (Cells?[window] ?? 0, Math.Round(Influence[window], Digits), Math.Round(Shift?[window] ?? 0, Digits))),
        ];
    }
}
