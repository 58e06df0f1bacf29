using CsCheck;
using StatGen.Robust;

namespace StatGen.Tests;

public class RobustScaleTests
{
    private static readonly Dictionary<string, Func<ReadOnlySpan<double>, double>> Scales = new()
    {
        ["qn"] = RobustScale.Qn,
        ["sn"] = RobustScale.Sn,
        ["mad"] = RobustScale.Mad,
        ["mScale"] = RobustScale.MScale,
    };

    /// <summary>Smooth, heavily tied, tied but for rounding, spread over all magnitudes, in two far clusters, and overflowing.</summary>
    private static readonly Func<double, double>[] Shapes =
    [
        z => z,
        z => Math.Round(z),
        z => Math.Round(0.7 * z),
        z => Math.Round(z, 1),
        z => Math.Max(z, 0),
        z => Math.Exp(100 * z),
        z => z + (1e9 * Math.Sign(z)),
        z => Math.Tanh(9 * z) * double.MaxValue,
        z => z * 1e-322,
    ];

    private static readonly Gen<double[]> Samples = Gen.Select(
        Gen.Int[2, 200],
        Gen.Long,
        Gen.Int[0, Shapes.Length - 1],
        (length, seed, shape) => TestData.Ar1(length, 0.5, seed).Select(Shapes[shape]).ToArray()
    );

    public static TheoryData<string> Names => [.. Scales.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public void AgreesWithR(string name)
    {
        Close.To(TestData.Value($"sunspots.{name}", "robust.json"), Scales[name](TestData.Sunspots), 1e-10);
        Close.To(TestData.Value($"daxLogReturns.{name}", "robust.json"), Scales[name](TestData.DaxLogReturns), 1e-10);
    }

    [Theory]
    [InlineData("qn")]
    [InlineData("sn")]
    [InlineData("mad")]
    public void SmallSamplesAgreeWithR(string name)
    {
        double[] returns = TestData.DaxLogReturns;
        Close.To(
            TestData.Values($"firstReturns.{name}", "robust.json"),
            [.. Enumerable.Range(2, 29).Select(n => Scales[name](returns.AsSpan(0, n)))],
            1e-10
        );
    }

    [Fact]
    public void QnHasItsKnownValues()
    {
        Assert.Equal(6700, PlainQn([.. Enumerable.Range(1, 50_000).Select(i => (double)i)]));
        Close.To(5.618929, RobustScale.Qn([1, 2, 4, 8, 16]), 1e-7);
        Close.To(3 * 2.21914, RobustScale.Qn([1, 2, 4, 8, 16], smallSampleCorrection: false), 1e-15);
        foreach (string series in new[] { "sunspots", "daxLogReturns" })
        {
            Close.To(TestData.Value($"{series}.qnUnscaled"), PlainQn(TestData.Named(series)), 1e-10);
            Close.To(TestData.Value($"{series}.qnRobustbase"), RobustScale.Qn(TestData.Named(series)), 1e-10);
        }
    }

    [Fact]
    public void QnIsTheAllPairsDefinition() =>
        Samples.Holds(
            x =>
            {
                double[] distances = [.. x.SelectMany((a, i) => x.Take(i).Select(b => Math.Abs(a - b)))];
                Array.Sort(distances);
                int half = (x.Length / 2) + 1;
                Assert.Equal(distances[(half * (half - 1) / 2) - 1], PlainQn(x));
                Assert.Equal(distances[0], PairwiseDistances.Smallest(x, 1));
                Assert.Equal(distances[^1], PairwiseDistances.Smallest(x, distances.Length));
            },
            count: 800
        );

    [Fact]
    public void QnOfManyValuesHasTheRightRank() => Assert.All(Shapes, shape =>
        {
            double[] x = [.. TestData.Ar1(70_001, 0, seed: 1).Select(shape)];
            double qn = PlainQn(x);
            Array.Sort(x);
            long below = 0,
                upTo = 0;
            for (int j = 0, firstBelow = 0, firstUpTo = 0; j < x.Length; j++)
            {
                while (firstBelow < j && x[j] - x[firstBelow] >= qn)
                {
                    firstBelow++;
                }

                while (x[j] - x[firstUpTo] > qn)
                {
                    firstUpTo++;
                }

                (below, upTo) = (below + j - firstBelow, upTo + j - firstUpTo);
            }

            Assert.InRange(35_001L * 35_000 / 2, below + 1, upTo);
        });

    [Fact]
    public void SnIsTheAllPairsDefinition() =>
        Samples.Holds(x =>
            Assert.Equal(
                x.Select(a => x.Select(b => Math.Abs(a - b)).Order().ElementAt(x.Length / 2)).Order().ElementAt((x.Length - 1) / 2),
                RobustScale.Sn(x, smallSampleCorrection: false, consistent: false)
            )
        );

    [Fact]
    public void TheNetworkSortsEveryLength() => Assert.All(Enumerable.Range(1, 300).Append(70_001), length =>
        {
            double[] buffer = TestData.Ar1(length + SortingNetwork.Padding, 0, length),
                expected = [.. buffer.Take(length).Order()];
            SortingNetwork.Sort(buffer, length);
            Assert.True(expected.AsSpan().SequenceEqual(buffer.AsSpan(0, length)));
        });

    [Fact]
    public void TheScaleEquationIsSolvedFromAnyStart() =>
        Gen.Select(Gen.Int[2, 50], Gen.Int[0, 30], Gen.Int[-100, 100])
            .Holds(c =>
            {
                var (length, spread, start) = c;
                double[] residuals = [.. TestData.Ar1(length, 0, start).Select(z => Math.Exp(spread * z))];
                double scale = ScaleEquation.Solve(residuals, length / 2.0, Math.Pow(10, start));
                Close.To(0.5, residuals.Average(r => 1 - Math.Pow(Math.Max(1 - Math.Pow(r / scale / 1.54764, 2), 0), 3)), 1e-12);
            });

    [Theory]
    [MemberData(nameof(Names))]
    public void FollowsUnitsAndIgnoresShifts(string name)
    {
        double[] x = TestData.Ar1(101, 0.5, seed: 2);
        double scale = Scales[name](x);
        Assert.All([1e-9, -1e9, 1e-300, 1e300], unit =>
            Close.To(Math.Abs(unit) * scale, Scales[name]([.. x.Select(value => value * unit)]), 1e-12)
        );

        // Adding 1e9 rounds each value by up to 6e-8.
        Assert.All([1e-9, 1e9], shift => Close.To(scale, Scales[name]([.. x.Select(value => value + shift)]), 0, 3e-7));
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void HandlesOutliersTiesAndBadInput(string name)
    {
        Assert.InRange(Scales[name]([.. TestData.Ar1(100, 0, seed: 3).Select((z, i) => i < 40 ? 1e200 * z : z)]), 1, 4);
        Assert.Equal(0, Scales[name]([7]));
        Assert.Equal(0, Scales[name]([7, 1, 7, 9, 7]));
        Assert.Throws<ArgumentException>("x", () => Scales[name]([]));
        Assert.Contains("NaN at row 1", Assert.Throws<ArgumentException>("x", () => Scales[name]([1, double.NaN])).Message);
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void AllocatesNothing(string name)
    {
        double[] x = TestData.Ar1(1000, 0.5, seed: 4);
        SteadyState.AllocatesNothing(() => Scales[name](x));
    }

    private static double PlainQn(double[] x) => RobustScale.Qn(x, smallSampleCorrection: false, consistent: false);
}
