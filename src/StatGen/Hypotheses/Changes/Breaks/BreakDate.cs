using MathNet.Numerics.Distributions;

namespace StatGen.Hypotheses;

/// <summary>
/// The place at which the mean of a series shifts, by least squares, and its interval. That is the wider of two on each side. Bai's
/// (1997) suits a sharp break, where chance can make one place fit far better than its neighbours. The places that a likelihood ratio
/// does not reject suit a faint one, which may have rivals far away.
/// </summary>
internal sealed class BreakDate
{
    /// <summary>Each side keeps so many values, or a tenth of all if that is fewer.</summary>
    private const int LeastSide = 5;

    private readonly int _n;
    private readonly double _height;
    private readonly double _freedom;
    private readonly (double Before, double After) _variances;

    /// <param name="centred">The series.</param>
    /// <param name="noise">That of the test.</param>
    /// <param name="series">The position of the series in it.</param>
    public BreakDate(double[] centred, ChangeNoise noise, int series)
    {
        _n = centred.Length;
        RunningSums = ChangeNoise.RunningSums(centred);
        int least = Math.Min(LeastSide, (int)(StepChange.LeastShare * _n));
        Place = Enumerable.Range(least, _n - (2 * least) + 1).MaxBy(Explained);
        (double before, double after) = (RunningSums[Place] / Place, -RunningSums[Place] / (_n - Place));
        _height = before - after;

        // Blocks lose the dependence that they cut, and about one block's worth for each side's mean.
        double[] residuals = [.. centred.Select((value, t) => value - (t < Place ? before : after))];
        double blocks = Math.Max(BlockLengthChoice.LeastBlocks, (double)_n / noise.Batches.BlockLength);
        double cut = noise.Plan.IgnoresDependence ? 1 : new BlockBias(residuals).Ratio(lag => Math.Max(0, 1 - (lag * blocks / _n)));
        double variance = noise.Batches.Variance(noise.Batches.Of(residuals)) * cut * blocks / (blocks - 2);
        variance *= Math.Pow(noise.Allowances[series].Widening, 2);
        _freedom = 1.5 * blocks;
        _variances = (variance * Noisiness(residuals.AsSpan(..Place)), variance * Noisiness(residuals.AsSpan(Place..)));

        double Noisiness(ReadOnlySpan<double> side) =>
            double.MaxNumber(1, Reductions.Dot(side, side) / side.Length / (Reductions.Dot(residuals, residuals) / _n));
    }

    /// <summary>The values before the shift.</summary>
    public int Place { get; }

    /// <summary>The sum of the series before each place.</summary>
    public double[] RunningSums { get; }

    /// <summary>The first and the last place of the interval.</summary>
    public (int First, int Last) Interval(double level)
    {
        double tail = (1 - level) / 2;
        double ofEstimatedVariance = Math.Pow(Student.Quantile(_freedom, tail) / Normal.InvCDF(0, 1, tail), 2);
        double reach = Threshold.Last(x => x < 0 || TailOfPlace(x) > tail) / (_height * _height);
        double mostLoss = -2 * Math.Log((1 - level) / (1 + Math.Sqrt(level)));

        // An estimate that is too late has been drawn on by values from after the break, and one too early by those before it.
        return (End(-1, _variances.After * ofEstimatedVariance), End(1, _variances.Before * ofEstimatedVariance));

        int End(int side, double variance)
        {
            int end = (int)Math.Clamp(Place + (side * Math.Round(reach * variance)), 1, _n - 1);
            double leastExplained = Explained(Place) - (mostLoss * variance);
            for (int place = end; place > 0 && place < _n; place += side)
            {
                end = Explained(place) >= leastExplained ? place : end;
            }

            return end;
        }
    }

    /// <summary>The chance that W(s) - |s| / 2 is largest past x, for a Brownian motion W that runs both ways from 0.</summary>
    internal static double TailOfPlace(double x)
    {
        // Past this the chance is below 1e-30, and the terms would overflow.
        const double Far = 600;
        double root = Math.Sqrt(x);
        return x > Far
            ? 0
            : ((x + 5) / 2 * Normal.CDF(0, 1, -root / 2))
                - (Math.Sqrt(x / (2 * Math.PI)) * Math.Exp(-x / 8))
                - (1.5 * Math.Exp(x) * Normal.CDF(0, 1, -1.5 * root));
    }

    /// <summary>The sum of squares that a step at a place explains.</summary>
    private double Explained(int place) => RunningSums[place] * RunningSums[place] * _n / place / (_n - place);
}
