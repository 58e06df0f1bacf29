using System.Security.Cryptography;

namespace StatGen;

/// <summary>Hashes of what a plan sums, which are the same in every process. They are part of the stored format.</summary>
internal static class PlanSignature
{
    /// <summary>Only the first 12 bits of a value count, since processors differ in the last digit of a logarithm.</summary>
    private const int DroppedBits = 40;

    /// <summary>It is added before the other bits are dropped, so that no round number lies on the edge between two.</summary>
    private const long Offset = 0x9E_3779_B97F;

    /// <summary>Of the shape, the terms, what each kernel captures, and the kernels' values on made-up rows.</summary>
    public static byte[] Of(StreamPlan plan)
    {
        List<long[]> lists =
        [
            [plan.Statistic.Stride, plan.Statistic.Columns, plan.Statistic.Outputs, plan.Parts.Count],
        ];
        foreach (PartPlan part in plan.Parts)
        {
            lists.Add([part.Shape.Dimension, part.Kernels.Count, part.Scopes.Count]);
            lists.AddRange(part.Kernels.Select(kernel => kernel.KeyIn(new(hasTypes: false)).ToArray()));
            lists.AddRange(ValuesOn(MadeUpRows.Wide(part.Shape).Series, part));
            foreach (Scope scope in part.Scopes)
            {
                lists.Add([scope.Parent?.Number ?? -1, scope.Condition, scope.Terms.Terms.Length, .. scope.Ranked]);
                lists.Add([.. scope.Histograms.Select(each => each.Number)]);
                lists.AddRange(scope.Terms.Terms.Select(term => (long[])[.. term]));
            }
        }

        return HashOf(lists);
    }

    /// <summary>Of the kernels' values on some of a stream's own rows. Only those tell a &gt; from a &gt;= on whole numbers.</summary>
    public static byte[] OnRows(StreamPlan plan, Series rows) => HashOf(plan.Parts.SelectMany(part => ValuesOn(rows, part)));

    private static IEnumerable<long[]> ValuesOn(Series rows, PartPlan part)
    {
        var windows = new WindowSet(rows, part.Shape.Dimension, stride: 1);
        double[] values = new double[windows.Count];
        return part.Kernels.Select(kernel => kernel.TryFill(windows, values) ? Array.ConvertAll(values, Rounded) : []);
    }

    private static long Rounded(double value) =>
        double.IsNaN(value) ? long.MaxValue : (BitConverter.DoubleToInt64Bits(value + 0.0) + Offset) >> DroppedBits;

    private static byte[] HashOf(IEnumerable<long[]> lists)
    {
        using var bytes = new MemoryStream();
        using var writer = new BinaryWriter(bytes);
        foreach (long[] numbers in lists)
        {
            writer.Write(numbers.Length);
            Array.ForEach(numbers, writer.Write);
        }

        return SHA256.HashData(bytes.ToArray());
    }
}
