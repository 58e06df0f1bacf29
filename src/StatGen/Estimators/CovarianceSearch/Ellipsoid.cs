using System.Numerics.Tensors;

namespace StatGen;

/// <summary>A centre m and a scatter L L'. A row x has the coordinates z = L^-1 (x - m), and the distance |z|.</summary>
/// <param name="Centre">m.</param>
/// <param name="Factor">L, lower triangular, row after row.</param>
internal sealed record Ellipsoid(double[] Centre, double[] Factor)
{
    public int Columns => Centre.Length;

    /// <summary>The radius of the sphere that has its volume.</summary>
    public double Size
    {
        get
        {
            double logs = 0;
            for (int j = 0; j < Columns; j++)
            {
                logs += Math.Log(Factor[(j * Columns) + j]);
            }

            return Math.Exp(logs / Columns);
        }
    }

    /// <summary>Whether the steps that led to it had settled.</summary>
    public bool Converged { get; init; }

    public static Ellipsoid Sphere(int columns)
    {
        double[] factor = new double[columns * columns];
        for (int j = 0; j < columns; j++)
        {
            factor[(j * columns) + j] = 1;
        }

        return new(new double[columns], factor);
    }

    public ReadOnlySpan<double> Row(int row) => Factor.AsSpan(row * Columns, Columns);

    public Ellipsoid Times(double factor)
    {
        double[] scaled = new double[Factor.Length];
        TensorPrimitives.Multiply(Factor, factor, scaled);
        return this with { Factor = scaled };
    }

    /// <summary>Takes an ellipsoid that is given in the coordinates of this one back to those of the data.</summary>
    public Ellipsoid Around(Ellipsoid inner)
    {
        (double[] centre, double[] factor) = ([.. Centre], new double[Factor.Length]);
        for (int i = 0; i < Columns; i++)
        {
            for (int k = 0; k <= i; k++)
            {
                double entry = Factor[(i * Columns) + k];
                centre[i] += entry * inner.Centre[k];
                for (int j = 0; j <= k; j++)
                {
                    factor[(i * Columns) + j] += entry * inner.Factor[(k * Columns) + j];
                }
            }
        }

        return new(centre, factor);
    }
}
