using System.CommandLine;
using StatGen.Robust;

namespace StatGen.Cli;

internal sealed class CorrelateCommand()
    : FileCommand(
        "correlate",
        "Classical correlations beside robust ones, with bootstrap intervals, outlying rows and principal components.",
        [Column, Estimator, Efficiency, .. SchemeFlags.OfRows, SchemeFlags.LongMemory]
    )
{
    private static readonly Option<CovarianceEstimator?> Estimator = Flag.Choice<CovarianceEstimator>(
        "--robust",
        "The robust estimator (mm)"
    );
    private static readonly Option<double?> Efficiency = Flag.Real(
        "--efficiency",
        "Under mm: the efficiency on normal data (0.95). Lower resists outliers better.",
        "from 0.3 to 0.999",
        value => value is >= 0.3 and <= 0.999
    );

    protected override Findings Analyse(Run run)
    {
        Arguments arguments = run.Arguments;
        CovarianceEstimator estimator = arguments.Get(Estimator) ?? CovarianceEstimator.MM;
        double efficiency = estimator == CovarianceEstimator.MM ? arguments.Get(Efficiency) ?? 0.95 : 0.95;
        arguments.RefuseUnread([Efficiency], "--robust s");
        if (SchemeFlags.KindOf(arguments) is > SchemeKind.Iid and var kind)
        {
            throw Failure.BadUsage(
                $"--scheme {Words.Flag(kind)} writes a new series, but robust correlations resample their rows. Use iid or a block scheme."
            );
        }

        string[] names = arguments.Get(Column) ?? [];
        List<string> warnings = [];
        Needs needs = SchemeFlags.NeedsOf(arguments) with { TakesGaps = false, CanPool = true };
        DataSet data = Read(run, needs, names, columns => Choose(columns, names, warnings));
        Scheme scheme = SchemeFlags.Read(arguments, data.Groups);
        RobustCovariance fit = Fit(
            data,
            new()
            {
                Estimator = estimator,
                Efficiency = efficiency,
                CancellationToken = run.Options.CancellationToken,
            }
        );
        var found = new CorrelationFindings(
            data,
            fit,
            BuiltIn.Correlations(data.Columns.Length).Bootstrap(data.Series, scheme, Part(0)),
            fit.FastRobustBootstrap(scheme, Part(1)),
            fit.PrincipalComponents(scheme, Part(2)),
            Level(run)
        );
        Findings findings = found.Describe(run);
        return About(data, findings with { Warnings = [.. warnings, .. findings.Warnings] });

        ResamplingOptions Part(int part) => WithMemory(run) with { Progress = run.Job.Part(part, 3) };
    }

    private static RobustCovariance Fit(DataSet data, RobustCovarianceOptions options)
    {
        try
        {
            return RobustCovariance.Fit(data.Series, options);
        }
        catch (ArgumentException refusal) when (ErrorDetail.Of(refusal)?.Phrase is { } finding)
        {
            throw Failure.BadData($"{WarningWords.InFile(finding, data)} --column chooses the columns.");
        }
    }

    /// <summary>Those that are named, or else all that hold measurements.</summary>
    private static int[] Choose(ColumnList columns, string[] names, List<string> warnings)
    {
        int[] chosen = names.Length > 0 ? columns.Find(names) : columns.Measured;
        if (names.Length == 0 && columns.Worded.Length > 0)
        {
            warnings.Add($"Left out for not holding plain numbers: {columns.Describe(columns.Worded)}. --column chooses the columns.");
        }

        if (chosen.Length > Limits.MaxRobustCovarianceColumns)
        {
            throw Failure.BadUsage(
                $"There are {chosen.Length} columns, and the limit is {Limits.MaxRobustCovarianceColumns}. Choose some with --column."
            );
        }

        return chosen.Length >= 2 ? chosen : columns.Choose(names, 2);
    }
}
