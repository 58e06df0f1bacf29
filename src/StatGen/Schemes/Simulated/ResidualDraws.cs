using StatGen.Models;

namespace StatGen;

/// <summary>The residual bootstrap of any fitted model: it runs on independent draws of its own residuals.</summary>
/// <param name="Start">Where each series starts from.</param>
/// <param name="Smoothed">Whether the draws come from a kernel density estimate.</param>
internal sealed record ResidualDraws(SeriesStart Start, bool Smoothed)
{
    /// <summary>What a burn-in leaves of the starting values' effect.</summary>
    private const double Forgotten = 1e-3;

    /// <summary>The last arguments of the call that makes the scheme.</summary>
    public CallArgument[] Arguments => [new("start", Start, SeriesStart.BurnIn), new("smoothed", Smoothed, false)];

    public BootstrapPlan Plan(Scheme resolved, SchemeContext context, Dynamics dynamics)
    {
        Series data = context.Windows.Series;
        int rows = SimulatedPlan.RowsFor(context),
            burnIn = Start == SeriesStart.BurnIn ? BurnIn(dynamics, data.Rows) : 0;
        KernelNoise? noise = Smoothed ? new KernelNoise(dynamics.Shocks, bandwidth: null, context.Cancellation) : null;
        return SimulatedPlan.OfSeries(
            resolved,
            context,
            () => new Worker(dynamics, new ModelPaths(data, dynamics, rows, burnIn), Start, noise).Write,
            ignoresDependence: dynamics.StartRows == 0
        );
    }

    /// <summary>It starts from values that the process really took, so cutting it short near a unit root does little harm.</summary>
    private static int BurnIn(Dynamics dynamics, int rows)
    {
        double radius = Math.Min(dynamics.Radius, LagPolynomial.StationaryRadius);
        double stepsToForget = Math.Ceiling(Math.Log(Forgotten) / Math.Log(radius));
        return dynamics.StartRows + (int)Math.Min(rows + 100, stepsToForget);
    }

    private sealed class Worker(Dynamics dynamics, ModelPaths room, SeriesStart start, KernelNoise? noise)
    {
        private readonly double[] _row = new double[room.Paths.Length];
        private readonly double[] _scratch = new double[room.Paths.Length];

        public void Write(ref RandomStream stream, Span<double> values)
        {
            int source = start == SeriesStart.Observed ? 0 : stream.NextInt(dynamics.Shocks[0].Length + 1);
            room.StartAt(source);
            if (noise is null)
            {
                dynamics.Run(room.Paths, source, ref stream);
            }
            else
            {
                dynamics.Draw(room.Paths, ref stream);
                Smooth(ref stream, noise, room.Paths);
                dynamics.Run(room.Paths, source);
            }

            room.CopyTo(values);
        }

        private void Smooth(ref RandomStream stream, KernelNoise kernel, double[][] paths)
        {
            for (int t = dynamics.StartRows; t < paths[0].Length; t++)
            {
                for (int column = 0; column < paths.Length; column++)
                {
                    _row[column] = paths[column][t];
                }

                kernel.Smooth(ref stream, _row, _scratch);
                for (int column = 0; column < paths.Length; column++)
                {
                    paths[column][t] = _row[column];
                }
            }
        }
    }
}
