using StatGen.CompilerServices;

namespace StatGen;

/// <summary>Numbers the fixed kernels of a statistic.</summary>
internal interface IKernelPlaces
{
    /// <summary>Equal kernels share a number. It is null where there is no room for another.</summary>
    int? ColumnOf<T>(T kernel)
        where T : struct, IKernel;
}

/// <summary>Takes the kernels that the generator listed, to evaluate them later.</summary>
internal interface IKernelCollector
{
    void Collect<T>(int number, T kernel)
        where T : struct, IKernel;
}
