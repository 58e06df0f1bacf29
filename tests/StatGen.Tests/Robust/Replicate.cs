namespace StatGen.Tests;

/// <summary>Looks at single replicates of a bootstrap.</summary>
internal static class Replicate
{
    public static Sampler SamplerOf(BoundStatistic statistic, Scheme scheme, int? size = null) =>
        scheme.Plan(new RunContext(statistic, new() { Seed = 1, ResampleSize = size })).CreateSampler();

    /// <summary>Draws what a run with seed 1 draws.</summary>
    public static void Draw(Sampler sampler, int number)
    {
        var stream = new RandomStream(seed: 1, number);
        sampler.Draw(number, ref stream);
        sampler.Resample.Invalidate();
    }

    /// <summary>Neither for its value nor for its own standard error.</summary>
    public static void AllocatesNothing(BoundStatistic statistic, Scheme scheme)
    {
        Sampler sampler = SamplerOf(statistic, scheme);
        Evaluator evaluator = statistic.Prepare(sampler.Resample.Layout, TableMemory.Lasting)(sampler.Resample);
        var errors = new StandardErrorEvaluator(evaluator, statistic.Outputs);
        double[] result = new double[statistic.Outputs];
        int number = 0;
        SteadyState.AllocatesNothing(() =>
        {
            Draw(sampler, number++);
            errors.Load();
            evaluator.Evaluate(result);
            if (statistic.Smoothness == Smoothness.Differentiable)
            {
                errors.Evaluate(result);
            }
        });
    }
}
