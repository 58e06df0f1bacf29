namespace StatGen.Models;

/// <summary>The choices of a fit by least squares. Every one may be left out.</summary>
public sealed record LeastSquaresOptions
{
    /// <summary>Whether a column of ones comes before the columns of x. It does by default.</summary>
    public bool Intercept { get; init; } = true;

    /// <summary>A name for each column of x. Left out, they are <c>x[0]</c>, <c>x[1]</c> and so on.</summary>
    public IReadOnlyList<string>? Names { get; init; }

    /// <summary>
    /// A weight above 0 for each row, by which its squared residual is multiplied, as in R's <c>lm</c>. The best is the inverse of the
    /// variance of the row's error.
    /// </summary>
    public IReadOnlyList<double>? Weights { get; init; }

    /// <summary>Stops the fit with an <see cref="OperationCanceledException"/>. It is checked before each column.</summary>
    public CancellationToken CancellationToken { get; init; }
}
