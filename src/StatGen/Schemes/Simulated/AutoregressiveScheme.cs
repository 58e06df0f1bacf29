using StatGen.Models;

namespace StatGen;

/// <summary>The residual bootstrap of an autoregression. Fitted by Yule-Walker, it is the sieve.</summary>
internal sealed class AutoregressiveScheme(int? order, ArMethod method, OrderCriterion criterion, ResidualDraws draws) : SimulatedScheme
{
    internal override Call Call =>
        method == ArMethod.YuleWalker
            ? new(nameof(Sieve), [new(nameof(order), order), new(nameof(criterion), criterion, OrderCriterion.Aic), .. draws.Arguments])
            : new(
                nameof(Autoregressive),
                [
                    new(nameof(order), order),
                    new(nameof(method), method, ArMethod.LeastSquares),
                    new(nameof(criterion), criterion, OrderCriterion.Aic),
                    .. draws.Arguments,
                ]
            );

    internal override BootstrapPlan Plan(SchemeContext context)
    {
        var dynamics = Dynamics.Autoregression(context.Windows.Series, order, method, criterion, context.Warnings, context.Cancellation);
        return draws.Plan(new AutoregressiveScheme(order ?? dynamics.StartRows, method, OrderCriterion.Aic, draws), context, dynamics);
    }
}
