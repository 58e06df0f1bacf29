using System.Numerics.Tensors;

namespace StatGen;

/// <summary>The column that a forecast continues.</summary>
/// <param name="Series">What the model was fitted to.</param>
/// <param name="Column">Its place there.</param>
/// <param name="IsOfLogarithms">Whether the series holds the logarithms of the values that are forecast.</param>
internal sealed record ForecastPast(Series Series, int Column = 0, bool IsOfLogarithms = false)
{
    /// <summary>The largest value, whose rounding a path carries. Under logarithms a path has only its own.</summary>
    public double Size { get; } = IsOfLogarithms ? 0 : Math.Abs(TensorPrimitives.MaxMagnitudeNumber(Series.Column(Column)));

    /// <summary>
    /// The column of another series that ends in the same values, since a model may have been fitted to some of its columns or rows.
    /// Where none does, it is the column in the same place, or else the first.
    /// </summary>
    public int ColumnIn(Series other)
    {
        int inPlace = Column < other.Columns ? Column : 0;
        return Enumerable.Range(0, other.Columns).Prepend(inPlace).FirstOrDefault(column => EndsAs(other.Column(column)), inPlace);
    }

    private bool EndsAs(ReadOnlySpan<double> values)
    {
        ReadOnlySpan<double> own = Series.Column(Column);
        for (int back = 1; back <= Math.Min(own.Length, values.Length); back++)
        {
            if (!own[^back].Equals(IsOfLogarithms ? Math.Log(values[^back]) : values[^back]))
            {
                return false;
            }
        }

        return true;
    }
}
