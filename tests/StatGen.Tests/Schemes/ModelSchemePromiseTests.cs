using MathNet.Numerics.Distributions;
using StatGen.Models;
using static StatGen.Tests.ModelData;

namespace StatGen.Tests;

/// <summary>What every scheme promises, held against each that rests on a model.</summary>
public partial class ModelSchemePromiseTests
{
    private static readonly Dictionary<string, Scheme> Schemes = new Scheme[]
    {
        Scheme.Autoregressive(),
        Scheme.Autoregressive(2, start: SeriesStart.Observed),
        Scheme.Autoregressive(2, ArMethod.Robust, start: SeriesStart.RandomBlock, smoothed: true),
        Scheme.Arma(2, 1),
        Scheme.Arma(0, 2, SeriesStart.RandomBlock, smoothed: true),
        Scheme.Garch(),
        Scheme.Garch(asymmetric: true),
        Scheme.Sieve(),
        Scheme.Wild(),
        Scheme.Wild(2, WildWeights.Rademacher),
        Scheme.Wild(2, WildWeights.Normal),
        Scheme.Smoothed(),
        Scheme.MatchedBlock(),
        Scheme.MissingValueBlock(),
        Scheme.MissingValueBlock(1, 2, order: 3),
        Scheme.Nonparametric(),
        Scheme.Parametric(random => new Gamma(2, 1, random)),
        Scheme.Parametric(random => new Poisson(4, random)),
        Scheme.Parametric(random => new DiscreteUniform(1, 6, random)),
    }.ToDictionary(scheme => scheme.ToString());

    public static TheoryData<string> All => [.. Schemes.Keys];

    public static TheoryData<string> ForEveryStatistic => [.. Schemes.Keys.Where(name => name != "Nonparametric()")];

    public static TheoryData<string> FittedToTheData =>
        [.. Schemes.Keys.Where(name => !name.StartsWith("Parametric", StringComparison.Ordinal))];

    private static Statistic Lag1 => BuiltIn.Autocorrelation(1);

    [Theory]
    [MemberData(nameof(All))]
    public void ReplicatesDependOnTheSeedAndTheirNumberAlone(string name)
    {
        BootstrapResult one = Run(Schemes[name], 60, threads: 1);
        foreach (BootstrapResult other in new[] { Run(Schemes[name], 60, 2), Run(Schemes[name], 60, 7), Run(one.Scheme, 60, 1) })
        {
            Assert.Equal(one.Replicates.ToArray(), other.Replicates.ToArray());
            Assert.Equal((one.Centre, one.Interval(0.9)), (other.Centre, other.Interval(0.9)));
        }

        Assert.Equal(one.Replicates[..25].ToArray(), Run(Schemes[name], 25, 2).Replicates.ToArray());
        Assert.Equal(60, one.Replicates.ToArray().Where(double.IsFinite).Distinct().Count());

        static BootstrapResult Run(Scheme scheme, int replicates, int threads) =>
            Lag1.Bootstrap(
                TestData.Sunspots,
                scheme,
                new()
                {
                    Seed = 3,
                    Replicates = replicates,
                    MaxDegreeOfParallelism = threads,
                }
            );
    }

    [Theory]
    [MemberData(nameof(All))]
    public void AReplicateAllocatesNothing(string name)
    {
        Series two = Series.FromColumns(TestData.Sunspots, Normals(120, 1));
        foreach (
            (Statistic statistic, Series series) in new[] { (Lag1, (Series)TestData.Sunspots), (BuiltIn.Correlation.WithDimension(2), two) }
        )
        {
            Assert.Equal(0, AllocatedInReplicates(options => statistic.Bootstrap(series, Schemes[name], options)));
        }
    }

    [Theory]
    [MemberData(nameof(ForEveryStatistic))]
    public void EveryFormOfAStatisticSeesTheSameResamples(string name)
    {
        double[] expected = Run(BuiltIn.Mean);
        Close.To(expected, Run(Statistic.FromSeries(x => Reductions.Mean(x))), 1e-12);
        Close.To(expected, Run(LoopedMeanStatistic), 1e-12);

        // A chosen block length depends on the statistic, so the mean's is used for all.
        double[] Run(Statistic statistic) =>
            statistic
                .Bootstrap(
                    TestData.Sunspots,
                    BuiltIn.Mean.Bootstrap(TestData.Sunspots, Schemes[name], new() { Replicates = 1 }).Scheme,
                    new() { Seed = 1, Replicates = 20 }
                )
                .Replicates.ToArray();
    }

    [Theory]
    [MemberData(nameof(FittedToTheData))]
    public void AConstantSeriesGivesAPointAndAWarning(string name)
    {
        BootstrapResult result = BuiltIn
            .Mean.WithDimension(name == "Nonparametric()" ? 2 : 1)
            .Bootstrap([7.0, 7, 7, 7], Schemes[name], new() { Seed = 1, Replicates = 99 });
        Assert.Equal((0, 0), (result.StandardError, result.Bias));
        Assert.All(
            new[]
            {
                result.DefaultIntervalMethod,
                IntervalMethod.Percentile,
                IntervalMethod.Basic,
                IntervalMethod.Normal,
                IntervalMethod.BCa,
            },
            method => Assert.Equal(new Interval(7, 7), result.Interval(0.9, method))
        );
        Warned("constant", result.Warnings);
    }

