using System.Numerics;

namespace StatGen;

internal sealed class SeasonalBlockScheme(int period, int? length) : NamedScheme
{
    internal override Call Call => new(nameof(SeasonalBlock), new(nameof(period), period), new(nameof(length), length));

    internal override int Season => period;

    internal override BootstrapPlan Plan(SchemeContext context)
    {
        // Windows that lie a stride apart come back to the same point of the season after this many.
        int cycle = period / (int)BigInteger.GreatestCommonDivisor(period, context.Windows.Stride);
        if (cycle > context.Count / 2)
        {
            throw Guard.Error(
                nameof(period),
                $"period is {period}, but the {context.Count} windows of the series do not cover two seasons."
            );
        }

        int chosen = length is null
            ? Math.Max(1, (int)Math.Round((double)context.DefaultLength(cycle) / cycle)) * cycle
            : context.Length(length);
        if (chosen + cycle - 1 > context.Count)
        {
            throw Guard.Error(
                nameof(length),
                $"length is {chosen}, too long for a block to start at every point of the season in {context.Count} windows. "
                    + $"It can be at most {context.Count - cycle + 1}."
            );
        }

        var resolved = new SeasonalBlockScheme(period, chosen);
        return context.Windows.Series.HasGaps
            ? new SeasonalGapPlan(resolved, context, chosen, cycle) { Period = cycle }
            : new SeasonalPlan(resolved, context, chosen, cycle) { Period = cycle };
    }

    private sealed class SeasonalPlan(Scheme resolved, SchemeContext context, int length, int cycle)
        : BootstrapPlan(resolved, context, RunLayout.Blocks(context.Size, length))
    {
        public override Resample Population()
        {
            RunLayout layout = Layout!;
            int[] fullBlocks = new int[cycle];
            for (int run = 0; run < layout.MaxRuns - 1; run++)
            {
                fullBlocks[Phase(run)]++;
            }

            double[] weights = new double[Windows.Count];
            for (int start = 0; start + length <= weights.Length; start++)
            {
                int phase = start % cycle;
                Cover(start, length, (double)fullBlocks[phase] / Choices(phase));
                Cover(start, layout.LastBlock!.Length, phase == Phase(layout.MaxRuns - 1) ? 1.0 / Choices(phase) : 0);
            }

            double weight = 0;
            for (int i = 0; i < weights.Length; i++)
            {
                weight += weights[i];
                weights[i] = Math.Max(0, weight);
            }

            return Resample.Weighted(Windows, weights);

            void Cover(int start, int count, double chance)
            {
                weights[start] += chance;
                if (start + count < weights.Length)
                {
                    weights[start + count] -= chance;
                }
            }
        }

        protected override void Draw(Resample resample, int replicate, ref RandomStream stream)
        {
            for (int run = 0; run < resample.RunCount; run++)
            {
                int phase = Phase(run);
                resample.Starts[run] = phase + (cycle * stream.NextInt(Choices(phase)));
            }
        }

        private int Phase(int run) => run * length % cycle;

        private int Choices(int phase) => ((Windows.Count - length - phase) / cycle) + 1;
    }
}
