using System.Numerics.Tensors;
using StatGen.CompilerServices;

namespace StatGen;

/// <summary>One of the ways to write a statistic: on an <see cref="Empirical"/>, on a span, or as an estimating equation.</summary>
internal interface IStatisticForm
{
    /// <summary>Whether it sees single values in order, and so has no windows or columns.</summary>
    bool TakesASpan => false;

    BoundStatistic Bind(WindowSet windows, IReadOnlyList<string> names);

    /// <summary>For a form that is made of other statistics, the same with each of those in a new shape.</summary>
    IStatisticForm Reshaped(Func<StatisticDefinition, StatisticDefinition> reshape) => this;

    /// <summary>Its generated code, for a stream. It throws a <see cref="NeedOfWindows"/> where it has none that calls verbs.</summary>
    IEmpiricalStatistic Lowered() => throw new NeedOfWindows(TakesASpan ? NeedOfWindows.Span : NeedOfWindows.Fit);
}

/// <summary>How a statistic depends on the windows, which decides what can be done with it.</summary>
internal enum Smoothness
{
    /// <summary>It takes weights and has a gradient.</summary>
    Differentiable,

    /// <summary>It takes weights, but a replicate has no gradient, as for a quantile. The data may still have an influence.</summary>
    Weighable,

    /// <summary>It reads the values one by one.</summary>
    Opaque,
}

/// <summary>A statistic on one data set. The bootstrap, the jackknife and subsampling all work on this.</summary>
internal abstract class BoundStatistic(WindowSet windows, IReadOnlyList<string> names)
{
    private double[][]? _influence;
    private JackknifedInfluence? _jackknifed;

    public WindowSet Windows => windows;

    public IReadOnlyList<string> Names => names;

    public int Outputs => names.Count;

    public abstract double[] Estimate { get; }

    public abstract Smoothness Smoothness { get; }

    /// <summary>What a report calls its bootstrap.</summary>
    public virtual string Method => "bootstrap";

    /// <inheritdoc cref="SchemeContext.IsTabled"/>
    public virtual bool IsTabled => false;

    /// <summary>Whether it is known that its outputs can take any value, as coefficients can.</summary>
    public virtual bool IsUnbounded => false;

    /// <summary>Whether it is a regression on errors that a scheme writes. Its replicates are then centred on its estimate.</summary>
    public virtual bool HoldsRegressorsFixed => false;

    /// <summary>Whether it is known to rest on a quantile.</summary>
    public virtual bool HasQuantile => false;

    /// <inheritdoc cref="VerbSurvey.SmallestSubset"/>
    public virtual int? SmallestSubset => null;

    /// <summary>Its calls of <see cref="Empirical.Share"/> that no window passes or all do.</summary>
    public virtual IEnumerable<ExtremeShare> FindExtremeShares() => [];

    /// <inheritdoc cref="VerbSurvey.Signs"/>
    public virtual IReadOnlyList<CallSign> Signs => [];

    /// <summary>
    /// For each output, the centred influence of each window: to first order, the output's error is the mean of these.
    /// It is NaN for an output that fails <see cref="HasInfluence"/>.
    /// </summary>
    public virtual double[][] Influence => _influence ??= InfluenceBy(CreateDirectEvaluator(Resample.OneByOne(Windows)));

    /// <summary>
    /// Whether running it again later must give the same values, because it reads nothing that the caller can still change.
    /// </summary>
    public bool IsSelfContained { get; set; } = true;

    /// <inheritdoc cref="StatisticDefinition.IsCorrelation"/>
    public bool IsCorrelation { get; set; }

    /// <inheritdoc cref="StatisticDefinition.Call"/>
    public Call? Call { get; set; }

    /// <summary>For a statistic of a stream's batches, what those cannot show of each output; otherwise null.</summary>
    public IReadOnlyList<WithinBatches>? WithinBatches { get; set; }

    private JackknifedInfluence Jackknifed => LazyInitializer.EnsureInitialized(ref _jackknifed, () => new(this));

    /// <summary>Whether <see cref="Influence"/> exists for an output, and has passed its checks.</summary>
    public bool HasInfluence(int output) => OffersInfluence && Reductions.IndexOfNonFinite(Influence[output]) < 0;

    /// <summary>
    /// Why an output's influence failed its checks, in words that can follow "because". Null where it passed, or the form has none.
    /// </summary>
    public virtual string? DoubtOfInfluence(int output) =>
        OffersInfluence && !HasInfluence(output) ? "its slope on the data is not a finite number" : null;

    /// <summary>For a coefficient of least squares, what its design does to a plan's block sums; otherwise null.</summary>
    public virtual BlockLeverage? LeverageOf(int output, BootstrapPlan plan) => null;

    /// <summary>The windows that share one value of <see cref="AnyInfluenceOn"/>, at most.</summary>
    public virtual int GroupSize => OffersInfluence ? 1 : JackknifedInfluence.GroupSize(Windows.Count);

