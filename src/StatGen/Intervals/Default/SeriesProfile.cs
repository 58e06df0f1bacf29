using System.Numerics.Tensors;

namespace StatGen;

/// <summary>The shape and the dependence of one series: an output's influence, or a column of the data.</summary>
internal sealed class SeriesProfile
{
    private readonly Lazy<PolitisWhiteLength> _rule;
    private readonly Lazy<BlockBias> _autoregression;
    private readonly Lazy<(double[] Values, int Farthest)> _curve;
    private SlowSpectrum? _spectrum;
    private double[]? _scores;
    private double[]? _responses;
    private double[]? _squaredScores;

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
        _curve = new(() => (Bent(Values, (Skewness, Kurtosis), isScaled: true), FarthestWindow.Among(Values, 0).Index));
    }

    /// <summary>The series with mean 0 and variance 1; all 0 where it is constant.</summary>
    public double[] Values { get; }

    public int Count => Values.Length;

    /// <summary>The standard deviation of the series as it was given.</summary>
    public double Deviation { get; }

    public double Skewness { get; }

    /// <summary>3 for a normal distribution.</summary>
    public double Kurtosis { get; }

    /// <summary>The place of the value that lies farthest from the mean.</summary>
    public int Farthest => _curve.Value.Farthest;

    /// <summary>The squares of the values, less their best straight line, with variance 1; all 0 where nothing is left.</summary>
    public double[] Curve => _curve.Value.Values;

    /// <summary>Whether the kurtosis is two standard errors above that of normal data.</summary>
    public bool HasHeavyTails => Kurtosis > 3 + (2 * Math.Sqrt(24.0 / Count));

    public PolitisWhiteLength Rule => _rule.Value;

    public BlockBias Autoregression => _autoregression.Value;

    /// <inheritdoc cref="NormalScores"/>
    public double[] Scores => _scores ??= NormalScores.Of(Values);

    /// <summary>How many independent values would give the mean of the scores as well.</summary>
    public double IndependentScores => field > 0 ? field : field = Count / new BlockBias(Scores).Ratio(_ => 0);

    /// <summary>The sizes of the scores, where those themselves are about uncorrelated, as returns are; otherwise null.</summary>
    public SeriesProfile? Volatility => IndependentScores > Count / 2.0 ? field ??= new(Array.ConvertAll(Scores, Math.Abs)) : null;

    /// <summary>The squares of the scores less their best straight line, which is all 0 for a series of two values.</summary>
    public double[] SquaredScores => _squaredScores ??= Bent(Scores, Shape(Scores), isScaled: false);

    /// <inheritdoc cref="LevelResponse"/>
    public double[] Responses => _responses ??= LevelResponse.Of(Scores);

    /// <summary>That of the scores; null where the series is constant, or too short to have one.</summary>
    public SlowSpectrum? Spectrum => Count < SlowSpectrum.LeastValues || !(Deviation > 0) ? null : _spectrum ??= new(Scores);

    /// <inheritdoc cref="SlowSpectrum.MayLackALevel"/>
    public bool MayLackALevel => Spectrum?.MayLackALevel ?? true;

    /// <summary>How many independent values would give its mean as well.</summary>
    public double IndependentValues => field > 0 ? field : field = Count / Math.Max(1, Autoregression.Ratio(_ => 0));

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

    /// <summary>Whether the other has the same values, but for rounding.</summary>
    public bool IsSameAs(SeriesProfile other) => Reductions.Dot(Values, other.Values) > Count * (1 - 1e-9);

    /// <summary>Whether more than so many values equal the one at a place, but for rounding.</summary>
    public bool IsSharedByOver(int place, int count)
    {
        const double Rounding = 1e-6;
        for (int i = 0; i < Values.Length && count >= 0; i++)
        {
            count -= Math.Abs(Values[i] - Values[place]) <= Rounding ? 1 : 0;
        }

        return count < 0;
    }

    private static double[] Bent(double[] standard, (double Skewness, double Kurtosis) shape, bool isScaled)
    {
        const double Rounding = 1e-9;
        double variance = shape.Kurtosis - (shape.Skewness * shape.Skewness) - 1;
        double unit = isScaled ? Math.Sqrt(variance) : 1;
        return Array.ConvertAll(standard, value => variance > Rounding ? ((value * (value - shape.Skewness)) - 1) / unit : 0);
    }
}
