namespace Lab.System;

public static class Check
{
    public static object[] All =>
    [
        Outer.Inner.ScaledStatistic, Box<int>.SizedStatistic, Row.CentreStatistic, Point.CentreStatistic, Cell.CentreStatistic,
        Cursor.CentreStatistic, IShape.CentreStatistic, Outer.Hidden, Outer.UsesFileTypeStatistic, Split.CentreStatistic,
    ];
}

public partial class Outer
{
    private const double Scale = 2.5;
    private static readonly double Offset = Math.Sqrt(2);

    public static Statistic Hidden => SecretStatistic;

    [Statistic] // written
    public static double UsesFileType(Empirical f) => f.Mean(x => Local.Twice(x[0]));

    private static double Evaluate(double value) => value * Scale + Offset;

    [Statistic] // table
    private static double Secret(Empirical f) => f.Mean(x => Evaluate(x[0]));

    internal static partial class Inner
    {
        [Statistic] // table
        internal static double Scaled(Empirical f) => f.Variance(x => Evaluate(x[0]) * Scale);
    }
}

public partial class Box<T>
    where T : struct
{
    [Statistic] // table
    public static double Sized(Empirical f) => typeof(T).Name.Length * f.Mean(x => x[0]);
}

public partial record Row(int Id)
{
    [Statistic] // table
    public static double Centre(Empirical f) => f.Mean(x => x[0]);
}

public readonly partial record struct Point(int X)
{
    [Statistic] // table
    public static double Centre(Empirical f) => f.Median(x => x[0]);
}

public partial struct Cell
{
    [Statistic] // table
    public static double Centre(Empirical f) => f.Mean(x => x[0]);
}

public ref partial struct Cursor
{
    [Statistic] // table
    public static double Centre(Empirical f) => f.Mean(x => x[0]);
}

public partial interface IShape
{
    [Statistic] // table
    public static double Centre(Empirical f) => f.Mean(x => x[0]);
}

public static partial class Split
{
    [Statistic] // table
    public static partial double Centre(Empirical f);

    public static partial double Centre(Empirical f) => f.Mean(x => x[0]);
}

file static class Local
{
    public static double Twice(double value) => 2 * value;
}
