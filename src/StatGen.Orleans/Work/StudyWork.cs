using StatGen.Studies;

namespace StatGen.Orleans;

/// <summary>The series of a study.</summary>
internal sealed class StudyWork(Study study, int seriesCount, long seed) : IRangeWork
{
    public StudyRun Run { get; } = new(study, seriesCount, seed);

    public Fingerprint Fingerprint =>
        new(
            $"a study of {string.Join(", ", study.Estimators)} on {string.Join(", ", study.Scenarios)} with the true values",
            [.. study.Scenarios.Select(scenario => scenario.Truth)]
        );

    public double[][] Compute(int first, int count, ResamplingOptions options) => [Run.Records(first, count, options)];
}
