using System.ComponentModel;
using System.Diagnostics.CodeAnalysis;
using System.Numerics;
using System.Runtime.CompilerServices;

namespace StatGen.CompilerServices;

/// <summary>The kernel that <see cref="Empirical.Ranks"/> returned, as a struct that loops inline.</summary>
/// <param name="ranks">That kernel.</param>
[EditorBrowsable(EditorBrowsableState.Never)]
[SuppressMessage("Usage", "CA2225", Justification = "The constructor is the named alternative.")]
public readonly struct RankKernel(Kernel ranks) : IKernel
{
    private readonly Ranking _ranking = (Ranking)ranks.Target!;

    static bool IKernel.HasVectors => true;

    /// <summary>Lets generated code keep the variable that holds the ranks as it was written.</summary>
    public static implicit operator RankKernel(Kernel ranks) => new(ranks);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    double IKernel.At(Window x) => _ranking.At(x);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    Vector<double> IKernel.At(WindowVector x) => _ranking.At(x);
}
