using StatGen.Models;
using StatGen.Tests;

namespace StatGen.Simulations;

/// <summary>The height of the peak that the fit finds, beside that of R's arima. </summary>
internal static class ArimaLikelihoods
{
    private const double Same = 0.01;

    [Simulation("arima-likelihoods", "The likelihood of ARIMA fits beside R's")]
    public static void Run(int? series)
    {
        Console.WriteLine(
            "| series | R failed | higher than R | lower | lower with no warning of the peak | most below | warned of the peak |"
        );
        Console.WriteLine("| --- | --- | --- | --- | --- | --- | --- |");
        foreach ((int part, LikelihoodCase[] cases) in LikelihoodCase.All.Take(series ?? int.MaxValue).Chunk(300).Index())
        {
            (double Lead, bool Warned)[] fits = [.. cases.AsParallel().Select(Compare)];
            Console.WriteLine(
                $"| {(300 * part) + 1} to {(300 * part) + cases.Length} | {fits.Count(fit => double.IsInfinity(fit.Lead))} "
                    + $"| {fits.Count(fit => fit.Lead is > Same and < double.PositiveInfinity)} | {fits.Count(fit => fit.Lead < -Same)} "
                    + $"| {fits.Count(fit => fit.Lead < -Same && !fit.Warned)} | {-fits.Min(fit => fit.Lead):0.000} | "
                    + $"{fits.Count(fit => fit.Warned)} |"
            );
        }
    }

    private static (double Lead, bool Warned) Compare(LikelihoodCase sample)
    {
        ArimaModel model = sample.Fit();
        bool warned = model.Cautions.Any(warning => warning.Kind is WarningKind.ModelMisfit or WarningKind.NotConverged);
        return (model.LogLikelihood - sample.LogLikelihoodInR, warned);
    }
}
