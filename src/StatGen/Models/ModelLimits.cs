namespace StatGen.Models;

/// <summary>The sizes past which a model is refused before any work is done.</summary>
internal static class ModelLimits
{
    /// <summary>Whether so many lags are stationary takes their square in steps to tell.</summary>
    public const int MostLags = 2_000;

    /// <summary>The search for the likelihood's peak slows with about the fourth power of p + q.</summary>
    public const int MostArmaCoefficients = 26;

    /// <summary>Across gaps, each row of a filter takes the square of an ARIMA model's longest lag in steps.</summary>
    public const int MostArimaLagWithGaps = 200;

    /// <summary>Each value of an ARIMA likelihood takes a pass over the rows for each pair of regressors.</summary>
    public const int MostArimaRegressors = 100;

    /// <summary>The rows of a matrix whose eigenvalues are needed, which take their cube in steps.</summary>
    public const int MostVariables = 1_000;

    /// <summary>The order times the columns of a VAR that is refitted many times. Each refit takes their cube in steps.</summary>
    public const int MostSimulatedVariables = 200;

    /// <summary>Each difference can double the rounding in the data.</summary>
    public const int MostDifferences = 20;

    /// <summary>Refuses a size past its limit.</summary>
    /// <param name="size">The size.</param>
    /// <param name="most">Its limit.</param>
    /// <param name="argument">The argument to change.</param>
    /// <param name="what">The size's name, at the start of a sentence.</param>
    public static void Require(long size, int most, string argument, string what)
    {
        if (size > most)
        {
            throw ErrorDetail.Error(ErrorKind.PastLimit, argument, $"{what} is {size}, and the limit is {most}.");
        }
    }

    public static void RequireArmaOrders(int p, int q) =>
        Require((long)p + q, MostArmaCoefficients, p >= q ? nameof(p) : nameof(q), "The sum of the AR and MA orders");

    /// <summary>Refuses a fit whose working matrix would be larger than any series may be.</summary>
    public static void RequireRoom(long rows, long columns)
    {
        if ((double)rows * columns > Limits.MaxRows)
        {
            throw Guard.Error(
                "order",
                $"The order is too high: the fit needs {rows} by {columns} values, and the limit is {Limits.MaxRows}."
            );
        }
    }
}
