using System.Numerics.Tensors;

namespace StatGen.Models;

/// <summary>
/// A fitted VAR, ready to simulate from. Each column is taken about its centre and in a unit of its own, so none swamps another.
/// </summary>
internal sealed class VarSystem
{
    /// <summary>A root may lie so far outside the unit circle as to multiply a shock by e to this power over the series.</summary>
    private const double MostGrowth = 5;

    /// <exception cref="ArgumentException">The model is explosive, or too large to refit many times.</exception>
    public VarSystem(VarModel model)
    {
        (Model, Columns, Order, Rows) = (model, model.Modelled.Columns, model.Order, model.Modelled.Rows);
        ModelLimits.Require((long)Order * Columns, ModelLimits.MostSimulatedVariables, nameof(model), "The order times the columns");
        if (model.Radius > 1 + (MostGrowth / Rows))
        {
            throw Guard.Error(
                nameof(model),
                $"model is explosive (its largest inverse root is {model.Radius:F4}), so no series can be simulated from it. "
                    + $"Fit it to differences or logarithms, or by Yule-Walker."
            );
        }

        (Data, Units) = (NewPaths(Rows), new double[Columns]);
        for (int column = 0; column < Columns; column++)
        {
            Units[column] = Magnitude.Standardize(model.Modelled.Column(column), model.Centres[column], Data[column]);
        }

        Slopes = [.. model.Slopes.Select((slopes, i) => slopes.Select((slope, j) => slope * (Units[j % Columns] / Units[i])).ToArray())];
        Drifts = [.. model.Drifts.Zip(Units, (drift, unit) => drift / unit)];
        Residuals = NewPaths(Rows - Order);
        for (int column = 0; column < Columns; column++)
        {
            TensorPrimitives.Divide(model.Residuals.Column(column), Units[column], Residuals[column]);
        }

        // Outliers would pull a robust fit's residuals off zero if those were centred on their mean.
        Pool = [.. Residuals.Select(residuals => ResidualPool.Of(residuals, Lags + 1, centred: !LagRegression.IsRobust(model.Method)))];
    }

    public VarModel Model { get; }

    public int Columns { get; }

    public int Order { get; }

    public int Rows { get; }

    /// <summary>The slopes of one equation.</summary>
    public int Lags => Order * Columns;

    public double[] Units { get; }

    public double[][] Data { get; }

    public double[][] Slopes { get; }

    public double[] Drifts { get; }

    public double[][] Residuals { get; }

    public double[][] Pool { get; }

    /// <summary>An array of this length for each column.</summary>
    public double[][] NewPaths(int length) => [.. Enumerable.Range(0, Columns).Select(_ => new double[length])];

    /// <summary>Copies the starting rows from this row of the data on, and fills the rest of each path with its intercept.</summary>
    public void Start(double[][] paths, int source, double[] drifts)
    {
        for (int column = 0; column < Columns; column++)
        {
            Data[column].AsSpan(source, Order).CopyTo(paths[column]);
            paths[column].AsSpan(Order).Fill(drifts[column]);
        }
    }

    /// <summary>Adds drawn residuals after the starting rows. Whole rows keep the correlation between columns.</summary>
    public void AddShocks(double[][] paths, ref RandomStream stream)
    {
        for (int t = Order; t < paths[0].Length; t++)
        {
            int row = stream.NextInt(Rows - Order);
            for (int column = 0; column < Columns; column++)
            {
                paths[column][t] += Pool[column][row];
            }
        }
    }
}
