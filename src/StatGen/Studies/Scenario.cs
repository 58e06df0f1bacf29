namespace StatGen.Studies;

/// <summary>A source of series in a <see cref="Study"/>, and the true value that estimators should find in them.</summary>
public sealed class Scenario
{
    /// <summary>A scenario with your own way to simulate.</summary>
    /// <param name="name">The name that results show.</param>
    /// <param name="truth">The true value.</param>
    /// <param name="simulate">Makes a series from a seed and from nothing else. Several threads call it at once.</param>
    public Scenario(string name, double truth, Func<long, double[]> simulate)
    {
        ArgumentException.ThrowIfNullOrWhiteSpace(name);
        ArgumentNullException.ThrowIfNull(simulate);
        (Name, Truth, Simulate) = (name, Guard.Finite(truth), simulate);
    }

    /// <summary>A scenario that draws from a process.</summary>
    /// <param name="name">The name that results show.</param>
    /// <param name="truth">The true value.</param>
    /// <param name="process">The process.</param>
    /// <param name="length">The values in a series.</param>
    /// <param name="outliers">The contamination, if any.</param>
    /// <exception cref="ArgumentException">The length is out of range, or the outliers do not fit their place.</exception>
    public Scenario(string name, double truth, RandomProcess process, int length, Outliers? outliers = null)
        : this(name, truth, seed => process.Simulate(length, seed, outliers))
    {
        ArgumentNullException.ThrowIfNull(process);
        Guard.InRange(length, 1, Limits.MaxRows);
        outliers?.Fit(length);
        Outliers = outliers;
    }

    /// <summary>The name that results show.</summary>
    public string Name { get; }

    /// <summary>The true value.</summary>
    public double Truth { get; }

    /// <summary>Null where there are none, or the series are simulated in the user's own way.</summary>
    internal Outliers? Outliers { get; }

    internal Func<long, double[]> Simulate { get; }

    /// <summary>The name.</summary>
    public override string ToString() => Name;
}
