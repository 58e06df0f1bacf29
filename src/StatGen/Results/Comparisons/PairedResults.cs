namespace StatGen;

/// <summary>The bootstraps of one output's difference and ratio, on resamples that keep each pair of rows together.</summary>
internal sealed record PairedResults(BootstrapResult Difference, BootstrapResult Ratio);
