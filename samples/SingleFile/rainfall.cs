#:package StatGen@0.3.0
#:property PublishAot=false

using StatGen;

double[] rain = [0, 0, 4.2, 11.0, 3.1, 0, 0, 0, 0.4, 7.5, 9.9, 2.0, 0, 0, 0, 0, 1.2, 5.3, 0, 0, 0, 6.6, 8.0, 0.3];
Console.WriteLine(Weather.WetAfterWetStatistic.Bootstrap(rain, new() { Seed = 1 }));

static partial class Weather
{
    [Statistic(Dimension = 2)]
    public static double WetAfterWet(Empirical f) => f.Mean(x => x[0] > 0 && x[1] > 0 ? 1 : 0) / f.Mean(x => x[0] > 0 ? 1 : 0);
}
