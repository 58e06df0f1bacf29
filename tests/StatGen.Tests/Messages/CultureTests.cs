using System.Globalization;
using System.Reflection;
using StatGen.Hypotheses;
using StatGen.Models;
using StatGen.Robust;
using StatGen.Studies;

namespace StatGen.Tests;

/// <summary>Every public type prints the same in every culture.</summary>
public sealed class CultureTests
{
    private static readonly CultureInfo Comma = new("")
    {
        NumberFormat =
        {
            NumberDecimalSeparator = ",",
            NumberGroupSeparator = ".",
            PercentDecimalSeparator = ",",
            NegativeSign = "~",
            NaNSymbol = "none",
            PositiveInfinitySymbol = "endless",
        },
    };

    [Fact]
    public void ACultureChangesNoText() => Assert.Equal(TextsUnder(CultureInfo.InvariantCulture), TextsUnder(Comma));

    [Fact]
    public void EveryTypeWithATextOfItsOwnHasAnExample()
    {
        const BindingFlags Own = BindingFlags.Public | BindingFlags.Instance | BindingFlags.DeclaredOnly;
        IEnumerable<Type> printing = typeof(Series).Assembly.GetExportedTypes().Where(type => type.GetMethod("ToString", Own, []) != null);

        Assert.Empty(printing.Except(Examples().SelectMany(example => WithBases(example.GetType()))));

        static Type[] WithBases(Type? type) =>
            type is null ? [] : [type.IsGenericType ? type.GetGenericTypeDefinition() : type, .. WithBases(type.BaseType)];
    }

    [Fact]
    public void ARecordStillShowsItsProperties()
    {
        Assert.StartsWith("Outliers { Kind = Additive, Size = -2.5, ", new Outliers { Size = -2.5 }.ToString(), StringComparison.Ordinal);
        Assert.Equal("StudyEstimate { Value = -2.5, Interval =  }", new StudyEstimate(-2.5).ToString());
    }

    /// <summary>The examples are also made under the culture, since some of their words are chosen then.</summary>
    private static string?[] TextsUnder(CultureInfo culture)
    {
        CultureInfo before = CultureInfo.CurrentCulture;
        CultureInfo.CurrentCulture = culture;
        try
        {
            string?[] texts = [.. Examples().Select(example => example.ToString())];
            Assert.Same(culture, CultureInfo.CurrentCulture);
            return texts;
        }
        finally
        {
            CultureInfo.CurrentCulture = before;
        }
    }

    private static object[] Examples()
    {
        ResamplingOptions options = new() { Seed = -1, Replicates = 99 };
        double[] x = TestData.Ar1(120, -0.5, 1);
        double[] y = TestData.Ar1(120, 0.98, 2);
        var pair = Series.FromColumns(x, y);
        object[] many =
        [
            BuiltIn.Mean.BootstrapEach([x, y, [double.NaN]], options: options),
            BuiltIn.Mean.Rolling(y, 50, 30, options: options),
        ];
        return [.. Settings(), .. Results(x, y, options), .. many, .. Fits(x, y, options), .. Tests(x, pair, options), .. Studies()];
    }

    private static object[] Settings() =>
        [
            new ResamplingOptions { Seed = -1, Precision = 0.5 },
            new RobustRegressionOptions { Seed = -1 },
            new RobustCovarianceOptions { Seed = -1 },
            BuiltIn.Quantile(0.125).Accumulate(),
            new LeastSquaresOptions { Weights = [0.5] },
            new BacktestOptions { Seed = -1 },
            new ValueAtRiskOptions(),
            new Interval(-0.5, double.PositiveInfinity),
            Scheme.Stationary(2.5),
            Scheme.Smoothed(0.5),
            Scheme.Nonparametric(1, 0.5),
            Scheme.Strata([1, 2], Scheme.Stationary(2.5)),
            Deletion.MovingBlock(5),
            Subsamples.Overlapping(5),
            AutocorrelationEstimator.Trimmed(0.125),
            AutocorrelationEstimator.FastRobust(seed: -1),
            BuiltIn.Quantile(0.125),
            BuiltIn.SharpeRatio(-0.5),
            BuiltIn.SortinoRatio(-0.5),
            BuiltIn.ExpectedShortfall(0.125),
            BuiltIn.TrimmedAutocorrelation(1, 0.125),
            BuiltIn.Correlogram(2),
        ];

