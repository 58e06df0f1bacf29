using System.ComponentModel;

namespace StatGen.CompilerServices;

/// <summary>The pair kernels whose mean follows from a sort.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public enum PairShape
{
    /// <summary>None of those.</summary>
    Any,

    /// <summary>|a(x) - a(y)|.</summary>
    Distance,

    /// <summary>sign(a(x) - a(y)) sign(b(x) - b(y)).</summary>
    Signs,
}

/// <summary>The generated code of a <see cref="PairKernel"/>. It has a key as any kernel has.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public interface IPairKernel : IKernel
{
    /// <summary>What the generator has recognised it as.</summary>
    static virtual PairShape Shape => PairShape.Any;

    /// <summary>Its value at two windows.</summary>
    double At(Window x, Window y);

    /// <summary>The a of its <see cref="Shape"/>.</summary>
    double First(Window x) => throw new NotSupportedException();

    /// <summary>The b of its <see cref="Shape"/>.</summary>
    double Second(Window x) => throw new NotSupportedException();

    double IKernel.At(Window x) => throw new NotSupportedException();
}
