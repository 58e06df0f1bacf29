using MathNet.Numerics.LinearAlgebra;
using StatGen.Models;
using StatGen.Robust;

namespace StatGen.Cli;

/// <summary>A regression by either method, as a report needs it.</summary>
/// <param name="Name">The method, inside a sentence.</param>
/// <param name="Bootstrap">The result of each coefficient.</param>
/// <param name="Residuals">The residual of each row.</param>
/// <param name="Scale">The size of a usual residual.</param>
internal sealed record RegressionFit(string Name, VectorResult<BootstrapResult> Bootstrap, double[] Residuals, double Scale)
{
    /// <summary>The usual limit for a residual over the scale (Rousseeuw and Leroy, 1987).</summary>
    public const double Cutoff = 2.5;

    /// <summary>The rows beyond the limit.</summary>
    public int[] Outliers { get; init; } =
    [.. Enumerable.Range(0, Residuals.Length).Where(row => Math.Abs(Residuals[row]) > Cutoff * Scale)];

    /// <summary>The warnings of the fit that its bootstrap does not repeat.</summary>
    public Warning[] Cautions { get; init; } = [];

    /// <summary>What least squares gives, where this fit is another.</summary>
    public LeastSquaresContrast? Contrast { get; init; }

    public required Setting[] Settings { get; init; }
}

/// <summary>Regresses the first column on the others.</summary>
internal sealed record RegressionRequest(DataSet Data, bool HasIntercept, Scheme Scheme, ResamplingOptions Options)
{
    public RegressionFit Robust(double efficiency)
    {
        var settings = new RobustRegressionOptions
        {
            Intercept = HasIntercept,
            Efficiency = efficiency,
            CancellationToken = Options.CancellationToken,
        };
        MMRegression fit = Fit((x, y) => MMRegression.Fit(x, y, settings));
        var plain = new LeastSquaresOptions { Intercept = HasIntercept, CancellationToken = Options.CancellationToken };
        var found = new RegressionFit("MM", fit.FastRobustBootstrap(Scheme, Options), [.. fit.Residuals], fit.Scale)
        {
            // The bootstrap looks for a trend in the same residuals.
            Cautions = [.. fit.Cautions.Where(warning => warning.Kind != WarningKind.NotStationary)],
            Contrast = new(Fit((x, y) => OlsRegression.Fit(x, y, plain)), fit.Scale, efficiency),
            Settings = [new("method", RegressionMethod.Mm, IsShown: false), new("efficiency", efficiency, IsShown: false)],
        };

        // An exact fit has no scale, and its outliers are the rows off the plane.
        return fit.IsExactFit ? found with { Outliers = [.. Enumerable.Range(0, Data.Rows).Where(row => fit.Weights[row] == 0)] } : found;
    }

    public OlsRegression FitLeastSquares()
    {
        string[] names = [.. Data.Columns.Skip(1).Select(column => column.Name)];
        bool areDistinct = names.Append("Intercept").Distinct().Count() == names.Length + 1;
        var settings = new LeastSquaresOptions
        {
            Intercept = HasIntercept,
            Names = areDistinct ? names : null,
            CancellationToken = Options.CancellationToken,
        };
        return Fit((x, y) => OlsRegression.Fit(x, y, settings));
    }

    public RegressionFit LeastSquares()
    {
        OlsRegression fit = FitLeastSquares();
        return new("least-squares", fit.Bootstrap(Scheme, Options), [.. fit.Residuals], fit.ResidualStandardError)
        {
            Settings =
            [
                new("method", RegressionMethod.LeastSquares, IsShown: false),
                new("rSquared", fit.RSquared) { Label = "R squared" },
            ],
        };
    }

    private T Fit<T>(Func<Matrix<double>, Vector<double>, T> fit)
    {
        try
        {
            return fit(
                CreateMatrix.DenseOfColumnArrays(Data.Columns.Skip(1).Select(column => column.Values)),
                CreateVector.Dense(Data.Columns[0].Values)
            );
        }
        catch (ArgumentException refusal) when (ErrorDetail.Of(refusal) is { Kind: ErrorKind.DependentColumn } detail)
        {
            string name = Words.Quote(Data.Columns[1 + detail.Number].Name);
            string others = HasIntercept ? "constant, or a linear combination of the intercept and" : "zero, or a linear combination of";
            throw Failure.BadData($"Column {name} is {others} the columns before it. Leave it out: --predictors chooses the columns.");
        }
    }
}
