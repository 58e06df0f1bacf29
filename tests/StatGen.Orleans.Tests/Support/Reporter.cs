namespace StatGen.Orleans.Tests;

/// <summary>Unlike <see cref="Progress{T}"/>, it keeps the order of the reports.</summary>
internal sealed class Reporter(Action<double> report) : IProgress<double>
{
    public void Report(double value) => report(value);
}
