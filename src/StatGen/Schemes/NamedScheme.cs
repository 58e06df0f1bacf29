namespace StatGen;

/// <summary>The base of every scheme. It writes the text from the call, which <see cref="Scheme"/> was released without.</summary>
internal abstract class NamedScheme : Scheme
{
    public sealed override string ToString() => Call.ToString();
}
