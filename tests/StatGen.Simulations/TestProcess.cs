using MathNet.Numerics.Distributions;

namespace StatGen.Simulations;

/// <summary>One column of the study of size and power: a kind of data. Shocks have mean 0 and variance 1.</summary>
internal sealed record TestProcess(string Name)
{
    public int Rows { get; init; } = 200;

    public Func<Random, double> Shock { get; init; } = random => Normal.Sample(random, 0, 1);

    public double Phi { get; init; }

    public double Theta { get; init; }

    public bool Garch { get; init; }

    /// <summary>What the second half of a series is multiplied by.</summary>
    public double LateScale { get; init; } = 1;

    /// <summary>How much lower the loss of model 0 is under the alternative.</summary>
    public double Gain { get; init; } = 0.7;

    /// <summary>If set, the benchmark is cash, and the rivals of model 0 hold this many positions of this many rows.</summary>
    public (int Count, int Rows)? Trades { get; init; }

    /// <summary>If set, one walk follows another by this many rows, and under the null hypothesis also drifts away from it.</summary>
    public int? Delay { get; init; }
}
