using System.Numerics.Tensors;

namespace StatGen;

/// <summary>
/// The robust centre and unit of each variable of a regression. A mean or a standard deviation would let one far
/// outlier squeeze all other rows into a few bits.
/// </summary>
internal sealed class RegressionUnits
{
    private const double FarthestValue = 1e100;
    private const double RoundingOfData = 1e-15;
    private const double RoundingOfFit = 1e-13;
    private const double MostRoundingFromX = 1e-5;

    private readonly bool _intercept;

    /// <summary>Writes the standardised columns, the intercept's first, and the standardised response.</summary>
    public RegressionUnits(RegressionData data, bool intercept, Span<double> columns, Span<double> response, CancellationToken cancellation)
    {
        _intercept = intercept;
        int first = intercept ? 1 : 0;
        (Offsets, Units) = (new double[first + data.Columns], new double[first + data.Columns]);
        columns[..(first * data.Rows)].Fill(1);
        Array.Fill(Units, 1);
        for (int j = first; j < Units.Length; j++)
        {
            cancellation.ThrowIfCancellationRequested();
            (Offsets[j], Units[j]) = Standardize(data.Column(j - first), columns.Slice(j * data.Rows, data.Rows), "x");
        }

        (ResponseOffset, ResponseUnit) = Standardize(data.Y, response, "y");
    }

    /// <summary>Each column's centre, in its unit.</summary>
    public double[] Offsets { get; }

    public double ResponseUnit { get; }

    private double[] Units { get; }

    private double ResponseOffset { get; }

    /// <summary>Turns a change in the coefficients of the standardised data into one in those of the data as given.</summary>
    public void ChangeToOriginal(Span<double> change)
    {
        if (_intercept)
        {
            change[0] -= Reductions.Dot(change, Offsets);
        }

        for (int j = 0; j < change.Length; j++)
        {
            change[j] *= ResponseUnit / Units[j];
        }
    }

    public void ToOriginal(Span<double> coefficients)
    {
        ChangeToOriginal(coefficients);
        coefficients[0] += ResponseOffset * ResponseUnit;
    }

    /// <summary>The size of a standardised residual that rounding alone explains, under these coefficients.</summary>
    public double Noise(ReadOnlySpan<double> coefficients)
    {
        double size = 0;
        for (int j = 0; j < coefficients.Length; j++)
        {
            size += Math.Abs(coefficients[j] * Offsets[j]);
        }

        // Without the cap, a plane made steep by an outlier would pass off real errors as rounding.
        return RoundingOfFit + (RoundingOfData * Math.Abs(ResponseOffset)) + Math.Min(RoundingOfData * size, MostRoundingFromX);
    }

    /// <summary>The median distance from the centre or, where most are 0 as for a dummy, the first quartile of the others.</summary>
    private static double Spread(Span<double> distances)
    {
        double median = Selection.Smallest(distances, distances.Length / 2);
        int zeros = median > 0 ? 0 : distances.Count(0.0);
        return zeros == 0 || zeros == distances.Length ? median : Selection.Smallest(distances, zeros + ((distances.Length - zeros) / 4));
    }

    private (double Offset, double Unit) Standardize(ReadOnlySpan<double> values, Span<double> result, string name)
    {
        values = _intercept ? Rounding.Settle(values) : values;
        values.CopyTo(result);
        double centre = _intercept ? Selection.Smallest(result, result.Length / 2) : 0;
        TensorPrimitives.Subtract(values, centre, result);
        TensorPrimitives.Abs(result, result);
        double unit = Magnitude.Unit(Spread(result));
        TensorPrimitives.Subtract(values, centre, result);
        TensorPrimitives.Multiply(result, 1 / unit, result);
        if (Math.Abs(TensorPrimitives.MaxMagnitude<double>(result)) > FarthestValue)
        {
            int row = TensorPrimitives.IndexOfMaxMagnitude<double>(result);
            throw Guard.Error(
                name,
                $"{name} holds {values[row]} at row {row} (counted from 0), over {FarthestValue} times the spread of the other rows. "
                    + $"Remove that row."
            );
        }

        return (centre / unit, unit);
    }
}
