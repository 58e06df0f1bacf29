namespace StatGen.Hypotheses;

/// <summary>
/// Answers a plan's questions about the residuals from a change. Their block length is the one that their means would get.
/// </summary>
internal sealed class NoiseContext(Series residuals, ResamplingOptions options)
    : SchemeContext(new(residuals, 1, 1), residuals.Rows, options.Seed!.Value, options.Replicates, options.CancellationToken)
{
    public override bool TakesWeights => false;

    public override int DefaultLength(int period = 1)
    {
        BlockLengthChoice longest = Enumerable
            .Range(0, residuals.Columns)
            .Select(column => DefaultBlockLength.Choose(BuiltIn.Mean.Definition.Bind(residuals.Column(column)), period))
            .MaxBy(choice => choice.Length)!;
        Warnings.AddRange(longest.Cautions);
        return longest.Length;
    }
}
