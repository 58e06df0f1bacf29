using System.Numerics.Tensors;
using System.Runtime.CompilerServices;

namespace StatGen;

/// <summary>Blocks that lie wholly inside the data, starting at 0, spacing, 2 spacing and so on.</summary>
internal sealed class MovingBlockPlan : BootstrapPlan
{
    private readonly UniformIndices _choices;
    private readonly int _spacing;
    private readonly int _lastStart;

    public MovingBlockPlan(Scheme resolved, SchemeContext context, RunLayout layout, int spacing)
        : base(resolved, context, layout)
    {
        int length = layout.Block!.Length,
            choices = ((context.Count - length) / spacing) + 1;
        (_choices, _spacing, _lastStart) = (new UniformIndices(choices), spacing, (choices - 1) * spacing);

        int neverDrawn = context.Count - length - ((choices - 1) * Math.Min(length, spacing));
        if (neverDrawn > 0)
        {
            context.Warn(
                WarningKind.UnusedData,
                $"{neverDrawn} of the {context.Count} windows lie in no block of {resolved}, "
                    + $"so they count in the estimate but in no replicate."
            );
        }
    }

    public override Resample Population()
    {
        RunLayout layout = Layout!;
        return Resample.Weighted(
            Windows,
            ExpectedWeights.OfEvenStarts(Windows.Count, _spacing, _lastStart, (layout.Block!, layout.MaxRuns - 1), (layout.LastBlock!, 1))
        );
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected override void Draw(Resample resample, int replicate, ref RandomStream stream)
    {
        _choices.Fill(ref stream, resample.Starts);
        if (_spacing > 1)
        {
            TensorPrimitives.Multiply<int>(resample.Starts, _spacing, resample.Starts);
        }
    }
}
