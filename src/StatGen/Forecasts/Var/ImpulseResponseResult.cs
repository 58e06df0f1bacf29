namespace StatGen;

/// <summary>The response of every column of a VAR to a shock in every column, from the same refits.</summary>
public sealed class ImpulseResponseResult
{
    private readonly VectorResult<ResponseStep>[] _responses;

    internal ImpulseResponseResult(int columns, long seed, VectorResult<ResponseStep>[] responses) =>
        (Columns, Seed, _responses) = (columns, seed, responses);

    /// <summary>The number of columns in the model.</summary>
    public int Columns { get; }

    /// <summary>The seed that repeats this run, whether it was given or drawn.</summary>
    public long Seed { get; }

    /// <summary>The warnings of the model and of all responses, each once.</summary>
    public IReadOnlyList<Warning> Cautions => [.. _responses.SelectMany(response => response.Cautions).Distinct()];

    /// <summary>The text of each of the <see cref="Cautions"/>.</summary>
    public IReadOnlyList<string> Warnings => Warning.Texts(Cautions);

    /// <summary>
    /// One response, step by step. Step 0, also named "t+0", is the row of the shock. Each step has an interval of its own, and
    /// <see cref="VectorResult{TResult}.SimultaneousIntervals"/> gives a band that holds the whole curve.
    /// </summary>
    /// <param name="response">The column that responds, from 0.</param>
    /// <param name="shock">The column that has the shock, from 0.</param>
    public VectorResult<ResponseStep> this[int response, int shock] =>
        _responses[(Guard.InRange(shock, 0, Columns - 1) * Columns) + Guard.InRange(response, 0, Columns - 1)];

    /// <summary>A table for each response with its own warnings, and then those that all of them share, such as the model's.</summary>
    public override string ToString()
    {
        string[][] reports = [.. _responses.Select(response => response.ToString().Split(Environment.NewLine))];

        // A report has a title, headings and a row for each step, and then its warnings.
        int tableLines = 2 + _responses[0].Count;
        string[] shared = [.. reports[0].Skip(tableLines).Where(line => reports.All(report => report.Contains(line)))];
        IEnumerable<string> tables = reports.SelectMany(report => report.Where(line => !shared.Contains(line)));
        return string.Join(Environment.NewLine, shared.Length == 0 ? tables : [.. tables, "all responses", .. shared]);
    }
}
