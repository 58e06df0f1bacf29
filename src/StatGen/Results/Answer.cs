namespace StatGen;

/// <summary>An interval of one output, with the warnings and notes of its run and those that it raised itself.</summary>
internal sealed record Answer(string Output, Interval Interval, IReadOnlyList<Warning> Remarks)
{
    /// <summary>Those of several outputs, with each thing said once.</summary>
    public static Warning[] RemarksOf(IEnumerable<Answer> answers) =>
        WarningList.Merged(answers.Select(answer => (answer.Output, answer.Remarks)));
}
