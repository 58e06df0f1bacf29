using System.Numerics.Tensors;

namespace StatGen;

/// <summary>The shape and the dependence of one series: an output's influence, or a column of the data.</summary>
internal sealed class SeriesProfile
{
    private readonly Lazy<PolitisWhiteLength> _rule;
    private readonly Lazy<BlockBias> _autoregression;
    private readonly Lazy<Persistence> _persistence;

    public SeriesProfile(double[] series)
    {
        Values = new double[series.Length];
        double magnitude = Magnitude.Standardize(series, Reductions.Mean(series), Values);
        double deviation = Math.Sqrt(Reductions.Dot(Values, Values) / Count);
        Deviation = magnitude * deviation;
        TensorPrimitives.Multiply(Values, deviation > 0 ? 1 / deviation : 0, Values);
        (Skewness, Kurtosis) = Shape(Values);
        _rule = new(() => new(Values, Cancellation.Current), LazyThreadSafetyMode.PublicationOnly);
        _autoregression = new(() => new(Values));
        _persistence = new(() => Persistence.Of(Values));
    }

    /// <summary>The series with mean 0 and variance 1; all 0 where it is constant.</summary>
    public double[] Values { get; }

    public int Count => Values.Length;

    /// <summary>The standard deviation of the series as it was given.</summary>
    public double Deviation { get; }

    public double Skewness { get; }

    /// <summary>3 for a normal distribution.</summary>
    public double Kurtosis { get; }

    /// <summary>The skewness once values are cut back to two standard deviations.</summary>
    public double SkewnessOfBody
    {
        get
        {
            const double Clip = 2;
            using var body = new Scratch<double>(Count);
            TensorPrimitives.Clamp(Values, -Clip, Clip, body.Span);
            TensorPrimitives.Subtract(body.Span, Reductions.Mean(body.Span), body.Span);
            return Shape(body.Span).Skewness;
        }
    }

    /// <summary>Whether the kurtosis is two standard errors above that of normal data.</summary>
    public bool HasHeavyTails => Kurtosis > 3 + (2 * Math.Sqrt(24.0 / Count));

    public PolitisWhiteLength Rule => _rule.Value;

    public BlockBias Autoregression => _autoregression.Value;

    public Persistence Persistence => _persistence.Value;

    /// <summary>How many independent values would give its mean as well.</summary>
    public double IndependentValues => Count / Math.Max(1, Autoregression.Ratio(_ => 0));

    /// <summary>The skewness and the kurtosis of values with mean 0; both 0 where all are 0.</summary>
    public static (double Skewness, double Kurtosis) Shape(ReadOnlySpan<double> centred)
    {
        using var squares = new Scratch<double>(centred.Length);
        TensorPrimitives.Multiply(centred, centred, squares.Span);
        double variance = Reductions.Sum(squares.Span) / centred.Length;
        double third = Reductions.Dot(squares.Span, centred) / centred.Length;
        double fourth = Reductions.Dot(squares.Span, squares.Span) / centred.Length;
        return variance > 0 ? (third / Math.Pow(variance, 1.5), fourth / (variance * variance)) : (0, 0);
    }
}
