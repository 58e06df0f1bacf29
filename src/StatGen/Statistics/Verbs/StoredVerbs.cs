using StatGen.CompilerServices;

namespace StatGen;

/// <summary>
/// What stands behind an <see cref="Empirical"/> of a stream, in place of a <see cref="VerbEngine"/>. It has only the calls that sums can
/// answer, and any other throws a <see cref="NeedOfWindows"/>.
/// </summary>
internal abstract class StoredVerbs
{
    public abstract int Count { get; }

    /// <summary>Windows of the statistic's shape, with any values.</summary>
    public abstract WindowSet Shape { get; }

    public abstract double FromTable(int position, double p);

    public abstract double ByKey<TFirst, TSecond>(Verb verb, double p, TFirst first, TSecond second)
        where TFirst : struct, IKernel
        where TSecond : struct, IKernel;

    public abstract double Share<T>(T condition)
        where T : struct, IKernel;

    public abstract StoredVerbs Where<T>(T condition)
        where T : struct, IKernel;
}
