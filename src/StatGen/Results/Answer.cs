namespace StatGen;

/// <summary>An interval, with the warnings of its run and those that it raised itself.</summary>
internal sealed record Answer(Interval Interval, IReadOnlyList<Warning> Cautions)
{
    /// <summary>The warnings of several outputs, each once.</summary>
    public static Warning[] CautionsOf(IEnumerable<Answer> answers) => [.. answers.SelectMany(answer => answer.Cautions).Distinct()];
}
