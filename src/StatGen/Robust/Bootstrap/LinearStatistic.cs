namespace StatGen;

/// <summary>
/// The estimate plus the mean influence of the drawn windows. For an estimating equation that is theta - J^-1 mean* psi(theta).
/// </summary>
internal sealed class LinearStatistic(WindowSet windows, IReadOnlyList<string> names, double[] estimate, double[][] influence)
    : TermStatistic(windows, names, estimate)
{
    public override int Terms => Outputs;

    /// <summary>The equation itself, which gives the default ends. A linear step so far out can leave the unknowns' range.</summary>
    public BoundStatistic? Solved { get; init; }

    /// <summary>One that gives every window the same influence: 0 for an exact fit, and NaN where there is no gradient.</summary>
    public static LinearStatistic Flat(WindowSet windows, IReadOnlyList<string> names, double[] estimate, double influence)
    {
        double[] flat = [.. Enumerable.Repeat(influence, windows.Count)];
        return new(windows, names, estimate, [.. names.Select(_ => flat)]);
    }

    public override void WriteTerm(int term, Span<double> values) => influence[term].CopyTo(values);

    public override ITermFunction CreateFunction() => new Identity(new double[Outputs]);

    public override Func<double> Reweighing(int output, double[] weights, Direction direction) =>
        Solved?.Reweighing(output, weights, direction) ?? base.Reweighing(output, weights, direction);

    private sealed class Identity(double[] changes) : ITermFunction
    {
        public bool TryLoad(ReadOnlySpan<double> means)
        {
            means[..changes.Length].CopyTo(changes);
            return Reductions.IndexOfNonFinite(changes) < 0;
        }

        public double Change(int output) => changes[output];

        public void Gradient(int output, Span<double> slopes) => slopes[output] = 1;
    }
}
