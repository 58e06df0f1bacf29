namespace StatGen;

/// <summary>What a scheme makes its replicates from.</summary>
internal enum ReplicateSource
{
    /// <summary>The rows of the data, as they are.</summary>
    Rows,

    /// <summary>The rows of the data, with uneven weights.</summary>
    WeightedRows,

    /// <summary>A model whose series vary round the mean of the data.</summary>
    Model,

    /// <summary>A model whose series vary round a mean of its own.</summary>
    ModelWithOwnMean,

    /// <summary>A distribution that takes no notice of the data.</summary>
    Distribution,

    /// <summary>Random weights of mean 0, by which a regression multiplies its residuals.</summary>
    Multipliers,
}
