using System.Numerics.Tensors;
using StatGen.Robust;

namespace StatGen;

/// <summary>
/// The fast and robust bootstrap of an S or MM fit (Salibian-Barrera and Zamar, 2002): beta + M (beta* - beta) + d (s* - s).
/// A row's terms are w u z, then its share of s* / s - 1, then the lower triangle of w z z'.
/// </summary>
internal sealed class RegressionStatistic : TermStatistic
{
    /// <summary>
    /// A pivot below this share of the whole sample's diagonal is what rounding in the table leaves of a column that was not drawn.
    /// </summary>
    private const double Rounding = 1e-11;

    private readonly double[] _leastPivots;
    private readonly RegressionLinearization _fit;
    private readonly RegressionProblem _problem;
    private readonly (int Row, int Column)[] _triangle;

    /// <summary>For each output, in the caller's units: its row of s M, and then its entry of s d.</summary>
    private readonly double[][] _corrections;

    private RegressionStatistic(
        WindowSet windows,
        IReadOnlyList<string> names,
        double[] estimate,
        RegressionLinearization fit,
        RegressionProblem problem
    )
        : base(windows, names, estimate)
    {
        (_fit, _problem) = (fit, problem);
        _leastPivots = (fit.Gram(fit.W).Diagonal() * (Rounding / windows.Count)).PointwiseSqrt().ToArray();
        _triangle = [.. from row in Enumerable.Range(0, Count) from column in Enumerable.Range(0, row + 1) select (row, column)];
        double[][] columns = [.. fit.M.EnumerateColumns().Append(fit.D).Select(column => (fit.Scale * column).ToArray())];
        Array.ForEach(columns, column => fit.Design.ChangeToOriginal(column));
        _corrections = [.. Enumerable.Range(Count - Outputs, Outputs).Select(j => Array.ConvertAll(columns, column => column[j]))];
    }

    public override int Terms => Count + 1 + _triangle.Length;

    private int Count => _fit.Design.Count;

    /// <summary>The last coefficients of a fit, one for each name. There is a window for each row of the fit.</summary>
    public static TermStatistic Of(RobustRegression fit, WindowSet windows, IReadOnlyList<string> names)
    {
        double[] estimate = fit.FittedCoefficients[^names.Count..].ToArray();
        return fit.Linearization is { } linearization
            ? new RegressionStatistic(windows, names, estimate, linearization, fit.Problem)
            : LinearStatistic.Flat(windows, names, estimate, fit.IsExactFit ? 0 : double.NaN);
    }

    public override void WriteTerm(int term, Span<double> values)
    {
        RegressionDesign design = _fit.Design;
        Span<double> kept = values[..design.Rows];
        if (term == Count)
        {
            TensorPrimitives.Subtract(_fit.Rho0, design.ScaleTarget / design.Rows, kept);
            TensorPrimitives.Multiply(kept, values.Length / design.ScaleTarget, kept);
        }
        else
        {
            // The weight comes first, so that an outlier's 0 meets no product that has overflowed.
            (int row, int column) = term < Count ? (term, -1) : _triangle[term - Count - 1];
            TensorPrimitives.Multiply(_fit.W, design.Column(row), kept);
            TensorPrimitives.Multiply(kept, column < 0 ? _fit.U : design.Column(column), kept);
        }

        _problem.SpreadOverAllRows(values);
    }

    public override ITermFunction CreateFunction() => new CorrectedStep(Count, _triangle, _corrections, _leastPivots);

    /// <summary>One step of weighted least squares, with the weights of the fit, and its linear correction.</summary>
    private sealed class CorrectedStep(int count, (int Row, int Column)[] triangle, double[][] corrections, double[] leastPivots)
        : ITermFunction
    {
        private readonly double[] _factor = new double[count * count];

        /// <summary>(beta* - beta) / s, and then s* / s - 1.</summary>
        private readonly double[] _step = new double[count + 1];

        public bool TryLoad(ReadOnlySpan<double> means)
        {
            means[..(count + 1)].CopyTo(_step);
            for (int cell = 0; cell < triangle.Length; cell++)
            {
                _factor[(triangle[cell].Row * count) + triangle[cell].Column] = means[count + 1 + cell];
            }

            bool isSolved = Cholesky.TrySolve(_factor, _step.AsSpan(0, count));
            for (int j = 0; j < count; j++)
            {
                isSolved &= _factor[(j * count) + j] > leastPivots[j];
            }

            return isSolved;
        }

        public double Change(int output) => Reductions.Dot(corrections[output], _step);

        /// <summary>The step G^-1 g moves by G^-1 (dg - dG step).</summary>
        public void Gradient(int output, Span<double> slopes)
        {
            corrections[output].CopyTo(slopes);
            Cholesky.Solve(_factor, slopes[..count]);
            for (int cell = 0; cell < triangle.Length; cell++)
            {
                (int row, int column) = triangle[cell];
                slopes[count + 1 + cell] = -(slopes[row] * _step[column]) - (row == column ? 0 : slopes[column] * _step[row]);
            }
        }
    }
}
