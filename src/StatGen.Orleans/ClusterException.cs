namespace StatGen.Orleans;

/// <summary>A job could not be finished on the cluster. The message says on which silo, and why.</summary>
public sealed class ClusterException : Exception
{
    internal ClusterException(Invariant message, Exception? cause = null)
        : base(Invariant.Text(message), cause) { }

    /// <summary>The type, message and stack trace of the exception that was thrown on a silo; null where the cause is another.</summary>
    public string? SiloError { get; internal init; }

    /// <summary>The usual text, followed by <see cref="SiloError"/>.</summary>
    public override string ToString() =>
        SiloError is null ? base.ToString() : string.Join(Environment.NewLine, base.ToString(), "On the silo:", SiloError);
}
