using System.Security.Cryptography;

namespace StatGen;

/// <summary>
/// A hash of all that a plan sums, the same in every process: the shape, the terms, and for each kernel what it captures and its values on
/// made-up rows. It is part of the stored format.
/// </summary>
internal static class PlanSignature
{
    /// <summary>Only the first 12 bits of a value count, since processors differ in the last digit of a logarithm.</summary>
    private const int DroppedBits = 40;

    public static byte[] Of(StreamPlan plan)
    {
        using var bytes = new MemoryStream();
        using var writer = new BinaryWriter(bytes);
        StatisticDefinition statistic = plan.Statistic;
        Write([statistic.Stride, statistic.Columns, statistic.Outputs, plan.Parts.Count]);
        foreach (PartPlan part in plan.Parts)
        {
            WindowSet rows = MadeUpRows.Wide(part.Shape);
            Write([rows.Dimension, part.Kernels.Count, part.Scopes.Count]);
            foreach (KeptKernel kernel in part.Kernels)
            {
                double[] values = new double[rows.Count];
                Write([.. kernel.KeyIn(new(hasTypes: false))]);
                Write(kernel.TryFill(rows, values) ? Array.ConvertAll(values, Rounded) : []);
            }

            foreach (Scope scope in part.Scopes)
            {
                Write([scope.Parent?.Number ?? -1, scope.Condition, scope.Terms.Terms.Length, .. scope.Ranked]);
                Array.ForEach(scope.Terms.Terms, term => Write([.. term]));
            }
        }

        return SHA256.HashData(bytes.ToArray());

        void Write(long[] numbers)
        {
            writer.Write(numbers.Length);
            Array.ForEach(numbers, writer.Write);
        }
    }

    private static long Rounded(double value) =>
        double.IsNaN(value) ? long.MaxValue : (BitConverter.DoubleToInt64Bits(value + 0.0) + (1L << (DroppedBits - 1))) >> DroppedBits;
}
