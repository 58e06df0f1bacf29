using StatGen.Models;

namespace StatGen.Cli;

/// <summary>Least squares beside an MM fit. Where outliers or skewed errors part them, they answer different questions.</summary>
/// <param name="Plain">The fit by least squares.</param>
/// <param name="Scale">The scale of the MM fit's residuals.</param>
/// <param name="Efficiency">The efficiency of the MM fit under normal errors.</param>
internal sealed record LeastSquaresContrast(OlsRegression Plain, double Scale, double Efficiency)
{
    /// <summary>So many standard deviations of the difference under normal errors are no chance.</summary>
    private const double BeyondChance = 4;

    /// <summary>A difference of less than this share of a coefficient's error changes little.</summary>
    private const double WorthTelling = 0.5;

    public TableColumn Column => TableColumn.Numbers("leastSquares", [.. Plain.Coefficients]) with { IsShown = false };

    public string[] Warnings(Estimated[] robust)
    {
        string[] differences =
        [
            .. robust
                .Index()
                .Where(term => DiffersMuch(term.Item, term.Index))
                .Select(term =>
                    $"{Rounded.Of(Plain.Coefficients[term.Index])} for {term.Item.Name} where MM has {Rounded.Of(term.Item.Value)}"
                ),
        ];
        string warning =
            $"Least squares gives {Words.List(differences, most: 3)}. "
            + "MM describes the usual rows, and gives the extreme ones little weight. "
            + "If those are real and should count, as in a fund's average return, use --method least-squares.";
        return differences.Length == 0 ? [] : [warning];
    }

    /// <summary>Under normal errors, the variance of the difference is 1 / efficiency - 1 times that of least squares.</summary>
    private bool DiffersMuch(Estimated robust, int term)
    {
        double difference = Math.Abs(robust.Value - Plain.Coefficients[term]);
        double errorIfNormal = Plain.StandardErrors[term] * Scale / Plain.ResidualStandardError;
        bool isRounding = 1 - Plain.RSquared < 1e-12 || difference <= 1e-9 * Plain.StandardErrors[term];
        return !isRounding
            && difference > BeyondChance * Math.Sqrt((1 / Efficiency) - 1) * errorIfNormal
            && !(difference <= WorthTelling * robust.ShownError);
    }
}
