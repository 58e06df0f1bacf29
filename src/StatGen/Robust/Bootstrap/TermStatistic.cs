namespace StatGen;

/// <summary>One worker's means of turning the terms' means into outputs. It allocates nothing.</summary>
internal interface ITermFunction
{
    /// <summary>Takes in a resample's means. False where the outputs do not exist there.</summary>
    bool TryLoad(ReadOnlySpan<double> means);

    /// <summary>The output's distance from the estimate.</summary>
    double Change(int output);

    /// <summary>Writes the output's derivative in each mean into a span of zeros.</summary>
    void Gradient(int output, Span<double> slopes);
}

/// <summary>
/// A smooth function of the means of terms that are fixed for each window: what the fast and robust bootstrap puts in place of a refit.
/// </summary>
internal abstract class TermStatistic(WindowSet windows, IReadOnlyList<string> names, double[] estimate) : BoundStatistic(windows, names)
{
    public override double[] Estimate => estimate;

    public override Smoothness Smoothness => Smoothness.Differentiable;

    public override bool IsTabled => (long)Terms * Windows.Count <= Limits.MaxRows;

    public override string Method => "fast and robust bootstrap";

    public abstract int Terms { get; }

    /// <summary>The evaluator for a series that a model has written, which has no fixed terms; null where there is none.</summary>
    public Func<Resample, Evaluator>? Refit { get; set; }

    public static ArgumentException Refusal(object scheme) =>
        Guard.Error(
            nameof(scheme),
            $"{scheme} writes a new series, but the fast and robust bootstrap reweighs the rows that were fitted. "
                + $"Use Iid or a block scheme, such as CircularBlock or Stationary."
        );

    /// <summary>Writes one term's value at every window.</summary>
    public abstract void WriteTerm(int term, Span<double> values);

    public abstract ITermFunction CreateFunction();

    public override BoundStatistic InGroups(RowGroups groups) => Windows.IsGrouped ? this : new GroupedTerms(this, groups);

    public override Func<Resample, Evaluator> Prepare(RunLayout layout, TableMemory memory)
    {
        // A regression has about p^2 / 2 terms, which on many rows are too many to keep.
        SumTable? table = IsTabled ? new SumTable(Windows.Count, Terms, WriteTerm, layout, memory) : null;
        return resample => new TermEvaluator(this, resample, table);
    }

    public override Evaluator CreateDirectEvaluator(Resample resample) =>
        resample.Windows.Series == Windows.Series
            ? new TermEvaluator(this, resample, table: null)
            : Refit?.Invoke(resample) ?? throw Refusal("The scheme");
}
