namespace StatGen;

/// <summary>Rows to try a statistic on before it has any. The stored format rests on <see cref="Wide"/>, which must stay.</summary>
internal static class MadeUpRows
{
    /// <summary>Returns, fractions, timings and losses: the lowest value of each, and its range.</summary>
    private static readonly (double Lowest, double Range)[] Kinds = [(-1, 2.2), (-0.022, 0.04), (0.1, 0.8), (100, 1e6), (-1e3, 900)];

    /// <summary>Several ordinary series, so that the statistic takes each of its usual branches.</summary>
    public static IEnumerable<WindowSet> Ordinary(StatisticDefinition statistic) =>
        Kinds.Select(kind => Of(statistic, windows: 64, place => kind.Lowest + (kind.Range * Fraction(place))));

    /// <summary>Values of either sign, from 2^-16 to 2^48, on which different kernels nearly always differ.</summary>
    public static WindowSet Wide(WindowSet shape) =>
        Of(shape.Dimension, shape.Series.Columns, windows: 1024, place =>
            Math.ScaleB(1 + Fraction(3 * place), (int)(64 * Fraction((3 * place) + 1)) - 16) * (Fraction((3 * place) + 2) < 0.25 ? -1 : 1)
        );

    /// <summary>A number from 0 to 1 that looks random.</summary>
    public static double Fraction(long place) => new RandomStream(0, place).NextDouble();

    private static WindowSet Of(StatisticDefinition statistic, int windows, Func<long, double> valueAt) =>
        Of(statistic.Dimension, statistic.Columns, windows, valueAt);

    private static WindowSet Of(int dimension, int columns, int windows, Func<long, double> valueAt)
    {
        int rows = windows + dimension - 1;
        return new(new([.. Enumerable.Range(0, rows * columns).Select(place => valueAt(place))], rows, columns), dimension, stride: 1);
    }
}
