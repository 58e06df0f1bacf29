using System.Runtime.CompilerServices;
using StatGen.CompilerServices;

namespace StatGen;

// The verb that follows the windows in the order drawn.
internal sealed partial class VerbEngine
{
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double MaxDrawdown<T>(T kernel, bool isFixed)
        where T : struct, IKernel
    {
        NoteReading();
        int column = ColumnOf(kernel, isFixed, KernelUse.Path);
        if (tables?.Runs.Drawdowns.GetValueOrDefault(column) is { } table)
        {
            return Math.Abs(table.Lowest(resample));
        }

        ReadOnlySpan<double> steps = ValuesOf(kernel, column);
        (double level, double lowest) = (0, 0);
        foreach (double step in steps)
        {
            level = Math.Min(level + step, 0);
            lowest = Math.Min(level, lowest);
        }

        return steps.IsEmpty ? double.NaN : Math.Abs(lowest);
    }
}
