namespace StatGen;

/// <summary>
/// One side of an output's values as the data is <see cref="Tilt">tilted</see> ever further along its influence. Each is the statistic
/// itself on reweighed data, so it lies in the statistic's range and follows any monotone change of it. A path that turns back stays at
/// its farthest value.
/// </summary>
internal sealed class TiltedPath
{
    /// <summary>A level's t may miss its knot by this share.</summary>
    private const double Rounding = 1e-9;

    /// <summary>The tails of the usual levels, at which the statistic is evaluated. Between them it is interpolated.</summary>
    private static readonly double[] InnerTails = [0.25, 0.1, 0.05, 0.025];
    private static readonly double[] OuterTails = [0.01, 0.005, 0.0025, 5e-4, 5e-5, 1e-7];

    private readonly Once<(double T, double Value)[]> _inner;
    private readonly Once<(double T, double Value)[]> _outer;

    /// <param name="statistic">The statistic.</param>
    /// <param name="output">The output's position.</param>
    /// <param name="direction">Its influence.</param>
    /// <param name="side">1 for the upper end, and -1 for the lower.</param>
    /// <param name="freedom">That of Student's t.</param>
    /// <param name="moveAt">The radius of the tilt and the size of the shift, at a t above 0.</param>
    public TiltedPath(
        BoundStatistic statistic,
        int output,
        Direction direction,
        int side,
        double freedom,
        Func<double, (double Radius, double Shift)> moveAt
    )
    {
        _inner = new(() => Walk((0, statistic.Estimate[output]), InnerTails));
        _outer = new(() => Walk(_inner.Value[^1], OuterTails));

        (double, double)[] Walk((double T, double Value) last, double[] tails)
        {
            (var tilt, double[] weights) = (new Tilt(direction.Influence, side), direction.BorrowWeights());
            Func<double> evaluate = statistic.Reweighing(output, weights, direction);
            List<(double, double)> knots = [last];
            foreach (double t in tails.Select(tail => -Student.Quantile(freedom, tail)))
            {
                (double radius, double shift) = moveAt(t);
                tilt.Write(radius, weights);
                direction.ShiftBy(side * shift, weights);
                direction.KeepShares(weights);
                double value = evaluate();
                knots.Add(last = (t, double.IsFinite(value) && side * value > side * last.Value ? value : last.Value));
            }

            direction.GiveBack(weights);
            return [.. knots];
        }
    }

    /// <summary>The t of the 95% level, past which values are found only when they are asked for.</summary>
    public double UsualReach => _inner.Value[^1].T * (1 + Rounding);

    /// <summary>The value at a t of at least 0.</summary>
    public double At(double t)
    {
        (double T, double Value)[] knots = t <= UsualReach ? _inner.Value : _outer.Value;
        int next = Array.FindIndex(knots, 1, knot => t <= knot.T * (1 + Rounding));
        if (next < 0)
        {
            return knots[^1].Value;
        }

        double share = (t - knots[next - 1].T) / (knots[next].T - knots[next - 1].T);
        return t >= knots[next].T * (1 - Rounding) ? knots[next].Value : Selection.Between(knots[next - 1].Value, knots[next].Value, share);
    }
}
