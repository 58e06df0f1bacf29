using StatGen.Models;

namespace StatGen;

internal sealed class ArmaScheme(int? p, int? q, ResidualDraws draws) : SimulatedScheme
{
    public override string ToString() => CallText.Of("Arma", [("p", p, null), ("q", q, null), .. draws.Arguments]);

    internal override BootstrapPlan Plan(SchemeContext context)
    {
        var dynamics = ArmaDynamics.Fit(context.Windows.Series, p, q, context.Warnings, context.Cancellation);
        return draws.Plan(new ArmaScheme(p ?? dynamics.P, q ?? dynamics.Q, draws), context, dynamics);
    }
}
