using System.ComponentModel;
using System.Numerics;

namespace StatGen.CompilerServices;

/// <summary>The generated code of a kernel: a struct of the values that it captures, so that the library's loops inline it.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public interface IKernel
{
    /// <summary>Whether it can be evaluated at several windows at once.</summary>
    static virtual bool HasVectors => false;

    /// <summary>Its value at one window.</summary>
    double At(Window x);

    /// <summary>Its values at neighbouring windows, where it <see cref="HasVectors"/>.</summary>
    Vector<double> At(WindowVector x) => throw new NotSupportedException();

    /// <summary>Writes all that tells it from another kernel of its type.</summary>
    void WriteKey(KernelKey key) => throw new NotSupportedException();

    /// <summary>The kernel as a polynomial in fixed kernels, with the coefficients of its key; null where it is fixed itself.</summary>
    Polynomial? Expand(Expansion terms) => null;
}
