using System.Globalization;
using MathNet.Numerics.Distributions;
using StatGen.Models;

namespace StatGen.Tests;

/// <summary>
/// A simulated series of tests/reference/forecasts.R, the orders that R fitted to it, and the higher of R's two likelihoods.
/// </summary>
internal sealed record LikelihoodCase(double[] Series, int[] Orders, double LogLikelihoodInR)
{
    private const int BurnIn = 200;
    private const int Period = 12;

    public static IEnumerable<LikelihoodCase> All =>
        File.ReadLines(Path.Combine(AppContext.BaseDirectory, "data", "arima-likelihoods.csv")).Skip(1).Select(Parse);

    public ArimaModel Fit() => ArimaModel.Fit(Series, (Orders[0], Orders[1], Orders[2]), (Orders[3], Orders[4], Orders[5]), Period);

    private static LikelihoodCase Parse(string line)
    {
        double[][] cells = [.. line.Replace("-Inf", "-Infinity", StringComparison.Ordinal).Split(',').Select(Numbers)];
        int[] orders = Array.ConvertAll(cells[5], order => (int)order);
        double[] x = Shocks(seed: (long)cells[0][0], BurnIn + (int)cells[1][0]);
        x = MovingAverage(MovingAverage(x, [.. new double[Period - 1], cells[4][0]]), cells[3]);
        x = Autoregression(x, cells[2])[BurnIn..];
        x = Autoregression(Autoregression(x, [orders[1]]), [.. new double[Period - 1], orders[4]]);
        return new(x, orders, cells[6][0]);
    }

    private static double[] Numbers(string cell) =>
        [.. cell.Split(' ', StringSplitOptions.RemoveEmptyEntries).Select(text => double.Parse(text, CultureInfo.InvariantCulture))];

    private static double[] Shocks(long seed, int count)
    {
        double[] shocks = new double[count];
        foreach (ref double shock in shocks.AsSpan())
        {
            seed = 48271 * seed % int.MaxValue;
            shock = Normal.InvCDF(0, 1, (double)seed / int.MaxValue);
        }

        return shocks;
    }

    private static double[] MovingAverage(double[] x, double[] theta) => [.. x.Select((value, t) => value + FromPast(theta, x, t))];

    private static double[] Autoregression(double[] x, double[] phi)
    {
        for (int t = 0; t < x.Length; t++)
        {
            x[t] += FromPast(phi, x, t);
        }

        return x;
    }

    private static double FromPast(double[] weights, double[] x, int t) =>
        weights.Take(t).Select((weight, j) => weight * x[t - 1 - j]).Sum();
}
