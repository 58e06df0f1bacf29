using System.Globalization;
using StatGen;
using StatGen.Hypotheses;
using StatGen.Models;

// Writes plots and pages about Wolf's yearly sunspot numbers, into the folder that is named or else beside the program.
Directory.SetCurrentDirectory(args is [var folder] ? folder : AppContext.BaseDirectory);
string[][] rows = [.. File.ReadLines(Path.Combine(AppContext.BaseDirectory, "sunspots.csv")).Skip(1).Select(line => line.Split(','))];
DateTime[] years = [.. rows.Select(row => new DateTime(int.Parse(row[0], CultureInfo.InvariantCulture), 1, 1))];
double[] sunspots = [.. rows.Select(row => double.Parse(row[1], CultureInfo.InvariantCulture))];

BootstrapResult result = BuiltIn.Autocorrelation(1).Bootstrap(sunspots, new() { Seed = 1 });
File.WriteAllText("sunspots-bootstrap.svg", result.ToSvg(new() { Title = "Lag-1 autocorrelation of sunspots" }));
File.WriteAllText("sunspots.html", result.ToHtml());

ForecastResult forecast = ArModel.Fit(sunspots).Forecast(11, new() { Seed = 1 });
File.WriteAllText(
    "forecast.html",
    forecast.ToHtml(
        new()
        {
            Series = sunspots,
            Dates = years,
            Level = 0.9,
        }
    )
);

File.WriteAllText("jackknife.html", BuiltIn.Mean.Jackknife(sunspots).ToHtml());
File.WriteAllText("unit-root.html", UnitRoot.Test(sunspots, options: new() { Seed = 1 }).ToHtml());
Console.WriteLine(result);
Console.WriteLine($"The files are in {Directory.GetCurrentDirectory()}");
