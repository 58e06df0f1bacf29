using MathNet.Numerics.LinearAlgebra;

namespace StatGen;

/// <summary>
/// The covariance of an S or MM fit that allows for its estimated scale (Croux, Dhaene and Hoorelbeke, 2003). With
/// g = A (sum psi(u) rho0(u0) z) / nb, it is s^2 times A (sum psi(u)^2 z z') A + g d' + d g' + sum (rho0(u0)^2 - 1/4) d d' / nb^2.
/// </summary>
internal sealed record SandwichCovariance(Matrix<double> Covariance, Vector<double> StandardErrors, IReadOnlyList<Warning> Warnings)
{
    public static readonly Warning NegativeVariance = new Warning(
        WarningKind.DegenerateFit,
        $"The usual sandwich formula gives a negative variance, as it can with few rows. A larger one that cannot is used."
    );

    public static SandwichCovariance Constant(int count, double value, Phrase reason) =>
        new(CreateMatrix.Dense(count, count, value), CreateVector.Dense(count, value), [new(WarningKind.DegenerateFit, reason)]);

    public static SandwichCovariance Of(RegressionLinearization fit)
    {
        double[] psi = [.. fit.W.Zip(fit.U, (weight, u) => weight * u)];
        double target = fit.Design.ScaleTarget,
            squares = Reductions.Dot(fit.Rho0, fit.Rho0),
            rows = psi.Length;
        Matrix<double> meat = fit.Gram(Array.ConvertAll(psi, value => value * value));
        Matrix<double> cross = (fit.A * fit.Score(psi, fit.Rho0) / target).OuterProduct(fit.D);
        Matrix<double> known = (fit.A * meat * fit.A) + cross + cross.Transpose(),
            ofScale = fit.D.OuterProduct(fit.D) / (target * target);

        List<Warning> warnings = [];
        if (HasDirectionWithoutResiduals(meat, fit.Gram(fit.W)))
        {
            warnings.Add(
                new Warning(
                    WarningKind.DegenerateFit,
                    $"Some coefficient rests only on rows that the fit passes through, as with a rare dummy. "
                        + $"Its standard error is too small."
                )
            );
        }

        SandwichCovariance usual = InOriginalUnits(fit, known + (ofScale * (squares - (rows / 4))), warnings);
        if (!usual.Covariance.Diagonal().Exists(double.IsNegative))
        {
            return usual;
        }

        // The mean of rho0 is below 1/2 by p / 2n. About its true mean the whole is a sum of squares, negative only by rounding.
        warnings.Add(NegativeVariance);
        return InOriginalUnits(fit, known + (ofScale * (squares - (target * target / rows))), warnings);
    }

    private static bool HasDirectionWithoutResiduals(Matrix<double> meat, Matrix<double> gram)
    {
        const double LeastMeanSquare = 1e-12;
        return !DenseMatrices.IsDefinite(meat - (LeastMeanSquare * gram));
    }

    private static SandwichCovariance InOriginalUnits(RegressionLinearization fit, Matrix<double> covariance, List<Warning> warnings)
    {
        // Each row of the map is brought near 1, so that standard errors survive where their squares overflow.
        int count = covariance.RowCount;
        double[] columns = new double[count * count];
        for (int j = 0; j < count; j++)
        {
            columns[(j * count) + j] = fit.Scale;
            fit.Design.ChangeToOriginal(columns.AsSpan(j * count, count));
        }

        Matrix<double> map = CreateMatrix.Dense(count, count, columns);
        double[] units = [.. map.EnumerateRows().Select(row => Magnitude.Unit(row.AbsoluteMaximum()))];
        map.MapIndexedInplace((i, _, value) => value / units[i]);
        Matrix<double> mapped = map * covariance * map.Transpose();
        return new(
            CreateMatrix.Dense(count, count, (i, j) => (mapped[i, j] + mapped[j, i]) / 2 * units[i] * units[j]),
            CreateVector.Dense(count, j => Math.Sqrt(Math.Max(mapped[j, j], 0)) * units[j]),
            warnings
        );
    }
}
