namespace StatGen;

/// <summary>The progress of one stage, reported as a stretch of the whole.</summary>
internal sealed class ProgressPart(IProgress<double> whole, double from, double share) : IProgress<double>
{
    public static ProgressPart? Of(IProgress<double>? whole, double from, double share) => whole is null ? null : new(whole, from, share);

    public void Report(double value) => whole.Report(from + (share * value));
}
