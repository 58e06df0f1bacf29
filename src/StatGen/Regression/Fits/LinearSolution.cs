using System.Numerics.Tensors;

namespace StatGen;

/// <summary>A fit by least squares, in one stage or two.</summary>
internal sealed class LinearSolution
{
    private readonly ColumnBasis _basis;

    public LinearSolution(LeastSquaresProblem problem, RegressionData? instruments)
    {
        Problem = problem;
        _basis = problem.BasisOf(problem.Data, "x");
        double[][] columns = [.. _basis.Q.Chunk(problem.Data.Rows)];
        FirstStage = instruments is null ? null : new(problem, columns, instruments);

        double centre = problem.HasIntercept ? Reductions.Mean(problem.Data.Y) : 0;
        double[] errors = problem.Weigh(Array.ConvertAll(problem.Data.Y, value => value - centre));
        Rows = new(FirstStage?.Basis ?? columns, FirstStage?.Regressors ?? columns, FirstStage?.Instruments, errors);
        double unitOfY = Magnitude.Standardize(errors, 0, errors);
        double variation = Variation(errors, columns[0]);
        double[] coefficients = TakeOutFit(errors);
        ToOriginalUnits(coefficients);
        TensorPrimitives.Multiply(coefficients, unitOfY, coefficients);
        coefficients[0] += centre;

        double largestError = unitOfY * Math.Abs(TensorPrimitives.MaxMagnitude<double>(errors));
        IsExact = Rounding.IsConstant(
            [0, largestError],
            source: Math.Abs(TensorPrimitives.MaxMagnitude<double>(problem.Weigh(problem.Data.Y)))
        );
        if (IsExact)
        {
            Array.Clear(errors);
        }

        bool isConstant = problem.HasIntercept && Rounding.IsConstant(problem.Data.Y);
        RSquared = isConstant ? double.NaN : 1 - (Reductions.Dot(errors, errors) / variation);
        ErrorUnit = unitOfY * Magnitude.Standardize(errors, 0, errors);
        Coefficients = ContrastsOf(coefficients);
    }

    public LeastSquaresProblem Problem { get; }

    /// <summary>Null for ordinary least squares.</summary>
    public FirstStage? FirstStage { get; }

    public FitRows Rows { get; }

    public Contrast[] Coefficients { get; }

    /// <summary>The unit of <see cref="FitRows.Errors"/>.</summary>
    public double ErrorUnit { get; }

    /// <summary>Whether the residuals were rounding alone. They are then 0.</summary>
    public bool IsExact { get; }

    public double RSquared { get; }

    public int Freedom => Rows.Count - Coefficients.Length;

    /// <summary>The standard deviation of the errors, in their unit.</summary>
    public double Sigma => Math.Sqrt(Reductions.Dot(Rows.Errors, Rows.Errors) / Freedom);

    /// <summary>The residuals in the units of y, each times its row's scale.</summary>
    public double[] WeightedResiduals() => Array.ConvertAll(Rows.Errors, error => error * ErrorUnit);

    public double[] Residuals() =>
        Problem.IsWeighted ? [.. WeightedResiduals().Zip(Problem.RowScales, (e, scale) => e / scale)] : WeightedResiduals();

    /// <summary>The sum of squares about the weighted mean, or about 0 where there is no intercept.</summary>
    private double Variation(double[] y, double[] firstDirection)
    {
        double alongOnes = Problem.HasIntercept ? Reductions.Dot(y, firstDirection) : 0;
        return Reductions.Dot(y, y) - (alongOnes * alongOnes);
    }

    /// <summary>
    /// Leaves the residuals of y, and returns its coordinates. The second pass takes out what rounding left of the first.
    /// </summary>
    private double[] TakeOutFit(double[] y)
    {
        double[] total = new double[_basis.Count];
        for (int pass = 0; pass < 2; pass++)
        {
            double[] step = FitRows.Coordinates(Rows.Basis, y);
            TensorPrimitives.Subtract<double>(y, FitRows.Combine(Rows.Regressors, step), y);
            TensorPrimitives.Add<double>(total, step, total);
        }

        return total;
    }

    private Contrast[] ContrastsOf(double[] coefficients)
    {
        double[][] steps = [.. coefficients.Select(_ => new double[coefficients.Length])];
        for (int k = 0; k < steps.Length; k++)
        {
            steps[k][k] = 1;
            ToOriginalUnits(steps[k]);
        }

        return
        [
            .. coefficients.Select((value, j) => Contrast.Of(Problem.Names[j], value, Array.ConvertAll(steps, step => step[j]), ErrorUnit)),
        ];
    }

    private void ToOriginalUnits(Span<double> coordinates)
    {
        FirstStage?.ToBasisOfX(coordinates);
        _basis.ToOriginalUnits(coordinates);
    }
}