    /// <summary>An output's own influence, or for a form that offers none, that from a jackknife; null where it has neither.</summary>
    public virtual double[]? AnyInfluenceOn(int output) =>
        OffersInfluence
            ? HasInfluence(output)
                ? Influence[output]
                : null
            : Jackknifed.Series[output];

    /// <summary>The standard error that an output with a jackknifed influence would have if the windows were independent.</summary>
    public double IndependentError(int output) => Jackknifed.IndependentErrors[output];

    /// <summary>Settles that no jackknife is run, unless one has been.</summary>
    public void ForgoJackknife() => _jackknifed ??= new(Outputs);

    public bool DependsOnOrder(int output) => !OffersInfluence && Jackknifed.DependsOnOrder[output];

    /// <summary>Returns the means to evaluate an output at the weights that are in an array by then; NaN where it refuses them.</summary>
    /// <param name="output">The output's position.</param>
    /// <param name="weights">One for each window, with a mean of 1.</param>
    /// <param name="direction">The way that they were moved.</param>
    public virtual Func<double> Reweighing(int output, double[] weights, Direction direction)
    {
        if (Smoothness != Smoothness.Opaque)
        {
            var weighted = Resample.Weighted(Windows, weights, neverInterpolates: true);
            return () => CreateDirectEvaluator(weighted).TryEvaluateOnce(Outputs)[output];
        }

        var copies = new WeighingByCopies(Windows, direction);
        Evaluator evaluator = CreateDirectEvaluator(copies.Resample);
        return () =>
        {
            copies.Draw(weights);
            return evaluator.TryEvaluateOnce(Outputs)[output];
        };
    }

    /// <summary>Whether statistics of its kind have an influence.</summary>
    public virtual bool OffersInfluence => Smoothness == Smoothness.Differentiable;

    /// <summary>
    /// For a fit that was made before its scheme was known, the same with its rows sorted into groups. Any other statistic is given its
    /// groups when it is bound, and a scheme refuses one that was not.
    /// </summary>
    public virtual BoundStatistic InGroups(RowGroups groups) => this;

    /// <summary>Makes it <see cref="IsSelfContained"/> from now on, with its own copy of all that it reads, if it can.</summary>
    public virtual bool TryDetach() => IsSelfContained;

    /// <summary>Builds the tables for a layout, and returns the maker of each worker's evaluator.</summary>
    public virtual Func<Resample, Evaluator> Prepare(RunLayout layout, TableMemory memory) => CreateDirectEvaluator;

    /// <summary>An evaluator that uses no table, for one evaluation or for series that a model writes.</summary>
    public abstract Evaluator CreateDirectEvaluator(Resample resample);

    /// <summary>
    /// Leaves runs out of a resample without weights by running the statistic on the rest, which suits any form. With the ends of one run
    /// swapped, it takes that run twice.
    /// </summary>
    public LeaveOut Deleting(Resample drawn, TableMemory memory)
    {
        var rest = new Resample(
            Windows,
            RunLayout.UnevenRuns(drawn.Size, drawn.Capacity + (int)drawn.MassOf(0), drawn.Starts.Length + 1, drawn.Layout.MeanLength)
        );
        Evaluator evaluator = Prepare(rest.Layout, memory)(rest);
        return (first, end) =>
        {
            rest.Splice(drawn, first, end);
            return evaluator.TryEvaluateOnce(Outputs);
        };
    }

    /// <summary>The series whose serial dependence governs the statistic's variance, and so the block length.</summary>
    public virtual IReadOnlyList<double[]> DependenceSeries()
    {
        bool isSmooth = Smoothness == Smoothness.Differentiable;
        double[][] known =
        [
            .. Enumerable.Range(0, Outputs).Where(output => isSmooth && HasInfluence(output)).Select(output => Influence[output]),
        ];
        return known.Length == Outputs ? known : [.. known, .. Enumerable.Range(0, Windows.Series.Columns).Select(Windows.FirstRows)];
    }

    /// <summary>The statistic's value on a plan's population; the estimate where there is none or it cannot be evaluated there.</summary>
    public double[] CentreOf(ResamplePlan plan)
    {
        if (plan.Population() is not { } population || (population.Layout.Weights is not null && Smoothness == Smoothness.Opaque))
        {
            return Estimate;
        }

        double[] centre = CreateDirectEvaluator(population).EvaluateOnce(Outputs);
        for (int output = 0; output < centre.Length; output++)
        {
            centre[output] = double.IsFinite(centre[output]) ? centre[output] : Estimate[output];
        }

        return centre;
    }

    /// <summary>The influence of each window, from an evaluator of <see cref="Resample.OneByOne"/>.</summary>
    protected double[][] InfluenceBy(Evaluator evaluator)
    {
        double[][] influence = [.. Names.Select(_ => new double[Windows.Count])];
        evaluator.Load();
        bool exists = evaluator.TryInfluence(influence);
        foreach (double[] series in influence)
        {
            TensorPrimitives.Subtract(series, exists ? Reductions.Mean(series) : double.NaN, series);
        }

        return influence;
    }
}
