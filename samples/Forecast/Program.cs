using System.Globalization;
using StatGen;
using StatGen.Models;

// Wolf's yearly sunspot numbers, 1770-1889. The last eleven years, about one cycle, are held back.
double[] all =
[
    .. File.ReadLines(Path.Combine(AppContext.BaseDirectory, "sunspots.csv"))
        .Skip(1)
        .Select(line => double.Parse(line.Split(',')[1], CultureInfo.InvariantCulture)),
];
(double[] sunspots, double[] heldBack) = (all[..^11], all[^11..]);

ArModel model = ArModel.Fit(sunspots); // Yule-Walker, order by AIC
ForecastResult forecast = model.Forecast(11, new() { Seed = 1 });
var (lower, upper) = forecast[0].Interval(0.95); // step 0 is the next value

Console.WriteLine(model);
Console.WriteLine($"1879: {forecast[0].Estimate:0.0}, between {lower:0.0} and {upper:0.0}");

// A linear model does not know that counts cannot be negative. On square roots it nearly does, and quantiles carry back.
ForecastResult roots = ArModel.Fit(Array.ConvertAll(sunspots, Math.Sqrt)).Forecast(11, new() { Seed = 1 });
static double Count(double root) => Math.Pow(Math.Max(root, 0), 2);

Console.WriteLine();
Console.WriteLine("year  observed  median  90% interval, from square roots");
for (int step = 0; step < roots.Count; step++)
{
    Interval interval = roots[step].Interval(0.9);
    Console.WriteLine(
        $"{1879 + step}  {heldBack[step], 8:0.0}  {Count(roots[step].Quantile(0.5)), 6:0.0}  {Count(interval.Lower), 5:0.0} to "
            + $"{Count(interval.Upper):0.0}"
    );
}

double chance = Enumerable.Range(0, roots.PathCount).Average(i => Count(roots.Path(i).Max()) > 100 ? 1 : 0);

Console.WriteLine();
Console.WriteLine($"The chance that one of these years passes 100: {chance:0.00}. The highest was {heldBack.Max()}.");
