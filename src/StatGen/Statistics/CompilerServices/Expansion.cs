using System.ComponentModel;

namespace StatGen.CompilerServices;

/// <summary>The parts from which generated code builds a kernel's <see cref="Polynomial"/>.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class Expansion
{
    private readonly IKernelPlaces _recorder;
    private readonly CoefficientProgram _program;
    private readonly int _firstCoefficient;

    internal Expansion(IKernelPlaces recorder, CoefficientProgram program, int firstCoefficient) =>
        (_recorder, _program, _firstCoefficient) = (recorder, program, firstCoefficient);

    /// <summary>
    /// A kernel that uses no earlier result. It is written as its centre plus the distance from it, so that nothing cancels.
    /// </summary>
    public Polynomial Of<T>(T kernel)
        where T : struct, IKernel
    {
        if (_recorder.ColumnOf(kernel) is not { } column)
        {
            return Polynomial.Abandoned(_program);
        }

        return Polynomial.OfColumn(_program, column);
    }

    /// <summary>One of the values that the kernel gives to <see cref="KernelKey.AddCoefficient"/>, counted from 0.</summary>
    public Polynomial Coefficient(int number) => new(_program, [new([], _program.Input(_firstCoefficient + number))]);
}
