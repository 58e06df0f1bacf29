using System.Numerics.Tensors;
using StatGen.Models;

namespace StatGen;

internal sealed class WildScheme(int? order, WildWeights weights, ArMethod method) : SimulatedScheme
{
    internal override Call Call =>
        new(
            nameof(Wild),
            new(nameof(order), order),
            new(nameof(weights), weights, WildWeights.Mammen),
            new(nameof(method), method, ArMethod.LeastSquares)
        );

    internal override BootstrapPlan Plan(SchemeContext context)
    {
        SimulatedPlan.RequireSameSize(this, context);
        Series data = context.Windows.Series;
        var dynamics = Dynamics.Autoregression(data, order, method, OrderCriterion.Aic, context.Warnings, context.Cancellation);
        return SimulatedPlan.OfSeries(
            new WildScheme(order ?? dynamics.StartRows, weights, method),
            context,
            () => CreateWriter(data, dynamics),
            ignoresDependence: dynamics.StartRows == 0
        );
    }

    /// <summary>All columns of a row share its weight, which keeps the correlation between them.</summary>
    private SeriesWriter CreateWriter(Series data, Dynamics dynamics)
    {
        var room = new ModelPaths(data, dynamics, data.Rows, burnIn: 0);
        double[] drawn = new double[room.Steps];
        room.StartAt(0);
        return (ref RandomStream stream, Span<double> values) =>
        {
            WildDraws.Fill(weights, ref stream, drawn);
            for (int column = 0; column < data.Columns; column++)
            {
                TensorPrimitives.Multiply(dynamics.Shocks[column], drawn, room.Paths[column].AsSpan(dynamics.StartRows));
            }

            dynamics.Run(room.Paths, source: 0);
            room.CopyTo(values);
        };
    }
}
