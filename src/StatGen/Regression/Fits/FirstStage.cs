using MathNet.Numerics.LinearAlgebra;

namespace StatGen;

/// <summary>
/// The regression of x on the instruments. With orthonormal bases X and Z of both, Z' X = U S V', where S holds their canonical
/// correlations. The fitted regressors then have the basis Z U, and X V / S are the regressors in its coordinates.
/// </summary>
internal sealed class FirstStage
{
    /// <summary>A correlation within this of 0 or of 1 is that but for rounding.</summary>
    private const double Rounding = 1e-9;

    private readonly double[][] _toRegressors;

    public FirstStage(LeastSquaresProblem problem, double[][] regressors, RegressionData instruments)
    {
        (int rows, int columns) = (problem.Data.Rows, problem.Data.Columns);
        if (instruments.Columns < columns)
        {
            throw Guard.Error(
                nameof(instruments),
                $"instruments has {instruments.Columns} column(s), fewer than the {columns} of x. "
                    + $"List among them each column of x that is its own instrument."
            );
        }

        problem.RequireRows(regressors.Length + instruments.Columns - columns, "instrument(s)", nameof(instruments));
        Instruments = [.. problem.BasisOf(instruments, nameof(instruments)).Q.Chunk(rows)];
        var parts = CreateMatrix.DenseOfColumnArrays(regressors.Select(column => FitRows.Coordinates(Instruments, column))).Svd();
        double weakest = parts.S.Minimum();
        if (!(weakest > Rounding))
        {
            throw Guard.Error(
                nameof(instruments),
                $"The instruments do not identify the coefficients: some combination of the columns of x is uncorrelated with all of them."
            );
        }

        _toRegressors = [.. parts.S.Select((correlation, k) => (parts.VT.Row(k) / correlation).ToArray())];
        Basis = [.. parts.S.Select((_, k) => FitRows.Combine(Instruments, parts.U.Column(k).ToArray()))];
        Regressors = Array.ConvertAll(_toRegressors, factors => FitRows.Combine(regressors, factors));

        int ownInstruments = parts.S.Count(correlation => correlation > 1 - Rounding);
        double explainedToRest = weakest * weakest / (1 - (weakest * weakest));
        F =
            ownInstruments == regressors.Length
                ? double.PositiveInfinity
                : explainedToRest * (rows - Instruments.Length) / (Instruments.Length - ownInstruments);
    }

    /// <inheritdoc cref="FitRows.Instruments"/>
    public double[][] Instruments { get; }

    /// <inheritdoc cref="FitRows.Basis"/>
    public double[][] Basis { get; }

    /// <inheritdoc cref="FitRows.Regressors"/>
    public double[][] Regressors { get; }

    /// <summary>The F statistic of the combination of regressors that is explained least (Cragg and Donald, 1993).</summary>
    public double F { get; }

    /// <summary>Turns coefficients of <see cref="Regressors"/> into coordinates along X.</summary>
    public void ToBasisOfX(Span<double> coordinates) => FitRows.Combine(_toRegressors, coordinates).CopyTo(coordinates);
}
