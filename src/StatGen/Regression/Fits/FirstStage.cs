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

    /// <summary>In the coordinates of the instruments, orthonormal directions that span those that are not in x.</summary>
    private readonly double[][] _excluded;

    /// <summary>The first columns of <see cref="Regressors"/>, which are their own instruments.</summary>
    private readonly int _ownInstruments;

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

        _ownInstruments = parts.S.Count(correlation => correlation > 1 - Rounding);
        _excluded = parts.U.ToColumnArrays()[_ownInstruments..];
        double explainedToRest = weakest * weakest / (1 - (weakest * weakest));
        F =
            _ownInstruments == regressors.Length
                ? double.PositiveInfinity
                : explainedToRest * (rows - Instruments.Length) / (Instruments.Length - _ownInstruments);
    }

    /// <inheritdoc cref="FitRows.Instruments"/>
    public double[][] Instruments { get; }

    /// <inheritdoc cref="FitRows.Basis"/>
    public double[][] Basis { get; }

    /// <inheritdoc cref="FitRows.Regressors"/>
    public double[][] Regressors { get; }

    /// <summary>The F statistic of the combination of regressors that is explained least (Cragg and Donald, 1993).</summary>
    public double F { get; }

    /// <summary>
    /// The effective F of Montiel Olea and Pflueger (2013), for the combination of regressors in which it is least: the sum of the squared
    /// coefficients of the orthonormal instruments over the sum of their variances. With one instrument it is the square of its t ratio.
    /// </summary>
    /// <param name="rows">The fit, with its rows in any order.</param>
    /// <param name="varianceOfSum">That of the sum of a series of scores in that order, whatever their dependence.</param>
    public double EffectiveF(FitRows rows, Func<double[], double> varianceOfSum)
    {
        double[][] excluded = Array.ConvertAll(_excluded, direction => FitRows.Combine(rows.Instruments!, direction));
        double shareKept = (rows.Count - Instruments.Length) / (rows.Count - 1.0);
        return rows.Regressors.Zip(rows.Basis, OfRegressor).Skip(_ownInstruments).Append(double.PositiveInfinity).Min();

        // Each regressor is scaled so that its fitted part has length 1.
        double OfRegressor(double[] regressor, double[] fitted)
        {
            double[] residuals = [.. regressor.Zip(fitted, (value, explained) => value - explained)];
            return shareKept / excluded.Sum(instrument => varianceOfSum(FitRows.Product(instrument, residuals)));
        }
    }

    /// <summary>Turns coefficients of <see cref="Regressors"/> into coordinates along X.</summary>
    public void ToBasisOfX(Span<double> coordinates) => FitRows.Combine(_toRegressors, coordinates).CopyTo(coordinates);
}
