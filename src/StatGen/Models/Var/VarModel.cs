using System.Numerics.Tensors;
using System.Runtime.InteropServices;
using MathNet.Numerics.LinearAlgebra;

namespace StatGen.Models;

/// <summary>The vector autoregression x[t] = c + A[0] x[t - 1] + ... + A[p - 1] x[t - p] + e[t] of a series with several columns.</summary>
public sealed class VarModel
{
    private readonly OrderCriterion? _chosenBy;
    private readonly List<Warning> _warnings = [];
    private readonly double[] _intercepts;

    private VarModel(
        Series series,
        int order,
        ArMethod method,
        OrderCriterion? chosenBy,
        VectorYuleWalker equations,
        CancellationToken cancellation
    )
    {
        Modelled = series;
        (Order, Method, _chosenBy) = (order, method, chosenBy);
        int columns = series.Columns,
            rows = series.Rows - order;
        Centres = [.. Enumerable.Range(0, columns).Select(column => LagRegression.Centre(series.Column(column), method))];
        (Slopes, _intercepts) = (new double[columns][], new double[columns]);
        (Drifts, Scales) = (new double[columns], new double[columns]);
        Residuals = new Series(new double[rows * columns], rows, columns);
        for (int column = 0; column < columns; column++)
        {
            cancellation.ThrowIfCancellationRequested();
            LagRegression? fit =
                method == ArMethod.YuleWalker ? null : LagRegression.Fit(series, column, order, method, firstRow: order, cancellation);
            Slopes[column] = fit?.Slopes ?? equations.Slopes(column, order);
            _warnings.AddRange(ModelChecks.OfColumn(fit?.Warnings ?? [], column, columns));
            (Drifts[column], Scales[column]) = (fit?.Drift ?? 0, fit?.Scale ?? double.NaN);
            CompleteEquation(series, column, Drifts[column]);
        }

        Radius = CompanionRadius(cancellation);
        ModelChecks.WarnIfUnstable(series, Radius, _warnings);
    }

    /// <summary>The number of lags, p.</summary>
    public int Order { get; }

    /// <summary>How the coefficients were estimated.</summary>
    public ArMethod Method { get; }

    /// <summary>Copies of the matrices of lags 1 to p. Entry [i, j] is the effect of column j on column i, as in R's <c>ar</c>.</summary>
    public IReadOnlyList<Matrix<double>> Coefficients =>
        [
            .. Enumerable
                .Range(0, Order)
                .Select(lag => Matrix<double>.Build.Dense(Columns, Columns, (i, j) => Slopes[i][(lag * Columns) + j])),
        ];

    /// <summary>The constant c of each column's equation.</summary>
    public IReadOnlyList<double> Intercepts => _intercepts.AsReadOnly();

    /// <summary>
    /// The residuals' sums of products over n - p - (k p + 1), for k columns. It is not robust, even where the coefficients are.
    /// </summary>
    public Matrix<double> InnovationCovariance =>
        Matrix<double>.Build.Dense(Columns, Columns, (i, j) =>
            Reductions.Dot(Residuals.Column(i), Residuals.Column(j)) / (Residuals.Rows - (Columns * Order) - 1)
        );

    /// <summary>The estimates of e[t], from row p on, neither centred nor rescaled.</summary>
    public Series Residuals { get; }

    /// <summary>For each column, tests for what the model has left in its residuals. The columns share the level of a warning.</summary>
    public IReadOnlyList<ResidualCheck> ResidualChecks =>
        field ??= [.. Enumerable.Range(0, Columns).Select(column => new ResidualCheck(Residuals.Column(column), Order))];

    /// <summary>Whether every eigenvalue of the companion matrix lies inside the unit circle.</summary>
    public bool IsStationary => Radius < LagPolynomial.StationaryRadius;

    /// <summary>Reasons to doubt the fit, in plain words.</summary>
    public IReadOnlyList<Warning> Cautions =>
        field ??= [
            .. _warnings,
            .. ModelledSeries.Warnings(Modelled, LagRegression.IsRobust(Method)),
            .. ResidualChecks.SelectMany((check, column) => ModelChecks.OfColumn(check.Warnings(Columns), column, Columns)),
        ];

    /// <summary>The text of each of the <see cref="Cautions"/>.</summary>
    public IReadOnlyList<string> Warnings => Warning.Texts(Cautions);

    /// <inheritdoc cref="ArModel.FitWarnings"/>
    internal IReadOnlyList<Warning> FitWarnings => _warnings;

    /// <summary>For each equation, the coefficients of every column at lag 1, then at lag 2, and so on.</summary>
    internal double[][] Slopes { get; }

    internal Series Modelled { get; }

    internal double[] Centres { get; }

    /// <summary>Each equation's intercept for deviations from the centres.</summary>
    internal double[] Drifts { get; }

    /// <summary>The scale of each regression's errors; NaN under Yule-Walker.</summary>
    internal double[] Scales { get; }

    internal string Name => Invariant.Text($"VAR({Order}) by {ModelChecks.Describe(Method, null)}");

