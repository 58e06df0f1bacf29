using StatGen.Models;

namespace StatGen;

/// <summary>The residual bootstrap of an autoregression. Fitted by Yule-Walker, it is the sieve.</summary>
internal sealed class AutoregressiveScheme(int? order, ArMethod method, OrderCriterion criterion, ResidualDraws draws) : SimulatedScheme
{
    public override string ToString() =>
        method == ArMethod.YuleWalker
            ? CallText.Of("Sieve", [("order", order, null), ("criterion", criterion, OrderCriterion.Aic), .. draws.Arguments])
            : CallText.Of(
                "Autoregressive",
                [
                    ("order", order, null),
                    ("method", method, ArMethod.LeastSquares),
                    ("criterion", criterion, OrderCriterion.Aic),
                    .. draws.Arguments,
                ]
            );

    internal override BootstrapPlan Plan(SchemeContext context)
    {
        var dynamics = Dynamics.Autoregression(context.Windows.Series, order, method, criterion, context.Warnings, context.Cancellation);
        return draws.Plan(new AutoregressiveScheme(order ?? dynamics.StartRows, method, OrderCriterion.Aic, draws), context, dynamics);
    }
}
