namespace StatGen;

/// <summary>A scheme that writes a new series for each replicate, where the others draw runs of the data.</summary>
internal abstract class SimulatedScheme : Scheme;
