namespace StatGen.Models;

/// <summary>Turns a series and the terms of its regression into one-step prediction errors of equal variance, without allocating.</summary>
internal interface IWhitener
{
    /// <summary>For each column of the data, the errors at the rows that count in the likelihood.</summary>
    double[][] Whitened { get; }

    /// <summary>The row of the data that an error belongs to.</summary>
    int RowOf(int error);

    /// <summary>Puts another series in the first column. The data's gaps stay gaps.</summary>
    void Load(ReadOnlySpan<double> series);

    /// <summary>Returns the log determinant of the series' covariance matrix under unit shocks; NaN where rounding leaves none.</summary>
    double Whiten(ArimaCoefficients coefficients);
}
