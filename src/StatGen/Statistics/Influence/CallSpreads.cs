using System.Numerics.Tensors;

namespace StatGen;

/// <summary>
/// How the values of a statistic's calls would vary, alone and together, if one replicate's own runs were resampled. A replicate that
/// misses a spike may differ in this from the data by many powers of ten.
/// </summary>
internal sealed class CallSpreads(Resample resample)
{
    /// <summary>Runs are added up in this many groups. Calls that vary as one still do, and memory does not grow with the data.</summary>
    public const int Groups = 64;

    private readonly double[] _errors = new double[VerbGradient.MostCalls];
    private readonly double[]?[] _grouped = new double[VerbGradient.MostCalls][];

    /// <summary>The standard error of a call's value.</summary>
    public double ErrorOf(int call) => _errors[call];

    /// <summary>The centred influence of the groups on a call, scaled so that <see cref="VerbProbe.ErrorOf"/> suits it.</summary>
    public ReadOnlySpan<double> InfluenceOn(int call) => _grouped[call];

    /// <summary>Takes the influence of each run on a call, and overwrites it.</summary>
    public void Take(int call, Span<double> perRun)
    {
        double mass = 0;
        for (int run = 0; run < perRun.Length; run++)
        {
            mass += resample.MassOf(run);
        }

        double shared = Reductions.Sum(perRun) / mass;
        double[] grouped = _grouped[call] ??= new double[Groups];
        Array.Clear(grouped);
        for (int run = 0; run < perRun.Length; run++)
        {
            perRun[run] -= shared * resample.MassOf(run);
            grouped[run % Groups] += perRun[run];
        }

        TensorPrimitives.Multiply<double>(grouped, Groups / mass, grouped);
        _errors[call] = VerbProbe.ErrorOf(perRun) * (perRun.Length / mass);
    }
}
