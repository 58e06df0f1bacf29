namespace StatGen;

/// <summary>The base of every deletion. It writes the text from the call, which <see cref="Deletion"/> was released without.</summary>
internal abstract class NamedDeletion : Deletion
{
    public sealed override string ToString() => Call.ToString();
}
