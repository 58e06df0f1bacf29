using MathNet.Numerics.LinearAlgebra;

namespace StatGen;

/// <summary>The results for all outputs of a statistic, from the same resamples, by position or by name.</summary>
/// <typeparam name="TResult">The result of one output.</typeparam>
public class VectorResult<TResult> : OutputList<TResult>
    where TResult : ResamplingResult
{
    private readonly Once<Multiplicity> _multiplicity;

    internal VectorResult(IReadOnlyList<TResult> results)
        : base([.. results.Select(result => result.Name)], results) => _multiplicity = new(() => MultiplicityOf(results));

    /// <summary>
    /// The estimated covariance matrix of the outputs, over the replicates in which none failed. With no failures, its
    /// diagonal holds the squared standard errors.
    /// </summary>
    /// <exception cref="InvalidOperationException">The outputs are those of a table whose statistics have different windows.</exception>
    public Matrix<double> Covariance
    {
        get
        {
            if (DrawnApart is { } odd)
            {
                throw new InvalidOperationException(
                    $"{this[0].Name} and {odd.Name} have different windows, so their replicates do not show how they vary together. "
                        + "Give them the same Dimension, and leave out the rows in which only one has a gap."
                );
            }

            int[] complete =
            [
                .. Enumerable.Range(0, this[0].Replicates.Length).Where(i => this.All(result => !double.IsNaN(result.Replicates.Span[i]))),
            ];
            double[][] values = [.. this.Select(result => Array.ConvertAll(complete, i => result.Replicates.Span[i]))];
            double[] means = [.. values.Select(output => Reductions.Mean(output))];
            double scale = Math.Pow(this[0].Distribution.SpreadFactor, 2) / (complete.Length - (this[0] is BootstrapResult ? 1 : 0));
            return Matrix<double>.Build.Dense(Count, Count, (i, j) =>
                complete.Length == 0 ? double.NaN : scale * Reductions.CrossProducts(values[i], means[i], values[j], means[j])
            );
        }
    }

    /// <summary>The warnings of all outputs. What several have in common is said once, and each output keeps its own in full.</summary>
    public IReadOnlyList<Warning> Cautions => WarningList.Merged(this.Select(result => (result.Name, result.Cautions)));

    /// <summary>The notes of all outputs, in the same way.</summary>
    public IReadOnlyList<Warning> Notes => WarningList.Merged(this.Select(result => (result.Name, result.Notes)));

    /// <summary>The text of each of the <see cref="Cautions"/>.</summary>
    public IReadOnlyList<string> Warnings => Warning.Texts(Cautions);

    /// <inheritdoc cref="StatisticDefinition.IsTable"/>
    internal bool IsTable { get; init; }

    /// <summary>An output whose resamples are not those of the first, if there is one.</summary>
    private TResult? DrawnApart => IsTable ? this.FirstOrDefault(result => !result.IsDrawnLike(this[0])) : null;

    /// <summary>
    /// An interval for each output, so that all of them hold together with this probability. Each is its output's default interval at a
    /// higher level, which the replicates choose: outputs that move together need less than independent ones.
    /// </summary>
    /// <param name="level">The confidence level of the whole band, between 0 and 1.</param>
    public IReadOnlyList<Interval> SimultaneousIntervals(double level = 0.95)
    {
        using Cancellation watch = this[0].Watch();
        double each = _multiplicity.Value.LevelOfEach(Guard.Level(level));
        return [.. this.Select(result => result.Interval(each))];
    }

    /// <summary>
    /// The p-value for the hypothesis that every output's true value is the one given. It is below 0.05 where one of the 95%
    /// <see cref="SimultaneousIntervals"/> leaves its value out, and never below 1 / (B + 1).
    /// </summary>
    /// <param name="values">One value for each output.</param>
    /// <exception cref="ArgumentException">There are more or fewer values than outputs, or one is not finite.</exception>
    public double JointPValue(params ReadOnlySpan<double> values)
    {
        if (values.Length != Count)
        {
            throw Guard.Error(
                nameof(values),
                $"values holds {values.Length} number(s), but there are {Count} outputs, and each needs one."
            );
        }

        Guard.AllFinite(values);
        using Cancellation watch = this[0].Watch();
        double least = this.Zip(values.ToArray(), (result, value) => result.TwoSidedTail(value)).Aggregate(Math.Min);
        return Math.Max(_multiplicity.Value.JointPValue(least), 1.0 / (this[0].Replicates.Length + 1));
    }

    /// <summary>A table for a report: a row for each output with its 95% interval and the method of that, then the warnings.</summary>
    public override string ToString()
    {
        using Cancellation watch = this[0].Watch();
        Answer[] answers = [.. this.Select(result => result.AnswerAt(0.95))];
        string[][] rows =
        [
            [
                "",
                "estimate",
                this.All(result => result.ShownError.Equals(result.StandardError)) ? "standard error" : "adjusted error",
                "bias",
                "95% interval",
                "method",
            ],
            .. this.Zip(answers, (result, answer) =>
                (string[])
                    [
                        result.Name,
                        Digits.Of(result.Estimate, result.ShownError),
                        Digits.Of(result.ShownError),
                        Digits.Of(result.Bias),
                        answer.Interval.ToString(),
                        result.IntervalName,
                    ]
            ),
        ];
        IEnumerable<string> table = TextTable.Lines(rows);
        return string.Join(
            Environment.NewLine,
            [this[0].Method.ToString(), .. table, .. Answer.RemarksOf(answers).Lines().Select(line => $"  {line}")]
        );
    }

    private Multiplicity MultiplicityOf(IReadOnlyList<TResult> results)
    {
        // A jackknife's replicates have the shape of the data and not of the estimate, so their ranks say nothing of its joint tails.
        bool areJoint = results[0] is not JackknifeResult && DrawnApart is null;
        double[][] replicates = [.. results.Select(result => areJoint ? result.Distribution.Replicates : [])];
        return results[0] is BootstrapResult first
            ? new(replicates, first.Calibration.Plan.Windows.Count / first.Calibration.Plan.BlockLength)
            : new(replicates);
    }
}
