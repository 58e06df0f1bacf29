namespace StatGen;

/// <summary>Computes several outputs from one resample of values or records, in order.</summary>
/// <typeparam name="T">The type of a value or a record.</typeparam>
/// <param name="values">The resample.</param>
/// <param name="result">Where the outputs go. It starts at 0.</param>
public delegate void SpanOutputs<T>(ReadOnlySpan<T> values, Span<double> result);

/// <summary>Computes several outputs from the windows of one resample.</summary>
/// <param name="f">The windows.</param>
/// <param name="result">Where the outputs go. It starts at 0.</param>
public delegate void WindowOutputs(Empirical f, Span<double> result);
