using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace StatGen;

/// <summary>
/// The steps that turn a replicate's earlier results into the coefficients of a polynomial's terms. They are written once, in the run on
/// the data. Each adds the product of two registers to a third.
/// </summary>
internal sealed class CoefficientProgram
{
    public const int One = 0;
    public const int MinusOne = 1;

    private readonly List<(int Target, int Left, int Right)> _steps = [];
    private readonly List<(int Register, int Number)> _inputs = [];
    private readonly List<(int Register, int Column)> _centres = [];

    public int Registers { get; private set; } = 2;

    /// <summary>Whether the kernel turned out to be no polynomial, or too large a one.</summary>
    public bool IsAbandoned { get; set; }

    /// <summary>A register that holds one of the call's coefficients.</summary>
    public int Input(int number)
    {
        _inputs.Add((Registers, number));
        return Registers++;
    }

    /// <summary>A register that holds a kernel's centre.</summary>
    public int CentreOf(int column)
    {
        _centres.Add((Registers, column));
        return Registers++;
    }

    /// <summary>A register that holds a sum of products of others.</summary>
    public int SumOfProducts((int Left, int Right)[] products)
    {
        if (products is [var only] && (only.Left == One || only.Right == One))
        {
            return only.Left == One ? only.Right : only.Left;
        }

        _steps.AddRange(products.Select(product => (Registers, product.Left, product.Right)));
        return Registers++;
    }

    /// <summary>What the registers hold before the inputs are given.</summary>
    public double[] Start(Func<int, double> centreOf)
    {
        double[] registers = new double[Registers];
        (registers[One], registers[MinusOne]) = (1, -1);
        _centres.ForEach(centre => registers[centre.Register] = centreOf(centre.Column));
        return registers;
    }

    /// <summary>Completes registers that hold their <see cref="Start"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Run(ReadOnlySpan<double> inputs, Span<double> registers)
    {
        foreach ((int register, int number) in CollectionsMarshal.AsSpan(_inputs))
        {
            registers[register] = inputs[number];
        }

        foreach ((int target, int left, int right) in CollectionsMarshal.AsSpan(_steps))
        {
            registers[target] += registers[left] * registers[right];
        }
    }
}
