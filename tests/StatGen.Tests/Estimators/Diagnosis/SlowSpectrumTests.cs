using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;

namespace StatGen.Tests;

/// <summary>The parts from which the allowance for long memory is made, against plain versions and closed forms.</summary>
public class SlowSpectrumTests
{
    [Theory]
    [InlineData(9, 4, 1e-12)]
    [InlineData(501, 224, 1e-9)]
    [InlineData(2_047, 512, 1e-8)]
    public void TheCosinesAreThoseOfTheDefinition(int n, int count, double error)
    {
        double[] x = new SeriesProfile(TestData.Ar1(n, 0.5, 1)).Values;

        Close.To([.. Enumerable.Range(1, count).Select(j => Cosine(x, j))], Cosines.Of(x, count), 0, error);
    }

    [Fact]
    public void ALongSeriesKeepsItsSlowestCosinesWhenItIsSummed()
    {
        double[] x = new SeriesProfile(TestData.Ar1(10_007, 0.5, 1)).Values;

        Close.To([.. Enumerable.Range(1, 8).Select(j => Cosine(x, j))], Cosines.Of(x, 512).AsSpan(0, 8), 0, 0.02);
    }

    [Fact]
    public void ScoresAreNearlyThoseOfTheRanksAndFollowARisingChangeOrASign()
    {
        double[] x = TestData.Ar1(701, 0, 1);
        double[] scores = new SeriesProfile(x).Scores;

        Assert.InRange(Correlation.Pearson(scores, x.Ranks().Select(rank => Normal.InvCDF(0, 1, (rank - 0.5) / x.Length))), 0.997, 1);
        Close.To(scores, new SeriesProfile(Array.ConvertAll(x, Math.Exp)).Scores, 0, 1e-12);
        Close.To(scores, [.. new SeriesProfile([.. x.Select(value => -value)]).Scores.Select(score => -score)], 0, 1e-12);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(4)]
    [InlineData(5)]
    [InlineData(103)]
    public void TheProductsOfChangesAreThoseOfTheDefinition(int n)
    {
        (double[] a, double[] b) = (TestData.Ar1(n, 0.9, 1), TestData.Ar1(n, 0, 2));

        (double aa, double ab, double bb) = Reductions.ProductsOfChanges(a, b);

        Close.To([Plain(a, a), Plain(a, b), Plain(b, b)], [aa, ab, bb], 1e-12, 1e-12);

        double Plain(double[] x, double[] y) => Enumerable.Range(1, n - 1).Sum(t => (x[t] - x[t - 1]) * (y[t] - y[t - 1]));
    }

    [Fact]
    public void TheShapeOfALongSeriesIsThatOfTheDefinition()
    {
        double[] x = Array.ConvertAll(TestData.Ar1(9_001, 0.5, 1), Math.Exp);
        var profile = new SeriesProfile(x);

        Close.To([x.PopulationSkewness(), x.PopulationKurtosis() + 3], [profile.Skewness, profile.Kurtosis], 1e-9, 0);
    }

    [Fact]
    public void ASpikeThatComesAtAnyLevelRespondsLessThanItsScore()
    {
        double[] x = [.. TestData.Ar1(20_001, 0.98, 1).Select((value, t) => t % 50 == 25 ? 1e3 + t : value)];
        (var profile, double[] responses) = (new SeriesProfile(x), new double[x.Length]);

        profile.Responses.AddTo(responses, 1);

        Close.To(0, responses.Mean(), 0, 1e-12);
        Assert.InRange(
            Enumerable.Range(0, 400).Average(spike => responses[25 + (50 * spike)] / profile.Scores[25 + (50 * spike)]),
            -0.3,
            0.3
        );
    }

    [Fact]
    public void AMixedErrorHasTheIntervalOfTheMixture()
    {
        var mixed = NoisyError.Mix([(0.8, new(1, 20)), (0.2, new(2.5, 100))]);
        double end = mixed.Size * Student.Quantile(mixed.Freedom, 0.975);

        Close.To(0.975, (0.8 * Student.Cdf(20, end)) + (0.2 * Student.Cdf(100, end / 2.5)), 0, 0.001);
        Assert.Equal(new NoisyError(2, 7).Margin, NoisyError.Mix([(1, new(2, 7))]).Margin, 1e-12);
    }

    /// <summary>The mean of n values of ARFIMA(0, d, 0) has a variance that follows from its autocovariances.</summary>
    [Fact]
    public void AShapeGivesTheMeanOfArfimaItsVariance()
    {
        const int N = 1_024;
        const double D = 0.4;
        double covariance =
            MathNet.Numerics.SpecialFunctions.Gamma(1 - (2 * D)) / Math.Pow(MathNet.Numerics.SpecialFunctions.Gamma(1 - D), 2);
        double sum = covariance;
        for (int lag = 1; lag < N; lag++)
        {
            covariance *= (lag - 1 + D) / (lag - D);
            sum += 2 * covariance * (1 - ((double)lag / N));
        }

        SpectrumShape shape = SpectrumShape.For(N / 2, 2).Lasting.First(each => each.Memory == D);

        // At a quarter turn a row, the spectrum is 2^-d.
        Close.To(sum, shape.OfMean * shape.Precisions[^1] * Math.Pow(2, -D), 1e-3);
    }

    private static double Cosine(double[] x, int j) =>
        Math.Sqrt(2.0 / x.Length) * x.Select((value, t) => value * Math.Cos(Math.PI * j * (t + 0.5) / x.Length)).Sum();
}
