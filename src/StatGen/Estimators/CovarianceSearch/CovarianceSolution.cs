using StatGen.Robust;

namespace StatGen;

/// <summary>An S- or MM-estimate of location and scatter, in robust units. Its scatter is consistent at the normal.</summary>
internal sealed class CovarianceSolution
{
    private readonly double[] _offsets;

    public CovarianceSolution(Series series, RobustCovarianceOptions options)
    {
        int p = series.Columns;
        (_offsets, Units, Data) = (new double[p], new double[p], new(new double[series.Rows * p], series.Rows, p));
        for (int j = 0; j < p; j++)
        {
            Cancellation.Check();
            Span<double> column = Data.Values.AsSpan(j * series.Rows, series.Rows);
            (_offsets[j], Units[j]) = RobustUnits.Standardize(series.Column(j), column, centres: true, nameof(series));
        }

        var flats = new FlatFits(Data);
        flats.CheckColumns();
        InitialLoss = RadialBisquare.HalfBreakdown(p);
        Loss = options.Estimator == CovarianceEstimator.S ? InitialLoss : RadialBisquare.WithShapeEfficiency(p, options.Efficiency);
        Ellipsoid? smallest = new EllipsoidSearch(Data, flats, options.Seed).Run(options.Subsets ?? RandomStarts.DefaultCount(p + 1));
        Initial = (smallest ?? throw AllFlat()).Times(Bisquare.HalfBreakdown.Tuning / InitialLoss.Tuning);
        Fit = IsS ? Initial : new EllipsoidDescent(Data, flats).Reshape(Initial, Loss, EllipsoidSearch.MostSteps) ?? throw AllFlat();

        static ArgumentException AllFlat() =>
            Guard.Error(
                nameof(series),
                $"series has columns that are collinear, or very nearly so, on most rows. Leave out any that follows from the others."
            );
    }

    public Series Data { get; }

    /// <summary>Each column's unit, a power of two.</summary>
    public double[] Units { get; }

    /// <summary>The S-estimate, which gives the fit its size.</summary>
    public Ellipsoid Initial { get; }

    public Bisquare InitialLoss { get; }

    public Ellipsoid Fit { get; }

    public Bisquare Loss { get; }

    /// <summary>Whether the fit is the S-estimate, as it also is where that has the efficiency that was asked for.</summary>
    public bool IsS => Loss == InitialLoss;

    public int Columns => Data.Columns;

    /// <summary>A column's location, in the caller's units.</summary>
    public double Location(int column) => (_offsets[column] + Fit.Centre[column]) * Units[column];

    public Cloud MeasuredBy(Ellipsoid ellipsoid)
    {
        var cloud = new Cloud(Data);
        cloud.Measure(ellipsoid);
        return cloud;
    }
}
