using System.Numerics;
using StatGen;
using StatGen.CompilerServices;

namespace Released;

/// <summary>Code as the released generator writes it, which lives on in libraries that were compiled with that.</summary>
internal static class GeneratedCodeCalls
{
    public static void Run()
    {
        var code = new Code([
            [1.0],
        ]);
        VectorStatistic statistic = new StatisticBuilder("Code", code, dimension: 1, stride: 1, columns: 1).Vector(outputs: 8);
        VectorBootstrapResult result = statistic.Bootstrap(Data.Sunspots, Scheme.CircularBlock(7), Expect.Few);
        for (int output = 0; output < result.Count; output += 2)
        {
            Expect.Same(result[output].Estimate, result[output + 1].Estimate);
            Expect.Same(result[output].StandardError, result[output + 1].StandardError);
        }

        Expect.That(((IEmpiricalStatistic)code).HasKeys && ((ISelfContained)code).Copy() != code);
        Expect.Same(0, new WindowVector().Columns);
    }

    private sealed class Code(List<double[]> scales) : IEmpiricalStatistic, ISelfContained
    {
        bool IEmpiricalStatistic.HasKeys => true;

        TableVerb[] IEmpiricalStatistic.TableVerbs => [new(Verb.Mean, 0)];

        ISelfContained ISelfContained.Copy() => new Code(Copies.List(scales, row => Copies.Array(row, scale => scale)!)!);

        void IEmpiricalStatistic.Tabulate(KernelTable table) => table.Fill(0, new Value());

        void IEmpiricalStatistic.Resample(ReplicateLoop replicates)
        {
            while (replicates.MoveNext())
            {
                Lowered(replicates.Windows, replicates.Result);
            }
        }

        void IEmpiricalStatistic.Evaluate(Empirical f, Span<double> result) => Lowered(f, result);

        void IEmpiricalStatistic.AsWritten(Empirical f, Span<double> result)
        {
            double mean = f.Mean(x => x[0]);
            double scale = scales[0][0];
            result[0] = result[1] = f.Mean(x => Math.Pow(x[0] - mean, 2) + (-x[0] * mean));
            result[2] = result[3] = f.TailMean(x => Math.Clamp(scale * x[0], 5, 100), 0.2);
            result[4] = result[5] = f.Covariance(x => x[0], x => Math.Clamp(scale * x[0], 5, 100));
            result[6] = result[7] = mean;
        }

        private void Lowered(Empirical f, Span<double> result)
        {
            double mean = Lowering.FromTable(f, 0);
            var clamped = new Clamped<Value>(new(), scales[0][0]);
            result[0] = Lowering.ByKey(f, Verb.Mean, new Handed<Centred>(new(mean)));
            result[1] = Lowering.Loop(f, Verb.Mean, new Centred(mean));
            result[2] = Lowering.ByKey(f, Verb.TailMean, 0.2, clamped);
            result[3] = Lowering.Loop(f, Verb.TailMean, 0.2, clamped);
            result[4] = Lowering.ByKey(f, Verb.Covariance, new Value(), clamped);
            result[5] = Lowering.Loop(f, Verb.Covariance, new Value(), clamped);
            result[6] = mean;
            result[7] = mean * Lowering.AnyWindow(f).Length;
        }
    }

    private readonly struct Value : IKernel
    {
        static bool IKernel.HasVectors => true;

        double IKernel.At(Window x) => x[0];

        Vector<double> IKernel.At(WindowVector x) => x[0] + x[x.Length - 1, x.Columns - 1] - x[^1, ^1];

        void IKernel.WriteKey(KernelKey key) { }
    }

    private readonly struct Centred(double mean) : IKernel
    {
        static bool IKernel.HasVectors => true;

        double IKernel.At(Window x) => Math.Pow(x[0] - mean, 2) + (-x[0] * mean);

        Vector<double> IKernel.At(WindowVector x) => Lowering.Power(x[0] - Vector.Create(mean), 2.0) + (-x[0] * mean);

        void IKernel.WriteKey(KernelKey key) => key.AddCoefficient(mean);

        Polynomial IKernel.Expand(Expansion terms) =>
            (terms.Of(new Value()) - terms.Coefficient(0)).Power(2.0) + (-terms.Of(new Value()) * terms.Coefficient(0));
    }

    private readonly struct Clamped<T>(T kernel, double? scale) : IKernel
        where T : struct, IKernel
    {
        static bool IKernel.HasVectors => T.HasVectors;

        double IKernel.At(Window x) => Math.Clamp((scale ?? 1) * Lowering.At(kernel, x), 5, 100);

        Vector<double> IKernel.At(WindowVector x) =>
            Lowering.Clamp((scale ?? 1) * Lowering.At(kernel, x), Vector.Create(5.0), Vector.Create(100.0));

        void IKernel.WriteKey(KernelKey key)
        {
            key.AddKernel(kernel);
            if (key.Has(scale.HasValue))
            {
                key.Add(scale.GetValueOrDefault());
            }
        }
    }

    private readonly struct Handed<T>(T kernel) : IKernel
        where T : struct, IKernel
    {
        static bool IKernel.HasVectors => T.HasVectors;

        double IKernel.At(Window x) => kernel.At(x);

        Vector<double> IKernel.At(WindowVector x) => kernel.At(x);

        void IKernel.WriteKey(KernelKey key) => kernel.WriteKey(key);

        Polynomial? IKernel.Expand(Expansion terms) => kernel.Expand(terms);
    }
}
