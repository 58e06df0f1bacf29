namespace StatGen;

/// <summary>The bootstrap of a function of your own records, such as trades.</summary>
public static class Records
{
    /// <summary>Evaluates a function on many resamples of the records, for its standard error, bias and intervals.</summary>
    /// <typeparam name="T">The type of a record.</typeparam>
    /// <param name="records">The records, in time order. They are read once.</param>
    /// <param name="statistic">The function. Several threads call it at once.</param>
    /// <param name="scheme">Any scheme that draws the records as they are. Left out, it is circular blocks.</param>
    /// <param name="options">Replicates, seed, threads, progress and cancellation.</param>
    /// <param name="outcome">
    /// The number in a record that matters most, such as its gain. A length that is left out is chosen from it, and warnings look at it.
    /// </param>
    /// <exception cref="ArgumentException">There are no records, the scheme does not suit them, or an option is out of range.</exception>
    /// <exception cref="OperationCanceledException">The run was cancelled.</exception>
    public static BootstrapResult Bootstrap<T>(
        IEnumerable<T> records,
        Func<ReadOnlySpan<T>, double> statistic,
        Scheme? scheme = null,
        ResamplingOptions? options = null,
        Func<T, double>? outcome = null
    )
    {
        ArgumentNullException.ThrowIfNull(statistic);
        return Bootstrap(records, (drawn, result) => result[0] = statistic(drawn), ["Statistic"], scheme, options, outcome)[0];
    }

    /// <summary>The same for a function with several outputs.</summary>
    /// <typeparam name="T">The type of a record.</typeparam>
    /// <param name="records">The records, in time order. They are read once.</param>
    /// <param name="statistic">The function. Several threads call it at once.</param>
    /// <param name="names">A name for each output.</param>
    /// <param name="scheme">Any scheme that draws the records as they are. Left out, it is circular blocks.</param>
    /// <param name="options">Replicates, seed, threads, progress and cancellation.</param>
    /// <param name="outcome">The number in a record that matters most, from which a length is chosen and warnings are found.</param>
    /// <exception cref="ArgumentException">There are no records or names, the scheme does not suit them, or an option is out of
    /// range.</exception>
    /// <exception cref="OperationCanceledException">The run was cancelled.</exception>
    public static VectorBootstrapResult Bootstrap<T>(
        IEnumerable<T> records,
        SpanOutputs<T> statistic,
        string[] names,
        Scheme? scheme = null,
        ResamplingOptions? options = null,
        Func<T, double>? outcome = null
    )
    {
        ArgumentNullException.ThrowIfNull(statistic);
        if (scheme is { Source: not ReplicateSource.Rows })
        {
            throw Guard.Error(
                nameof(scheme),
                $"scheme is {scheme}, but records can only be drawn as they are. Use Iid, CircularBlock, Stationary, Clusters or the like."
            );
        }

        T[] read = Series.Read(records, 1, nameof(records));
        Series outcomes = Series.From(read, outcome ?? (_ => 0));
        var definition = StatisticDefinition.OfLambda(new RecordForm<T>(read, statistic), names);
        BootstrapResult[] results = BootstrapRun.Of(definition, outcomes, scheme, options);
        if (outcome is null && !results[0].Scheme.Equals(scheme))
        {
            Array.ForEach(results, WarnOfGuessedLength);
        }

        return new(results);
    }

    private static void WarnOfGuessedLength(BootstrapResult result) =>
        result.Distribution.Warnings.Add(
            WarningKind.UnsuitedMethod,
            $"The dependence of the records is unknown, "
                + $"so the length in {result.Scheme} follows from their number alone and may be too short.",
            Remedy.InCode("Pass an outcome, or a scheme with a length, or Scheme.Iid() for independent records.")
        );
}
