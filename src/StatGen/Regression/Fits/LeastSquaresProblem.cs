using System.Numerics.Tensors;
using StatGen.Models;

namespace StatGen;

/// <summary>The data and the options of a fit by least squares, checked against each other.</summary>
internal sealed class LeastSquaresProblem
{
    private readonly CancellationToken _cancellation;

    public LeastSquaresProblem(RegressionData data, LeastSquaresOptions? options)
    {
        options ??= new();
        options.CancellationToken.ThrowIfCancellationRequested();
        (Data, HasIntercept, _cancellation) = (data, options.Intercept, options.CancellationToken);
        Names = CheckNames(options.Names);
        if (Names.Length == 0)
        {
            throw Guard.Error("x", $"x has no columns and there is no intercept, so there is nothing to fit.");
        }

        RequireRows(Names.Length, "coefficient(s)", "x");
        RowScales = options.Weights is { } weights ? RootsOf([.. weights]) : [];
        WeightUnit = IsWeighted ? Magnitude.Standardize(RowScales, 0, RowScales) : 1;
    }

    public RegressionData Data { get; }

    public bool HasIntercept { get; }

    /// <summary>The name of each coefficient.</summary>
    public string[] Names { get; }

    /// <summary>The root of each row's weight, over <see cref="WeightUnit"/>; empty where there are no weights.</summary>
    public double[] RowScales { get; }

    public double WeightUnit { get; }

    public bool IsWeighted => RowScales.Length > 0;

    public void RequireRows(int columns, string noun, string name)
    {
        if (Data.Rows <= columns)
        {
            string included = HasIntercept ? ", with the intercept" : "";
            throw Guard.Error(
                name,
                $"There are {Data.Rows} row(s) for {columns} {noun}{included}. It takes at least {columns + 1} rows "
                    + $"to leave a residual that shows the error."
            );
        }
    }

    /// <summary>A copy of a column, with each row multiplied by the root of its weight.</summary>
    public double[] Weigh(ReadOnlySpan<double> column)
    {
        double[] weighted = column.ToArray();
        if (IsWeighted)
        {
            TensorPrimitives.Multiply(column, RowScales, weighted);
        }

        return weighted;
    }

    /// <summary>The basis of the weighted regressors or instruments. A column that adds nothing to it is refused.</summary>
    public ColumnBasis BasisOf(RegressionData columns, string name)
    {
        var basis = new ColumnBasis(columns.X, Data.Rows, HasIntercept, RowScales, _cancellation);
        if (basis.CollinearColumn is not { } column)
        {
            return basis;
        }

        ReadOnlySpan<double> values = columns.Column(column);
        (string fault, string advice) = (values.ContainsAnyExcept(0), HasIntercept, Rounding.IsConstant(values)) switch
        {
            (false, _, _) => ("is 0 in every row", "Remove that column."),
            (_, true, true) => ("is constant, so it cannot be told from the intercept", "Remove that column, or set Intercept = false."),
            (_, true, _) => (
                "is collinear: a linear combination of the intercept and the columns before it",
                "Remove that column. Of the dummies for a set of groups, one must be left out."
            ),
            _ => ("is collinear: a linear combination of the columns before it", "Remove that column."),
        };
        string label = columns == Data ? $", {Names[^(Data.Columns - column)]}," : "";
        throw ErrorDetail.Error(
            ErrorKind.DependentColumn,
            name,
            $"Column {column} of {name} (counted from 0){label} {fault}.",
            advice,
            column
        );
    }

    private string[] CheckNames(IReadOnlyList<string>? given)
    {
        const string Name = nameof(LeastSquaresOptions.Names);
        if (given is not null && given.Count != Data.Columns)
        {
            throw Guard.Error(Name, $"Names holds {given.Count} name(s), but x has {Data.Columns} column(s). The intercept needs none.");
        }

        string[] names = LinearPredictor.Names(HasIntercept, Data.Columns, given);
        if (names.Any(string.IsNullOrWhiteSpace))
        {
            throw Guard.Error(Name, $"Names holds one that is empty.");
        }

        return names.CountBy(name => name).FirstOrDefault(name => name.Value > 1).Key is { } repeated
            ? throw Guard.Error(Name, $"Names must differ, but two coefficients are called \"{repeated}\".")
            : names;
    }

    private double[] RootsOf(double[] weights)
    {
        const string Name = nameof(LeastSquaresOptions.Weights);
        if (weights.Length != Data.Rows)
        {
            throw Guard.Error(Name, $"Weights holds {weights.Length} value(s), but there are {Data.Rows} rows.");
        }

        int row = Array.FindIndex(weights, weight => !(weight > 0 && double.IsFinite(weight)));
        return row < 0
            ? Array.ConvertAll(weights, Math.Sqrt)
            : throw Guard.Error(
                Name,
                $"Weights holds {weights[row]} at row {row} (counted from 0). Every weight must be a finite number above 0: "
                    + $"leave out a row that should not count."
            );
    }
}
