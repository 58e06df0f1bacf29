using System.Numerics.Tensors;

namespace StatGen.Models;

/// <summary>The data of a fit under given differences and drift, checked, with what every choice of p, q, P and Q can share.</summary>
internal sealed class ArimaProblem
{
    /// <summary>Whitened terms are of size 1 at most, so one that differencing has left smaller than this is rounding.</summary>
    private const double LeastTerm = 1e-10;

    /// <inheritdoc cref="ArimaData(double[], Series?, ArimaOrders, bool)"/>
    /// <exception cref="ArgumentException">The gaps hide a season, or a regressor explains nothing that the others do not.</exception>
    public ArimaProblem(double[] values, Series? regressors, ArimaOrders orders, bool hasDrift, CancellationToken cancellation)
    {
        (Data, Cancellation) = (new ArimaData(values, regressors, orders, hasDrift), cancellation);
        ArimaLikelihood whiteNoise = WhiteNoise(Data, orders, cancellation);
        RequireIdentified(whiteNoise, orders);
        Noise = whiteNoise.Residuals;

        double[] observed = ModelledSeries.Observed(values);
        double sizeOfLevels = Math.ScaleB(Math.Abs(TensorPrimitives.MaxMagnitude<double>(observed)), orders.D + orders.SeasonalD);
        double largestResidual = Data.Unit * TensorPrimitives.MaxMagnitude<double>(Noise);
        bool leavesRounding = !(Data.HasMean && Data.TermCount == 1) && Rounding.IsConstant([0, largestResidual], sizeOfLevels);
        IsExact = leavesRounding || Rounding.IsConstant(observed);
        Starts = new ArmaStarts(Noise, cancellation);
    }

    public ArimaData Data { get; }

    /// <summary>What is left for the AR and MA parts to explain: the differences less their regression, with gaps closed up.</summary>
    public double[] Noise { get; }

    /// <summary>Whether nothing is left but rounding.</summary>
    public bool IsExact { get; }

    public ArmaStarts Starts { get; }

    public CancellationToken Cancellation { get; }

    /// <summary>Whether a problem can be made of this data.</summary>
    public static bool IsIdentified(ArimaData data, ArimaOrders orders, CancellationToken cancellation)
    {
        ArimaLikelihood whiteNoise = WhiteNoise(data, orders, cancellation);
        return !double.IsNaN(whiteNoise.Variance) && UselessTerm(whiteNoise) < 0;
    }

    /// <summary>-2 log likelihood in the data's units, from a value of <see cref="ArimaLikelihood.Evaluate()"/>.</summary>
    public double Deviance(double value) =>
        IsExact ? double.NegativeInfinity : Data.UsedRows * (value + 1 + Math.Log(2 * Math.PI) + (2 * Math.Log(Data.Unit)));

    /// <summary>The deviance plus the criterion's penalty.</summary>
    public double Score(double value, ArimaOrders orders, OrderCriterion criterion) =>
        IsExact
            ? double.NegativeInfinity
            : Deviance(value) + OrderSearch.Penalty(criterion, orders.Count + Data.TermCount - 1, Data.UsedRows);

    private static ArimaLikelihood WhiteNoise(ArimaData data, ArimaOrders orders, CancellationToken cancellation)
    {
        var whiteNoise = new ArimaLikelihood(data, orders with { P = 0, Q = 0, SeasonalP = 0, SeasonalQ = 0 }, cancellation);
        whiteNoise.Evaluate([]);
        return whiteNoise;
    }

    /// <summary>The first term that the differences remove, or else that those before it explain; -1 where there is none.</summary>
    private static int UselessTerm(ArimaLikelihood whiteNoise)
    {
        int vanished = Array.FindIndex(whiteNoise.Filter.Whitened[1..], term =>
            Math.Abs(TensorPrimitives.MaxMagnitude<double>(term)) < LeastTerm
        );
        return vanished >= 0 ? vanished : whiteNoise.CollinearTerm;
    }

    private void RequireIdentified(ArimaLikelihood whiteNoise, ArimaOrders orders)
    {
        if (double.IsNaN(whiteNoise.Variance) && whiteNoise.CollinearTerm < 0)
        {
            throw Guard.Error(
                "series",
                $"series has gaps at some point of the season in every one, or nearly so. Seasonal differences with period {orders.Period} "
                    + $"leave the level there unknown. Fit it with none, as in seasonal: (1, 0, 0), or fill one of those gaps."
            );
        }

        int useless = UselessTerm(whiteNoise);
        if (useless >= 0)
        {
            throw Guard.Error(
                "regressors",
                $"Column {useless - (Data.TermCount - Data.Regressors)} of regressors is "
                    + $"constant{(Data.HasMean ? "" : " or vanishes when differenced")}, "
                    + $"or is a combination of {(Data.HasDrift ? "the drift and " : "")}the columns before it. Leave it out of the model."
            );
        }
    }
}
