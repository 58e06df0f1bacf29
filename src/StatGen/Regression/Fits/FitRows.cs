using System.Numerics.Tensors;

namespace StatGen;

/// <summary>
/// The weighted rows of a fit, in the coordinates in which its equations are the identity: Basis' Regressors = I. The error of the
/// coefficients is there Basis' e, so every standard error and every replicate comes from these columns, whatever the condition of x.
/// </summary>
/// <param name="Basis">Orthonormal columns that span the regressors, or in two stages the part of them that the instruments
/// explain.</param>
/// <param name="Regressors">The regressors. In one stage they are the basis itself.</param>
/// <param name="Instruments">Orthonormal columns that span the instruments; null in one stage.</param>
/// <param name="Errors">The residuals, in a unit that brings the largest near 1.</param>
internal sealed record FitRows(double[][] Basis, double[][] Regressors, double[][]? Instruments, double[] Errors)
{
    public int Count => Errors.Length;

    /// <summary>The sum of columns, each times its factor.</summary>
    public static double[] Combine(double[][] columns, ReadOnlySpan<double> factors)
    {
        Cancellation.Check();
        double[] sum = new double[columns[0].Length];
        for (int j = 0; j < columns.Length; j++)
        {
            TensorPrimitives.MultiplyAdd<double>(columns[j], factors[j], sum, sum);
        }

        return sum;
    }

    public static double[] Coordinates(double[][] orthonormal, double[] vector) =>
        Array.ConvertAll(orthonormal, direction => Reductions.Dot(direction, vector));

    public static double[] Product(double[] first, double[] second)
    {
        double[] product = new double[first.Length];
        TensorPrimitives.Multiply<double>(first, second, product);
        return product;
    }

    /// <summary>What each row's error is multiplied by in a contrast's, up to its size. Their squares add up to 1.</summary>
    public double[] Loadings(Contrast contrast) => Combine(Basis, contrast.Direction);

    /// <summary>Each row's loading times its residual.</summary>
    public double[] Scores(Contrast contrast) => Product(Loadings(contrast), Errors);

    /// <summary>
    /// Whether the standard error of a contrast of size 1 is rounding beside the residuals, which the textbook's error would equal. An
    /// exact fit has no residuals, and its errors are truly 0.
    /// </summary>
    public bool IsRounding(double error) => error < 1e-10 * Math.Sqrt(Reductions.Dot(Errors, Errors) / Count);

    public double[] Leverages()
    {
        double[] leverages = new double[Count];
        foreach (double[] column in Basis)
        {
            TensorPrimitives.MultiplyAdd<double>(column, column, leverages, leverages);
        }

        return leverages;
    }

    /// <summary>The same rows in another order.</summary>
    public FitRows InOrder(int[] rows)
    {
        double[][] basis = Array.ConvertAll(Basis, Take);
        return Instruments is null
            ? new(basis, basis, null, Take(Errors))
            : new(basis, Array.ConvertAll(Regressors, Take), Array.ConvertAll(Instruments, Take), Take(Errors));

        double[] Take(double[] column) => Array.ConvertAll(rows, row => column[row]);
    }
}
