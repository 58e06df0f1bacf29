using CsCheck;
using MathNet.Numerics.LinearAlgebra;
using StatGen.Models;

namespace StatGen.Tests;

public class RecursionTests
{
    private static readonly double[] Pool = ModelData.Normals(40_000, seed: 1);

    private static Gen<double[]> Stationary(int highestOrder) =>
        Gen.Int[-70, 70]
            .Array[0, highestOrder]
            .Select(percents =>
            {
                double[] phi = new double[percents.Length];
                LagPolynomial.FromPartials([.. percents.Select((percent, lag) => percent / 100.0 / Math.Sqrt(1 + lag))], phi);
                return phi;
            });

    [Fact]
    public void TheTunedRecursionEqualsThePlainOne() =>
        Gen.Select(
                Stationary(20),
                Gen.Int[0, 70],
                Gen.Int,
                Gen.Int[0, 2]
                    .Select(i =>
                        i == 0 ? 30
                        : i == 1 ? 29_000
                        : 40_000
                    )
            )
            .Holds(
                example =>
                {
                    (double[] phi, int steps, int seed, int poolSize) = example;
                    ReadOnlySpan<double> pool = Pool.AsSpan(0, poolSize);
                    RandomStream stream = new(seed, 0),
                        twin = stream;
                    int[] draws = new int[steps];
                    new UniformIndices(poolSize).Fill(ref twin, draws.AsSpan(0, steps / 8 * 8));
                    for (int t = steps / 8 * 8; t < steps; t++)
                    {
                        draws[t] = twin.NextInt(poolSize);
                    }

                    double[] plain = [.. pool[..phi.Length], .. draws.Select(draw => Pool[draw])],
                        given = [.. plain],
                        drawn = [.. plain[..phi.Length], .. new double[steps]];
                    for (int t = phi.Length; t < plain.Length; t++)
                    {
                        plain[t] += phi.Select((coefficient, j) => coefficient * plain[t - 1 - j]).Sum();
                    }

                    new ArRecursion(phi).Run(given);
                    new ArRecursion(phi).Run(pool, ref stream, drawn);
                    Close.To(plain, given, 0, 1e-12);
                    Assert.Equal(given, drawn);
                    Assert.Equal(twin.NextWord(), stream.NextWord());
                },
                count: 400
            );

    [Theory]
    [InlineData(0.6, new[] { 0.6 })]
    [InlineData(1.1, new[] { -1.1 })]
    [InlineData(0.8, new[] { 1.3, -0.64 })]
    [InlineData(1.0, new[] { 1.5, -0.5 })]
    [InlineData(0.5, new[] { 0, 0, 0, 0.0625 })]
    public void TheRadiusIsTheLargestInverseRoot(double expected, double[] phi) => Close.To(expected, LagPolynomial.Radius(phi), 1e-12);

    [Fact]
    public void FilledGapsEqualTheConditionalMeanFromTheFullCovariance() =>
        Gen.Select(Stationary(6), Gen.Bool.Array[12, 30], Gen.Int)
            .Holds(
                example =>
                {
                    (double[] phi, bool[] isMissing, int seed) = example;
                    int[] missing = [.. Enumerable.Range(0, isMissing.Length).Where(row => isMissing[row])];
                    double[] x = [.. ModelData.Normals(isMissing.Length, seed).Select(value => value + 5)],
                        expected = ConditionalMean(phi, 5, x, missing);
                    var filler = new GapFiller(phi, 5, x.Length, missing.Length);
                    filler.SetMissing(missing);
                    Array.ForEach(missing, row => x[row] = double.NaN);
                    filler.Fill(x);
                    Close.To(expected, x, 1e-9);
                },
                count: 200
            );

    [Fact]
    public void AStretchIsFilledAnywhereWithoutAllocating()
    {
        double[] phi = [0.9, -0.5, 0.2],
            x = TestData.Sunspots[..20];
        var filler = new GapFiller(phi, 50, x.Length, 4);
        for (int start = 0; start <= 16; start++)
        {
            double[] filled = [.. x];
            long before = GC.GetAllocatedBytesForCurrentThread();
            filler.SetMissing(start, 4);
            filler.Fill(filled);
            Assert.Equal(before, GC.GetAllocatedBytesForCurrentThread());
            Close.To(ConditionalMean(phi, 50, x, [.. Enumerable.Range(start, 4)]), filled, 1e-9);
        }
    }

    /// <summary>mean + Cov[all, known] Cov[known, known]^-1 (x - mean), with covariances summed from the impulse response.</summary>
    internal static double[] ConditionalMean(double[] phi, double mean, double[] x, int[] missing)
    {
        double[] impulse = new double[5000];
        impulse[0] = 1;
        LagPolynomial.Recurse(phi, impulse, 1);
        double[] gamma = [.. Enumerable.Range(0, x.Length).Select(lag => Reductions.Dot(impulse.AsSpan(lag), impulse))];
        int[] known = [.. Enumerable.Range(0, x.Length).Except(missing)];
        Vector<double> weights = Matrix<double>
            .Build.Dense(known.Length, known.Length, (i, j) => gamma[Math.Abs(known[i] - known[j])])
            .Solve(Vector<double>.Build.Dense(known.Length, i => x[known[i]] - mean));
        return
        [
            .. Enumerable
                .Range(0, x.Length)
                .Select(row => mean + known.Select((other, i) => gamma[Math.Abs(row - other)] * weights[i]).Sum()),
        ];
    }
}
