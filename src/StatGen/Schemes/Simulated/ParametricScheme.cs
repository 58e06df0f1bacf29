using MathNet.Numerics.Distributions;

namespace StatGen;

internal sealed class ParametricScheme : SimulatedScheme
{
    private readonly Func<Random, IDistribution> _distribution;
    private readonly string _name;

    public ParametricScheme(Func<Random, IDistribution> distribution)
    {
        ArgumentNullException.ThrowIfNull(distribution);
        _distribution = distribution;
        _name = Create(distribution, new StreamRandom()).GetType().Name;
    }

    internal override ReplicateSource Source => ReplicateSource.Distribution;

    internal override Call Call => new(nameof(Parametric), new CallArgument("distribution", new CodeValue(_distribution, _name)));

    internal override BootstrapPlan Plan(SchemeContext context)
    {
        if (context.Windows.Series.Columns > 1)
        {
            context.Warn(
                WarningKind.DependenceIgnored,
                $"{this} draws all {context.Windows.Series.Columns} columns independently, from the same distribution."
            );
        }

        return SimulatedPlan.OfSeries(this, context, CreateWriter, ignoresDependence: true);
    }

    private static IDistribution Create(Func<Random, IDistribution> distribution, Random random) =>
        distribution(random) is { } made && made.RandomSource == random
            ? made
            : throw Guard.Error(
                nameof(distribution),
                $"distribution must make a new distribution that draws from the Random it is given, "
                    + $"as in random => new Normal(0, 1, random). Otherwise no seed could repeat the run."
            );

    private SeriesWriter CreateWriter()
    {
        var random = new StreamRandom();
        IDistribution distribution = Create(_distribution, random);
        var continuous = distribution as IContinuousDistribution;
        return (ref RandomStream stream, Span<double> values) =>
        {
            // Samples(double[]) would allocate.
            random.Use(stream);
            foreach (ref double value in values)
            {
                value = continuous?.Sample() ?? ((IDiscreteDistribution)distribution).Sample();
            }
        };
    }
}
