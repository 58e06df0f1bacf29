using StatGen.Models;

namespace StatGen;

/// <summary>What a forecast's values are.</summary>
internal enum ForecastQuantity
{
    Values,

    /// <summary>The sum of the values from the first step to each.</summary>
    Sums,

    /// <summary>The standard deviation of a value, given all before it.</summary>
    Volatility,
}

/// <summary>Where a set of paths came from.</summary>
/// <param name="Model">The model and its method, for a report.</param>
/// <param name="Seed">The seed of the run.</param>
/// <param name="Warnings">The doubts about the model.</param>
/// <param name="Residuals">The number that shocks are drawn from.</param>
/// <param name="Quantity">What the paths hold.</param>
internal sealed record ForecastSource(
    string Model,
    long Seed,
    Warning[] Warnings,
    int Residuals,
    ForecastQuantity Quantity = ForecastQuantity.Values
)
{
    /// <summary>The values that the paths go on from.</summary>
    public required ForecastPast Past { get; init; }

    /// <summary>Whether the estimates stand for the paths' medians, which do not add up as means do.</summary>
    public bool GivesMedians { get; init; }

    /// <summary>The second model that some paths come from, if any.</summary>
    public WanderingRival? Rival { get; init; }

    public string Describe(int paths)
    {
        string subject = Quantity switch
        {
            ForecastQuantity.Sums => "forecast of running sums",
            ForecastQuantity.Volatility => "forecast of volatility",
            _ => "forecast",
        };
        return Invariant.Text($"{subject}, {Model}, {paths} paths, seed {Seed}");
    }
}
