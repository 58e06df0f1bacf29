namespace StatGen.Models;

/// <summary>
/// The bootstrap of a fit by least squares: a result for each coefficient, by position or by name, and for their combinations.
/// </summary>
public sealed class RegressionBootstrapResult : VectorResult<BootstrapResult>
{
    private readonly RegressionRun _run;

    internal RegressionBootstrapResult(RegressionRun run, BootstrapResult[] results)
        : base(results) => _run = run;

    /// <inheritdoc cref="BootstrapResult.Seed"/>
    public long Seed => this[0].Seed;

    /// <inheritdoc cref="BootstrapResult.Scheme"/>
    public Scheme Scheme => this[0].Scheme;

    /// <inheritdoc cref="BootstrapResult.BlockLength"/>
    public double BlockLength => this[0].BlockLength;

    /// <summary>
    /// The result for a weighted sum of the coefficients, on the same resamples, which are drawn again. The weights 0, 1, -1 give the
    /// difference of two slopes, and 1 followed by a row of x gives the fitted value there.
    /// </summary>
    /// <param name="weights">One for each coefficient, the intercept first.</param>
    /// <exception cref="ArgumentException">There are too few or too many weights, one is not finite, or all are 0.</exception>
    public BootstrapResult Combination(params ReadOnlySpan<double> weights) =>
        _run.Repeat([ContrastOf(weights.ToArray(), nameof(weights))], this[0])[0];

    /// <summary>
    /// The p-value for the hypothesis that all of these coefficients are 0: the counterpart of the textbook's F test. Unlike
    /// <see cref="VectorResult{TResult}.JointPValue"/>, it finds regressors that matter together though none stands out alone.
    /// </summary>
    /// <param name="names">The names of the coefficients.</param>
    /// <exception cref="ArgumentException">There is no name, one is unknown or repeated, or the data holds too few blocks for so
    /// many.</exception>
    public double WaldPValue(params string[] names)
    {
        ArgumentNullException.ThrowIfNull(names);
        double[][] restrictions =
        [
            .. names.Select(name => this[name]).Select(chosen => this.Select(result => result == chosen ? 1.0 : 0).ToArray()),
        ];
        return WaldPValue(restrictions, new double[names.Length]);
    }

    /// <summary>The p-value for the hypothesis that each of several weighted sums of the coefficients has a given value.</summary>
    /// <param name="restrictions">For each sum, its weights, as for <see cref="Combination"/>.</param>
    /// <param name="values">The value of each sum under the hypothesis.</param>
    /// <exception cref="ArgumentException">
    /// There is no restriction, the lengths do not fit, one follows from the others, or the data holds too few blocks for so many.
    /// </exception>
    public double WaldPValue(double[][] restrictions, ReadOnlySpan<double> values)
    {
        ArgumentNullException.ThrowIfNull(restrictions);
        if (restrictions.Length == 0 || restrictions.Length != values.Length)
        {
            throw Guard.Error(
                nameof(restrictions),
                $"There are {restrictions.Length} restriction(s) and {values.Length} value(s). It takes at least one, and a value for each."
            );
        }

        Guard.AllFinite(values);
        return WaldTest.PValue(
            _run,
            this[0],
            [.. restrictions.Select(weights => ContrastOf(weights, nameof(restrictions)))],
            values.ToArray()
        );
    }

    private Contrast ContrastOf(double[]? weights, string name)
    {
        if (weights?.Length != Count)
        {
            throw Guard.Error(name, $"There are {weights?.Length ?? 0} weight(s), but each of {string.Join(", ", Names)} needs one.");
        }

        Guard.AllFinite(weights, name);
        string[] terms = [.. weights.Zip(Names).Where(term => term.First != 0).Select(term => TermOf(term.First, term.Second))];
        return terms.Length > 0
            ? Contrast.Sum(string.Join(' ', terms).TrimStart('+', ' '), _run.Fit.Coefficients, weights)
            : throw Guard.Error(name, $"All the weights are 0, so the sum is 0 whatever the coefficients.");

        static string TermOf(double weight, string coefficient)
        {
            string factor = Math.Abs(weight) == 1 ? "" : Invariant.Text($"{Math.Abs(weight):G6} ");
            return $"{(weight < 0 ? '-' : '+')} {factor}{coefficient}";
        }
    }
}
