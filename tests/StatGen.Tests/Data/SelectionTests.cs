using CsCheck;

namespace StatGen.Tests;

public class SelectionTests
{
    [Fact]
    public void AgreesWithSortingUnderTiesAndInfinities() =>
        Gen.Select(Gen.Int[1, 400], Gen.Int[0, 9].Select(bits => 1 << bits), Gen.Int)
            .Holds(
                c =>
                {
                    var (length, distinct, seed) = c;
                    var random = new Random(seed);
                    double[] values =
                    [
                        .. Enumerable
                            .Range(0, length)
                            .Select(_ =>
                                random.Next(distinct) switch
                                {
                                    1 => double.PositiveInfinity,
                                    2 => double.NegativeInfinity,
                                    int value => value,
                                }
                            ),
                    ];
                    double[] sorted = [.. values.Order()];
                    int rank = random.Next(length);

                    Assert.Equal(sorted[rank], Selection.Smallest(values, rank));
                    Assert.All(values[..rank], value => Assert.True(value <= sorted[rank]));
                    Assert.All(values[rank..], value => Assert.True(value >= sorted[rank]));
                },
                count: 500
            );

    [Theory]
    [InlineData(0, 1)]
    [InlineData(0.1, 1.4)]
    [InlineData(0.5, 4)]
    [InlineData(0.9, 12.8)]
    [InlineData(1, 16)]
    public void QuantileIsType7(double p, double expected) => Close.To(expected, Selection.Quantile([16, 1, 8, 2, 4], p), 1e-15);
}
