using StatGen.Models;

namespace StatGen;

internal sealed class ArmaScheme(int? p, int? q, ResidualDraws draws) : SimulatedScheme
{
    internal override Call Call => new(nameof(Arma), [new(nameof(p), p), new(nameof(q), q), .. draws.Arguments]);

    internal override BootstrapPlan Plan(SchemeContext context)
    {
        var dynamics = ArmaDynamics.Fit(context.Windows.Series, p, q, context.Warnings, context.Cancellation);
        return draws.Plan(new ArmaScheme(p ?? dynamics.P, q ?? dynamics.Q, draws), context, dynamics);
    }
}
