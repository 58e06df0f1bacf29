namespace StatGen;

/// <summary>The <see cref="RobustUnits">robust centre and unit</see> of each variable of a regression.</summary>
internal sealed class RegressionUnits
{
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
            (Offsets[j], Units[j]) = RobustUnits.Standardize(
                data.Column(j - first),
                columns.Slice(j * data.Rows, data.Rows),
                intercept,
                "x"
            );
        }

        (ResponseOffset, ResponseUnit) = RobustUnits.Standardize(data.Y, response, intercept, "y");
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
}