    internal double Radius { get; }

    private int Columns => Centres.Length;

    /// <summary>Fits a vector autoregression. With the defaults this is R's <c>ar.yw(x)</c> on a matrix.</summary>
    /// <param name="series">k columns, of at least (k + 1) p + 2 rows.</param>
    /// <param name="order">The number of lags. Left out, it is chosen on the Yule-Walker fits, whatever the method.</param>
    /// <param name="method">The estimator. Regressions are fitted one equation at a time.</param>
    /// <param name="criterion">What chooses an order that is left out.</param>
    /// <param name="maxOrder">The highest order to try: by default 10 log10(n), and less in a short or wide series.</param>
    /// <exception cref="ArgumentException">
    /// The series is too short for the order, a column is constant or depends on the others, or a size passes its limit.
    /// </exception>
    public static VarModel Fit(
        Series series,
        int? order = null,
        ArMethod method = ArMethod.YuleWalker,
        OrderCriterion criterion = OrderCriterion.Aic,
        int? maxOrder = null
    ) => Fit(series, order, method, criterion, maxOrder, CancellationToken.None);

    /// <summary>The same fit, which a token can stop: <c>Fit(x, cancellationToken: token)</c>.</summary>
    /// <inheritdoc cref="Fit(Series, int?, ArMethod, OrderCriterion, int?)"/>
    /// <exception cref="OperationCanceledException">The token was cancelled.</exception>
    public static VarModel Fit(
        Series series,
        [Optional] int? order,
        [Optional] ArMethod method,
        [Optional] OrderCriterion criterion,
        [Optional] int? maxOrder,
        CancellationToken cancellationToken
    )
    {
        Guard.NoGaps(series);
        int highest = ModelChecks.HighestOrder(
            order,
            maxOrder,
            method,
            criterion,
            OrderSearch.DefaultHighest(series.Rows, series.Columns, method)
        );
        long lags = (long)highest * series.Columns;
        int mostLags = LagRegression.IsRobust(method) ? RegressionData.MostColumns : ModelLimits.MostVariables;
        ModelLimits.Require(series.Columns, ModelLimits.MostVariables, nameof(series), "The number of columns");
        ModelLimits.Require(lags, mostLags, order is null ? nameof(maxOrder) : nameof(order), "The order times the columns");
        ModelChecks.RequireRows(series.Rows, highest, lags, $"VAR({highest}) of {series.Columns} columns");

        Series modelled = ModelledSeries.Of(series);
        var equations = new VectorYuleWalker(modelled, highest, cancellationToken);
        int chosen = order ?? equations.ChooseOrder(criterion);
        return new VarModel(modelled, chosen, method, order is null ? criterion : null, equations, cancellationToken);
    }

    /// <summary>The model, its coefficients row by row and any warnings, on a few lines.</summary>
    public override string ToString() =>
        ModelChecks.Report(
            [
                Invariant.Text(
                    $"VAR({Order}) by {ModelChecks.Describe(Method, _chosenBy)}, {Residuals.Rows + Order} rows of {Columns} columns"
                ),
                .. Coefficients.Select(
                    (matrix, i) => Invariant.Text($"Lag {i + 1}: {string.Join("; ", matrix.EnumerateRows().Select(ModelChecks.List))}")
                ),
                $"Intercepts: {ModelChecks.List(_intercepts)}",
            ],
            Cautions
        );

    /// <summary>Works out the residuals and the intercept, given the intercept for deviations from the centres.</summary>
    private void CompleteEquation(Series series, int column, double drift)
    {
        Span<double> residuals = Residuals.Values.AsSpan(column * Residuals.Rows, Residuals.Rows);
        TensorPrimitives.Subtract(series.Column(column)[Order..], Centres[column], residuals);
        TensorPrimitives.Subtract(residuals, drift, residuals);
        _intercepts[column] = drift + Centres[column];
        for (int i = 0; i < Slopes[column].Length; i++)
        {
            (int earlier, int source) = Math.DivRem(i, Columns);
            ReadOnlySpan<double> lagged = series.Column(source)[(Order - 1 - earlier)..];
            _intercepts[column] -= Slopes[column][i] * Centres[source];
            for (int t = 0; t < residuals.Length; t++)
            {
                residuals[t] -= Slopes[column][i] * (lagged[t] - Centres[source]);
            }
        }

        LagRegression.ClearIfExact(residuals, Method, Scales[column]);
    }

    private double CompanionRadius(CancellationToken cancellation)
    {
        if (Order == 0)
        {
            return 0;
        }

        // Eigenvalues do not depend on the columns' units, but their rounding does.
        double[] units =
        [
            .. Enumerable
                .Range(0, Columns)
                .Select(column => Magnitude.Unit(TensorPrimitives.MaxMagnitude<double>(Residuals.Column(column)))),
        ];
        return DenseMatrices.CompanionRadius(Columns, Order, (i, j) => Slopes[i][j] * units[j % Columns] / units[i], cancellation);
    }
}
