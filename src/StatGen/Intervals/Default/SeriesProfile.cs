using System.Numerics.Tensors;

namespace StatGen;

/// <summary>The shape and the dependence of one series: an output's influence, or a column of the data.</summary>
internal sealed class SeriesProfile
{
    private readonly Lazy<PolitisWhiteLength> _rule;
    private readonly Lazy<BlockBias> _autoregression;
    private readonly Lazy<int> _farthest;
    private readonly Lazy<(double Skewness, double Kurtosis)> _shapeOfScores;
    private SlowSpectrum? _spectrum;
    private double[]? _scores;

    public SeriesProfile(ReadOnlySpan<double> series)
    {
        Values = new double[series.Length];
        double magnitude = Magnitude.Standardize(series, Reductions.Mean(series), Values);
        double deviation = Math.Sqrt(Reductions.Dot(Values, Values) / Count);
        Deviation = magnitude * deviation;
        TensorPrimitives.Multiply(Values, deviation > 0 ? 1 / deviation : 0, Values);
        (Skewness, Kurtosis) = Shape(Values);
        _rule = new(() => new(Values, Cancellation.Current), LazyThreadSafetyMode.PublicationOnly);
        _autoregression = new(() => new(Values));
        _farthest = new(() => FarthestWindow.Among(Values, 0).Index);
        _shapeOfScores = new(() => Shape(Scores), LazyThreadSafetyMode.PublicationOnly);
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
    public int Farthest => _farthest.Value;

    /// <summary>The squares of the values, less their best straight line, with variance 1; all 0 where nothing is left.</summary>
    public double[] Curve => field ??= ScaledCurve();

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

    /// <inheritdoc cref="LevelResponse"/>
    public LevelResponse Responses => field ??= new(Scores);

    /// <summary>That of the scores; null where the series is constant, or too short to have one.</summary>
    public SlowSpectrum? Spectrum => Count < SlowSpectrum.LeastValues || !(Deviation > 0) ? null : _spectrum ??= new(Scores);

    /// <inheritdoc cref="SlowSpectrum.MayLackALevel"/>
    public bool MayLackALevel => Spectrum?.MayLackALevel ?? true;

    /// <summary>How many independent values would give its mean as well.</summary>
    public double IndependentValues => field > 0 ? field : field = Count / Math.Max(1, Autoregression.Ratio(_ => 0));

    /// <summary>The skewness and the kurtosis of values with mean 0; both 0 where all are 0.</summary>
    public static (double Skewness, double Kurtosis) Shape(ReadOnlySpan<double> centred)
    {
        // A piece at a time stays in the cache.
        const int Piece = 4096;
        using var scratch = new Scratch<double>(Piece);
        (double variance, double third, double fourth, int n) = (0, 0, 0, centred.Length);
        for (int first = 0; first < n; first += Piece)
        {
            ReadOnlySpan<double> values = centred.Slice(first, Math.Min(Piece, n - first));
            Span<double> squares = scratch.Span[..values.Length];
            TensorPrimitives.Multiply(values, values, squares);
            variance += Reductions.Sum(squares) / n;
            third += Reductions.Dot(squares, values) / n;
            fourth += Reductions.Dot(squares, squares) / n;
        }

        return variance > 0 ? (third / Math.Pow(variance, 1.5), fourth / (variance * variance)) : (0, 0);
    }

    /// <summary>Writes the squares of the scores less their best straight line, which is all 0 for a series of two values.</summary>
    public void WriteSquaredScores(Span<double> squares) => Bend(Scores, _shapeOfScores.Value, squares);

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

    /// <summary>Writes the squares less their best straight line, and returns their standard deviation.</summary>
    private static double Bend(double[] standard, (double Skewness, double Kurtosis) shape, Span<double> bent)
    {
        const double Rounding = 1e-9;
        double variance = shape.Kurtosis - (shape.Skewness * shape.Skewness) - 1;
        if (!(variance > Rounding))
        {
            bent.Clear();
            return 0;
        }

        TensorPrimitives.Subtract(standard, shape.Skewness, bent);
        TensorPrimitives.Multiply(bent, standard, bent);
        TensorPrimitives.Subtract(bent, 1, bent);
        return Math.Sqrt(variance);
    }

    private double[] ScaledCurve()
    {
        double[] curve = new double[Count];
        double deviation = Bend(Values, (Skewness, Kurtosis), curve);
        TensorPrimitives.Divide(curve, deviation > 0 ? deviation : 1, curve);
        return curve;
    }
}
