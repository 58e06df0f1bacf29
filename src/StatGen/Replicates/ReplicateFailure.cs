using System.Runtime.CompilerServices;

namespace StatGen;

/// <summary>
/// Adds to an exception from a replicate which resample it came from, and what to do. The exception stays the same object, since
/// programs catch it by its type and read its properties.
/// </summary>
internal static class ReplicateFailure
{
    public static void Explain(Exception exception, int replicate, Resample resample, Scheme scheme, long seed)
    {
        // Another worker, or an earlier run, may have thrown the same object.
        lock (exception)
        {
            if (exception.Data.IsReadOnly || exception.Data.Contains(nameof(ReplicateFailure)))
            {
                return;
            }

            exception.Data[nameof(ReplicateFailure)] = replicate;
            (string units, string draw) = resample.Windows.Series.Batching is null
                ? ("windows", " Scheme.Draw gives you the resample itself.")
                : ("batches of the stream", "");
            string distinct = resample.IsWhole
                ? ""
                : Invariant.Text($", which holds {CountDistinct(resample)} of the {resample.Windows.Count} {units}");
            MessageOf(exception) = Invariant
                .Text(
                    $"{MessageOf(exception)} This came from resample {replicate} (counted from 0) of {scheme} with the seed {seed}"
                        + $"{distinct}. The statistic works on the data. Let it return NaN where it has no value, and such replicates "
                        + $"are left out with a warning.{draw}"
                )
                .TrimStart();
        }
    }

    private static int CountDistinct(Resample resample) => resample.Order.ToArray().Distinct().Count();

    [UnsafeAccessor(UnsafeAccessorKind.Field, Name = "_message")]
    private static extern ref string? MessageOf(Exception exception);
}
