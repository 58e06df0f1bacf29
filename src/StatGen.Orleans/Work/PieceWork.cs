namespace StatGen.Orleans;

/// <summary>The accumulators of a statistic of the catalog, with one output or several.</summary>
internal sealed class PieceWork(object statistic)
{
    public Fingerprint Fingerprint => field ??= FingerprintOf(Start().State.Plan);

    public RowAccumulator Start() => statistic is Statistic single ? single.Accumulate() : ((VectorStatistic)statistic).Accumulate();

    public byte[] Sum(string piece, PieceReader read, CancellationToken cancellation)
    {
        RowAccumulator rows = Start();
        read(piece, rows, cancellation);

        // A reader may have returned early, with only a part of its rows.
        cancellation.ThrowIfCancellationRequested();
        return rows.ToBytes();
    }

    public void Append(RowAccumulator whole, string piece, byte[] stored)
    {
        try
        {
            whole.AppendRows(statistic is Statistic single ? single.Accumulate(stored) : ((VectorStatistic)statistic).Accumulate(stored));
        }
        catch (ArgumentException refusal)
        {
            throw new ClusterException(
                $"The piece \"{piece}\" cannot be appended to those before it. {ErrorDetail.PlainMessage(refusal)}",
                refusal
            );
        }
    }

    private static Fingerprint FingerprintOf(StreamPlan plan) =>
        new($"{plan.Statistic.Name}, whose sums have the hash {Convert.ToHexString(plan.Signature, 0, 8)}", []);
}
