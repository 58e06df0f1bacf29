namespace StatGen.Models;

/// <summary>A stationary fitted model, as a way to turn shocks into deviations from the mean. Running it allocates nothing.</summary>
/// <param name="shocks">For each column, the residuals of the rows from <paramref name="startRows"/> on, centred and rescaled.</param>
/// <param name="startRows">The rows that must be given before the recursion can run.</param>
/// <param name="radius">The largest inverse root.</param>
internal abstract class Dynamics(double[][] shocks, int startRows, double radius)
{
    public double[][] Shocks => shocks;

    public int StartRows => startRows;

    public double Radius => radius;

    /// <summary>
    /// Fits AR(p) to one column or VAR(p) to several. A regression that is not stationary would give replicates that
    /// grow without bound, so Yule-Walker then takes its place.
    /// </summary>
    public static Dynamics Autoregression(
        Series series,
        int? order,
        ArMethod method,
        OrderCriterion criterion,
        List<Warning> warnings,
        CancellationToken cancellation
    )
    {
        (Dynamics dynamics, IReadOnlyList<Warning> doubts) = Fit(series, order, method, criterion, cancellation);
        if (dynamics.Radius >= LagPolynomial.StationaryRadius && method != ArMethod.YuleWalker)
        {
            warnings.Add(
                new Warning(
                    WarningKind.NotStationary,
                    $"The fit by {ModelChecks.Describe(method, null)} is explosive or has a unit root "
                        + $"(its largest inverse root is {dynamics.Radius:F4}), so the replicates come from the stationary Yule-Walker fit."
                )
            );
            (dynamics, doubts) = Fit(series, dynamics.StartRows, ArMethod.YuleWalker, criterion, cancellation);
        }

        warnings.AddRange(doubts);
        return dynamics;
    }

    /// <summary>Runs in place. Each path holds its starting rows, and then shocks.</summary>
    /// <param name="paths">One for each column.</param>
    /// <param name="source">The row of the data that the starting rows were copied from.</param>
    public abstract void Run(double[][] paths, int source);

    /// <summary>Like <see cref="Run(double[][], int)"/>, on drawn rows of <see cref="Shocks"/>.</summary>
    public virtual void Run(double[][] paths, int source, ref RandomStream stream)
    {
        Draw(paths, ref stream);
        Run(paths, source);
    }

    /// <summary>Puts drawn rows of <see cref="Shocks"/> after the starting rows. Whole rows keep the correlation between columns.</summary>
    public void Draw(double[][] paths, ref RandomStream stream)
    {
        var indices = new UniformIndices(shocks[0].Length);
        Span<int> buffer = stackalloc int[256];
        for (int first = startRows; first < paths[0].Length; first += buffer.Length)
        {
            Span<int> draws = buffer[..Math.Min(buffer.Length, paths[0].Length - first)];
            indices.Fill(ref stream, draws);
            for (int column = 0; column < paths.Length; column++)
            {
                (double[] path, double[] pool) = (paths[column], shocks[column]);
                for (int i = 0; i < draws.Length; i++)
                {
                    path[first + i] = pool[draws[i]];
                }
            }
        }
    }

    private static (Dynamics, IReadOnlyList<Warning>) Fit(
        Series series,
        int? order,
        ArMethod method,
        OrderCriterion criterion,
        CancellationToken cancellation
    )
    {
        if (series.Columns > 1)
        {
            var vector = VarModel.Fit(series, order, method, criterion, cancellationToken: cancellation);
            return (new VarDynamics(vector), vector.FitWarnings);
        }

        var model = ArModel.Fit(
            series,
            ModelChecks.IsConstant(series.Column(0)) ? 0 : order,
            method,
            criterion,
            cancellationToken: cancellation
        );
        return (new ArDynamics(model), model.FitWarnings);
    }

    private sealed class ArDynamics(ArModel model) : Dynamics([ResidualPool.Of(model.Shocks, model.Order)], model.Order, model.Radius)
    {
        private readonly ArRecursion _recursion = new(model.Phi);

        public override void Run(double[][] paths, int source) => _recursion.Run(paths[0]);

        public override void Run(double[][] paths, int source, ref RandomStream stream) => _recursion.Run(Shocks[0], ref stream, paths[0]);
    }

    private sealed class VarDynamics(VarModel model)
        : Dynamics(
            [.. model.Slopes.Select((slopes, column) => ResidualPool.Of(model.Residuals.Column(column), slopes.Length))],
            model.Order,
            model.Radius
        )
    {
        public override void Run(double[][] paths, int source) => VarRecursion.Run(model.Slopes, paths);
    }
}
