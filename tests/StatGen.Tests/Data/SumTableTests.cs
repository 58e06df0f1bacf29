using CsCheck;

namespace StatGen.Tests;

/// <summary>The tuned sums against plain loops, at awkward lengths.</summary>
public class SumTableTests
{
    [Fact]
    public void ReductionsAgreeWithLinq() =>
        Gen.Double[-10, 10]
            .Array[1, 70]
            .Holds(x =>
            {
                Close.To(x.Sum(value => value - 2), Reductions.Sum(x, 2), 0, 1e-12);
                Close.To(x.Sum(value => Math.Abs(value - 2)), Reductions.SumOfMagnitudes(x, 2), 0, 1e-12);
                Close.To(x.Skip(1).Zip(x, (a, b) => (a - 1) * (b + 1)).Sum(), Reductions.CrossProducts(x.AsSpan(1), 1, x, -1), 0, 1e-11);
            });

    [Fact]
    public void WeightedProductsPassOverValuesOfWeightZero() =>
        Gen.Double[-10, 10]
            .Array[1, 30]
            .Holds(x =>
            {
                double[] weights = [.. x.Select(value => Math.Max(0, value))],
                    wild = [.. x.Select(value => value > 0 ? value : double.NaN)];

                Close.To(weights.Sum(w => w * (w - 1)), Reductions.WeightedProducts(weights, wild, 1, [], 0), 0, 1e-11);
                Close.To(weights.Sum(w => w * (w - 1) * (w + 2)), Reductions.WeightedProducts(weights, wild, 1, x, -2), 0, 1e-10);
            });

    [Fact]
    public void SlidingSumsWeighEveryBlock() =>
        Gen.Select(Gen.Int[1, 60], Gen.Double[0, 1], Gen.Int[0, 3])
            .Holds(
                c =>
                {
                    (int n, double share, int kind) = c;
                    double[] x = TestData.Ar1(n, 0, n),
                        sums = new double[n];
                    int length = 1 + (int)(share * (n - 1));
                    Taper taper = kind switch
                    {
                        0 => Taper.Flat(length),
                        1 => Taper.Trapezoid(length),
                        2 => Taper.Trapezoid(length).Complement(),
                        _ => Taper.Trapezoid(length).Cut((length / 2) + 1),
                    };
                    double[] weights =
                    [
                        .. Enumerable
                            .Range(0, taper.Length)
                            .Select(t => Math.Min(1, Math.Min(t + 0.5, length - t - 0.5) / (0.43 * length)))
                            .Select(w =>
                                kind == 0 ? 1
                                : kind == 2 ? 1 - w
                                : w
                            ),
                    ];

                    SlidingSums.Add(x, taper, sums);

                    Close.To(
                        [.. Enumerable.Range(0, n).Select(start => weights.Select((weight, t) => weight * x[(start + t) % n]).Sum())],
                        sums,
                        0,
                        1e-12
                    );
                    Close.To([weights.Sum(), weights.Sum(weight => weight * weight)], [taper.Sum, taper.SumOfSquares], 0, 1e-12);
                },
                count: 400
            );

    [Fact]
    public void EveryKindOfTableSumsAndProjectsItsRuns() =>
        Gen.Select(Gen.Int[2, 90], Gen.Int[1, 9], Gen.Int[0, 2], Gen.Int[0, 1000])
            .Holds(
                c =>
                {
                    (int n, int terms, int kind, int seed) = c;
                    double[][] values = [.. Enumerable.Range(0, terms).Select(term => TestData.Ar1(n, 0, seed + term))];
                    values[0][seed % n] *= kind == 2 ? 1e9 : 1;
                    Scheme scheme = kind == 0 ? Scheme.CircularBlock(1 + (seed % n)) : Scheme.Stationary(1 + (seed % n));
                    Sampler sampler = PlainResamples.Plan(BuiltIn.Mean.Definition, new double[n], scheme, Runs.Seeded()).CreateSampler();
                    var stream = new RandomStream(seed, 0);
                    sampler.Draw(0, ref stream);
                    Resample drawn = sampler.Resample;
                    using var memory = new TableMemory();
                    var table = new SumTable(n, terms, (term, destination) => values[term].CopyTo(destination), drawn.Layout, memory);
                    double[] totals = new double[table.Width],
                        perRun = new double[drawn.RunCount];

                    table.Sum(drawn, totals);
                    table.Project(drawn, [.. Enumerable.Range(1, table.Width).Select(term => (double)term)], perRun);

                    double[][] plain =
                    [
                        .. Enumerable
                            .Range(0, drawn.RunCount)
                            .Select(run =>
                                values
                                    .Select(term => Enumerable.Range(drawn.Starts[run], drawn.Lengths[run]).Sum(t => term[t % n]))
                                    .ToArray()
                            ),
                    ];
                    Close.To(
                        [.. Enumerable.Range(0, terms).Select(term => plain.Sum(run => run[term]))],
                        totals.AsSpan(0, terms),
                        1e-13,
                        1e-12
                    );
                    Close.To([.. plain.Select(run => run.Select((sum, term) => sum * (term + 1)).Sum())], perRun, 1e-13, 1e-11);
                },
                count: 300
            );
}
