namespace StatGen;

/// <summary>
/// Where half of the rows lie on a plane, the smallest ellipsoid round them has no volume, and no row has a distance. So whenever the
/// search meets a flat ellipsoid, the rows on its plane are counted.
/// </summary>
/// <param name="data">All rows, in robust units.</param>
internal sealed class FlatFits(Series data)
{
    /// <summary>An ellipsoid that is thinner than this, in robust units, is flat.</summary>
    public const double Thinnest = 1e-7;

    /// <summary>A row so near a plane lies on it. It holds all that a flat ellipsoid gives weight.</summary>
    private const double OnPlane = 2e-6;

    /// <summary>Seen from further away, as from a subset with a wild row, rounding would put all usual rows on any plane.</summary>
    private const double FarthestCentre = 1e8;

    private Cloud? _cloud;

    /// <summary>Refuses a column in which half of the rows or more are equal, which the search need not stumble on.</summary>
    public void CheckColumns()
    {
        for (int column = 0; column < data.Columns; column++)
        {
            // The median has been moved to 0.
            int equal = data.Column(column).Count(0.0);
            if (equal == data.Rows)
            {
                throw Refusal($"{new ColumnMention(column)} is constant, so it has no correlation with any other. Leave it out.");
            }

            if (2 * equal >= data.Rows)
            {
                throw Refusal(
                    $"{new ColumnMention(column)} has one value in {equal} of the {data.Rows} rows. A robust fit takes all others for "
                        + $"outliers, and finds no spread. Leave the column out, or use longer periods if it holds returns."
                );
            }
        }
    }

    /// <summary>Refuses the data if half of it lies on the plane of a flat ellipsoid.</summary>
    /// <param name="flat">Its factor counts up to the row of that column, and short of the diagonal there.</param>
    /// <param name="column">The first column that follows from those before it.</param>
    public void Check(Ellipsoid flat, int column)
    {
        if (Array.Exists(flat.Centre, value => Math.Abs(value) > FarthestCentre))
        {
            return;
        }

        // With a unit on the diagonal, the column's coordinate is a row's residual from the plane.
        Ellipsoid plane = Ellipsoid.Sphere(data.Columns) with { Centre = flat.Centre };
        flat.Factor.AsSpan(0, (column * data.Columns) + column).CopyTo(plane.Factor);
        (_cloud ??= new(data)).Measure(plane);
        int count = 0;
        ReadOnlySpan<double> residuals = _cloud.Coordinate(column);
        ReadOnlySpan<double> values = data.Column(column);
        for (int row = 0; row < data.Rows; row++)
        {
            count += Math.Abs(residuals[row]) <= OnPlane * Math.Max(1, Math.Abs(values[row])) ? 1 : 0;
        }

        if (count == data.Rows)
        {
            throw Refusal(
                $"{new ColumnMention(column)} is a linear combination of the columns before it, as a total or a copy is. Leave it out."
            );
        }

        if (2 * count < data.Rows)
        {
            return;
        }

        // A plane passes through any one row and p - 1 others.
        RepeatedRow repeated = RepeatedRow.MostCommon(data);
        if (repeated.Count > Math.Max(1, count - data.Columns))
        {
            throw Refusal(
                $"{repeated.Count} of the {data.Rows} rows are the same as {new RowMention(repeated.First)}. A robust fit takes nearly all "
                    + $"others for outliers. Leave those rows out if they stand for no observation, as on holidays."
            );
        }

        throw Refusal(
            $"{new ColumnMention(column)} follows exactly from the columns before it, or is constant, in {count} of the {data.Rows} "
                + $"rows. The fit is exact: it takes all other rows for outliers, and its covariance is singular. Leave the column out."
        );
    }

    private static ArgumentException Refusal(Phrase finding) => ErrorDetail.OfColumns("series", finding);
}
