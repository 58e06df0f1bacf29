namespace StatGen.Simulations;

/// <summary>Makes a command of a public static method that takes the number of series a cell, or null for its default.</summary>
[AttributeUsage(AttributeTargets.Method)]
internal sealed class SimulationAttribute(string command, string description) : Attribute
{
    public string Command => command;

    public string Description => description;
}