    private static object[] Results(double[] x, double[] y, ResamplingOptions options)
    {
        BootstrapResult result = BuiltIn.Mean.Bootstrap(y, Scheme.Stationary(2.5), options);
        BacktestResult backtest = Backtest.Run(x, (past, each) => ArModel.Fit(past, 1).Forecast(1, each), new() { Seed = -1, Origins = 5 });
        return
        [
            result,
            result.Cautions[0],
            result.Summarize(),
            result.Summarize().Outputs[0],
            BuiltIn.Mean.Jackknife(x, Deletion.Subsets(20), options),
            BuiltIn.Mean.Subsample(x, Subsamples.Random(15), options),
            BuiltIn.Correlogram(2).Evaluate(x),
            BuiltIn.Correlogram(2).Bootstrap(x, options),
            Scheme.Stationary(2.5).Draw(x, options),
            BlockLength.PolitisWhite(x),
            BlockLength.Default(BuiltIn.Mean, x),
            BlockLength.PlugIn(BuiltIn.Mean, x),
            BlockLength.NonparametricPlugIn(BuiltIn.Mean, x),
            BlockLength.CrossValidation(BuiltIn.Mean, x, options: options),
            backtest,
            backtest[0],
            backtest[0].Trials[0],
            Backtest.ValueAtRisk(x, new() { Level = 0.975 }),
        ];
    }

    private static object[] Fits(double[] x, double[] y, ResamplingOptions options)
    {
        ArModel ar = ArModel.Fit(x, 1);
        VarModel joint = VarModel.Fit(Series.FromColumns(x, y), 1);
        return
        [
            ar,
            ar.ResidualCheck,
            ar.Forecast(2, options),
            joint,
            joint.ImpulseResponses(1, options),
            ArmaModel.Fit(x, 1, 1),
            ArimaModel.Fit(x, (1, 0, 1), regressors: y),
            GarchModel.Fit(TestData.DaxLogReturns[..500], asymmetric: true),
            RecursiveModel.Kernel(x, 1, 0.5),
            OlsRegression.Fit(x, y),
            OlsRegression.Fit(x, y).Bootstrap(options),
            TwoStageRegression.Fit(x, y, TestData.SineNoise(x.Length)),
            MMRegression.Fit(x, y),
            SRegression.Fit(x, y),
            RobustCovariance.Fit(Series.FromColumns(x, y)),
        ];
    }

    private static object[] Tests(double[] x, Series pair, ResamplingOptions options)
    {
        double[] noise = TestData.SineNoise(x.Length);
        ConfidenceSetResult set = ModelComparison.ConfidenceSet(pair, options: options);
        return
        [
            BootstrapTest.Value(BuiltIn.Mean, x, -0.5, options: options),
            BootstrapTest.Difference(BuiltIn.Mean, x, noise, -0.5, options: options),
            BuiltIn.Mean.Compare(x, noise, options),
            BuiltIn.Mean.Compare(noise, x, options).Ratio,
            BuiltIn.Quantiles(0.5, 0.9).Compare(x, noise, options),
            BootstrapTest.NoAutocorrelation(x, 3, options: options),
            UnitRoot.Test(x, options: options),
            Cointegration.Test(x, noise, options: options),
            ModelComparison.RealityCheck(noise, pair, options: options),
            ModelComparison.Spa(noise, pair, options: options),
            ModelComparison.StepM(noise, pair, options: options),
            set,
            set.Models[0],
        ];
    }

    private static object[] Studies()
    {
        var scenario = new Scenario("AR", 0.5, RandomProcess.Ar([-0.5]), 30);
        var estimator = new StudyEstimator("mean", x => new(x.Average(), new Interval(x.Min(), x.Max())));
        var options = new StudyOptions { Seed = -1, SeriesCount = 5 };
        StudyResult result = new Study([scenario], [estimator]).Run(options);
        return
        [
            scenario,
            estimator,
            options,
            result,
            result.Cells[0],
            new MonteCarloValue(-0.5, double.NaN),
            new StudyEstimate(-0.5, new(-1.5, 0.5)),
            new Outliers { Size = -2.5 },
            RandomProcess.Ar([-0.5]),
            RandomProcess.Arma([0.5], [-0.25]),
            RandomProcess.Garch(0.05, 0.1, 0.85),
        ];
    }
}
