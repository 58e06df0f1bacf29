using MathNet.Numerics.LinearAlgebra;

namespace StatGen;

/// <summary>The results for all outputs of a statistic, from the same resamples, by position or by name.</summary>
/// <typeparam name="TResult">The result of one output.</typeparam>
public class VectorResult<TResult> : OutputList<TResult>
    where TResult : ResamplingResult
{
    internal VectorResult(IReadOnlyList<TResult> results)
        : base([.. results.Select(result => result.Name)], results) { }

    /// <summary>
    /// The estimated covariance matrix of the outputs, over the replicates in which none failed. With no failures, its
    /// diagonal holds the squared standard errors.
    /// </summary>
    public Matrix<double> Covariance
    {
        get
        {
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

    /// <summary>The warnings of all outputs, each once.</summary>
    public IReadOnlyList<Warning> Cautions => [.. this.SelectMany(result => result.Cautions).Distinct()];

    /// <summary>The text of each of the <see cref="Cautions"/>.</summary>
    public IReadOnlyList<string> Warnings => Warning.Texts(Cautions);

    /// <summary>A table for a report: a row for each output with its 95% interval and the method of that, then the warnings.</summary>
    public override string ToString()
    {
        string[][] rows =
        [
            ["", "estimate", "standard error", "bias", "95% interval", "method"],
            .. this.Select(result =>
                (string[])
                    [
                        result.Name,
                        Digits.Of(result.Estimate, result.StandardError),
                        Digits.Of(result.StandardError),
                        Digits.Of(result.Bias),
                        result.Interval().ToString(),
                        result.IntervalName,
                    ]
            ),
        ];
        IEnumerable<string> table = rows.Select(row =>
            string.Concat(row.Select((cell, column) => "  " + cell.PadRight(rows.Max(other => other[column].Length)))).TrimEnd()
        );
        return string.Join(Environment.NewLine, [this[0].Method, .. table, .. Warnings.Select(warning => $"  warning: {warning}")]);
    }
}
