namespace StatGen;

/// <summary>A scheme that writes a new series for each replicate, where the others draw runs of the data.</summary>
internal abstract class SimulatedScheme : NamedScheme
{
    internal override ReplicateSource Source => ReplicateSource.Model;

    internal override void CheckGaps(Series series) => Guard.NoGaps(series, method: $"{this}, which writes a new series,");
}
