using System.Numerics.Tensors;

namespace StatGen.Hypotheses;

/// <summary>The series and the statistic of the Diebold-Mariano test.</summary>
internal static class LossDifference
{
    public static Statistic Mean { get; } = new(BuiltIn.Mean.Definition with { Name = "the mean difference in loss" });

    public static Series Of(Series firstLosses, Series secondLosses)
    {
        ReadOnlySpan<double> first = OneColumn(firstLosses, nameof(firstLosses));
        ReadOnlySpan<double> second = OneColumn(secondLosses, nameof(secondLosses));
        if (first.Length != second.Length)
        {
            throw Guard.Error(
                nameof(secondLosses),
                $"The losses must be for the same times, but firstLosses has {first.Length} rows and secondLosses has {second.Length}."
            );
        }

        double[] differences = new double[first.Length];
        TensorPrimitives.Subtract(first, second, differences);
        return differences;
    }

    private static ReadOnlySpan<double> OneColumn(Series losses, string name)
    {
        Guard.NoGaps(losses, name);
        return losses.Columns == 1
            ? losses.Column(0)
            : throw Guard.Error(name, $"{name} has {losses.Columns} columns, but must have one. ModelComparison takes several models.");
    }
}
