using StatGen.CompilerServices;

namespace StatGen;

/// <summary>A kernel that runs as written.</summary>
internal readonly struct WrittenKernel(Kernel kernel) : IKernel
{
    public double At(Window x) => kernel(x);
}

/// <summary>A condition that runs as written, as 1 or 0.</summary>
internal readonly struct WrittenCondition(WindowCondition condition) : IKernel
{
    public double At(Window x) => condition(x) ? 1 : 0;
}

/// <summary>A pair kernel that runs as written.</summary>
internal readonly struct WrittenPairs(PairKernel kernel) : IPairKernel
{
    public double At(Window x, Window y) => kernel(x, y);
}

/// <summary>One of the kernels that a pair kernel's shape is made of.</summary>
internal readonly struct SideOf<T>(T pairs, bool isSecond) : IKernel
    where T : struct, IPairKernel
{
    public double At(Window x) => isSecond ? pairs.Second(x) : pairs.First(x);

    public void WriteKey(KernelKey key)
    {
        key.Has(isSecond);
        key.AddKernel(pairs);
    }
}
