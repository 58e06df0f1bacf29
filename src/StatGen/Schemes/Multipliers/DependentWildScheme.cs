namespace StatGen;

/// <summary>
/// Each weight is the sum of l successive normal draws over sqrt(l), so weights j rows apart have the correlation 1 - j / l.
/// </summary>
internal sealed class DependentWildScheme(int? length) : SimulatedScheme
{
    internal override ReplicateSource Source => ReplicateSource.Multipliers;

    internal override Call Call => new(nameof(DependentWild), new CallArgument(nameof(length), length));

    internal override BootstrapPlan Plan(SchemeContext context)
    {
        MultiplierPlan.RequireRegression(this, context, nameof(CircularBlock));
        int chosen = context.Length(length);
        BootstrapPlan blocks = CircularBlock(chosen).Plan(context);
        return new MultiplierPlan(new DependentWildScheme(chosen), context, blocks, context.Count, () =>
            CreateWriter(context.Count, chosen)
        );
    }

    private static SeriesWriter CreateWriter(int rows, int length)
    {
        double[] normals = new double[rows + length];
        double scale = 1 / Math.Sqrt(length);
        return (ref RandomStream stream, Span<double> weights) =>
        {
            WildDraws.Fill(WildWeights.Normal, ref stream, normals);
            double sum = Reductions.Sum(normals.AsSpan(0, length));
            for (int row = 0; row < rows; row++)
            {
                weights[row] = scale * sum;
                sum += normals[row + length] - normals[row];
            }
        };
    }
}