    [Theory]
    [MemberData(nameof(FittedToTheData))]
    public void AnOffsetOrAUnitChangesNothing(string name)
    {
        // Whole numbers survive the offset exactly.
        double[] x = [.. TestData.Sunspots.Select(value => Math.Round(10 * value))],
            plain = Run(x);
        Close.To(plain, Run([.. x.Select(value => value + 1e9)]), 0, 1e-5);
        Close.To(plain, Run([.. x.Select(value => value * 1e-9)]), 0, 1e-5);

        double[] Run(double[] series) => Lag1.Bootstrap(series, Schemes[name], new() { Seed = 1, Replicates = 10 }).Replicates.ToArray();
    }

    [Theory]
    [MemberData(nameof(FittedToTheData))]
    public void AnExplosiveSeriesGivesFiniteReplicatesAndAWarningOrARefusal(string name)
    {
        try
        {
            BootstrapResult result = BuiltIn.Mean.WithDimension(2).Bootstrap(Explosive, Schemes[name], new() { Seed = 1, Replicates = 50 });
            Assert.All(result.Replicates.ToArray(), replicate => Assert.InRange(replicate, -1e6, 1e6));
            Assert.NotEmpty(result.Warnings);
        }
        catch (ArgumentException refusal)
        {
            Assert.Contains("explosive", refusal.Message, StringComparison.Ordinal);
        }
    }

    [Theory]
    [MemberData(nameof(All))]
    public void AResampleHasTheSizeThatWasAskedFor(string name)
    {
        Statistic count = CountStatistic.WithDimension(3).WithStride(4);
        Assert.Equal([30, 30], Sizes(null));
        if (name.StartsWith("Wild", StringComparison.Ordinal) || name == "Nonparametric()")
        {
            Refused("ResampleSize is 11", () => Sizes(11));
            return;
        }

        Assert.Equal([11, 11], Sizes(11));
        Assert.Equal([70, 70], Sizes(70));

        double[] Sizes(int? size) =>
            count.Bootstrap(TestData.Sunspots, Schemes[name], new() { Replicates = 2, ResampleSize = size }).Replicates.ToArray();
    }

    [Theory]
    [MemberData(nameof(FittedToTheData))]
    public void ColumnsStayCorrelated(string name)
    {
        double[] first = TestData.Ar1(400, 0.5, seed: 1),
            second = [.. first.Zip(TestData.Ar1(400, 0.5, seed: 2), (a, b) => 100 + (50 * (a + b)))];
        BootstrapResult result = BuiltIn
            .Correlation.WithDimension(2)
            .Bootstrap(Series.FromColumns(first, second), Schemes[name], new() { Seed = 1, Replicates = 100 });
        Assert.Equal(result.Estimate, result.Replicates.ToArray().Average(), 0.04);
    }

    [Fact]
    public void BadArgumentsAreNamed()
    {
        Refused("order must be at least 0, but is -1", () => Scheme.Autoregressive(-1));
        Refused("q must be at least 0", () => Scheme.Arma(1, -1));
        Refused("weights must be one of", () => Scheme.Wild(1, (WildWeights)7));
        Refused("bandwidth must be a finite number above 0, but is NaN", () => Scheme.Smoothed(double.NaN));
        Refused("gap must be from 0", () => Scheme.MissingValueBlock(5, -1));
        Refused("length", () => Scheme.MatchedBlock(0));
        Refused("draws from the Random it is given", () => Scheme.Parametric(_ => new Normal(0, 1)));
        Refused("length is 121", () => BuiltIn.Mean.Bootstrap(TestData.Sunspots, Scheme.MissingValueBlock(121)));
        Refused("length is 121", () => BuiltIn.Mean.Bootstrap(TestData.Sunspots, Scheme.MatchedBlock(121)));
        Refused("column must be from 0 to 0, but is 1", () => BuiltIn.Mean.Bootstrap(TestData.Sunspots, Scheme.MatchedBlock(column: 1)));
        Refused("too short for AR(60)", () => BuiltIn.Mean.Bootstrap(TestData.Sunspots, Scheme.Autoregressive(60)));
        Refused("too short for ARMA(2, 2)", () => BuiltIn.Mean.Bootstrap([1.0, 3, 2, 4], Scheme.Arma(2, 2)));
        Refused("this statistic has Dimension 1", () => BuiltIn.Mean.Bootstrap(TestData.Sunspots, Scheme.Nonparametric()));
        Refused("regressions of Dimension 3", () => Lag1.Bootstrap(TestData.Sunspots, Scheme.Nonparametric(2)));
    }

    [Fact]
    public void TheResultReportsWhatWasChosen()
    {
        Assert.Equal("Sieve(2)", Resolved(Scheme.Sieve()));
        Assert.Equal("Wild(2, WildWeights.Normal)", Resolved(Scheme.Wild(weights: WildWeights.Normal)));
        Assert.Equal("Arma(2, 0, smoothed: true)", Resolved(Scheme.Arma(smoothed: true)));
        Assert.Equal("MissingValueBlock(10, 1, 2)", Resolved(Scheme.MissingValueBlock(10)));
        Assert.Equal("MatchedBlock(5, 10)", Resolved(Scheme.MatchedBlock(5)));

        static string Resolved(Scheme scheme) =>
            BuiltIn.Mean.Bootstrap(TestData.Sunspots, scheme, new() { Replicates = 1 }).Scheme.ToString();
    }

    [Statistic]
    internal static double LoopedMean(Empirical f)
    {
        double sum = 0;
        foreach (Window x in f)
        {
            sum += x[0];
        }

        return sum / f.Count;
    }

    [Statistic]
    internal static double Count(Empirical f) => f.Count;
}
