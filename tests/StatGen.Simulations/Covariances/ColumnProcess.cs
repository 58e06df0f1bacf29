using MathNet.Numerics.LinearAlgebra;

namespace StatGen.Simulations;

/// <summary>Columns that are each an AR(1) with variance 1, and whose correlations are 0.6 to the power of their distance.</summary>
internal sealed record ColumnProcess(string Name, int Rows = 400, int Columns = 3)
{
    public double Phi { get; init; } = 0.6;

    public double Neighbours { get; init; } = 0.6;

    /// <summary>The degrees of freedom of a multivariate t; 0 for the normal. It leaves the shape of the scatter.</summary>
    public int Freedom { get; init; }

    /// <summary>What is added to a tenth of the rows, given a column and a normal draw.</summary>
    public Func<int, double, double>? Outlier { get; init; }

    /// <summary>How many outliers come in a row.</summary>
    public int Burst { get; init; } = 1;

    public Matrix<double> Covariance => CreateMatrix.Dense(Columns, Columns, (i, j) => Math.Pow(Neighbours, Math.Abs(i - j)));

    public static ResamplingOptions Options(int seed) =>
        new()
        {
            Seed = seed,
            Replicates = 499,
            MaxDegreeOfParallelism = 1,
        };

    /// <summary>Outliers that part the first two columns by twice so much, against their correlation.</summary>
    public static Func<int, double, double> Apart(double size) => (column, _) => column < 2 ? size * (1 - (2 * column)) : 0;

    public static double FirstShare(Matrix<double> covariance) =>
        covariance.Evd(Symmetricity.Symmetric).EigenValues.Max(value => value.Real) / covariance.Trace();

    public Series Simulate(int number, double shift = 0)
    {
        var stream = new RandomStream(seed: 31, number);
        (Matrix<double> root, double[][] columns) = (
            Covariance.Cholesky().Factor,
            [.. Enumerable.Range(0, Columns).Select(_ => new double[Rows])]
        );
        (Vector<double> state, bool isBad) = (Draw(Columns), false);
        for (int row = 0; row < Rows; row++)
        {
            state = (Phi * state) + (Math.Sqrt(1 - (Phi * Phi)) * Draw(Columns));
            Vector<double> value = root * state * (Freedom == 0 ? 1 : Math.Sqrt(Freedom) / Draw(Freedom).L2Norm());
            isBad = row % Burst == 0 ? stream.NextDouble() < 0.1 : isBad;
            for (int j = 0; j < Columns; j++)
            {
                columns[j][row] = value[j] + (j == 0 ? shift : 0) + (isBad ? Outlier?.Invoke(j, stream.NextNormal()) ?? 0 : 0);
            }
        }

        return Series.FromColumns(columns);

        Vector<double> Draw(int count) => CreateVector.DenseOfEnumerable(Enumerable.Range(0, count).Select(_ => stream.NextNormal()));
    }
}
