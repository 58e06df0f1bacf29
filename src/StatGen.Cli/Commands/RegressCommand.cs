using System.CommandLine;
using MathNet.Numerics.LinearAlgebra;
using StatGen.Robust;

namespace StatGen.Cli;

internal sealed class RegressCommand()
    : FileCommand(
        "regress",
        "A regression that outliers cannot pull (MM), with intervals by the fast and robust bootstrap.",
        [Response, Predictors, NoIntercept, Efficiency, .. SchemeFlags.Blocks]
    )
{
    private static readonly Option<string[]> Response = Flag.Names(
        "--response",
        "The column to explain, by name or by number from 1 (the last with numbers).",
        "-y",
        "--column",
        "-c"
    );
    private static readonly Option<string[]> Predictors = Flag.Names(
        "--predictors",
        "The columns that explain it, such as a,b (all others with numbers).",
        "-x"
    );
    private static readonly Option<bool> NoIntercept = Flag.Switch("--no-intercept", "Fit through the origin.");
    private static readonly Option<double?> Efficiency = Flag.Real(
        "--efficiency",
        "The efficiency under normal errors (0.95). Lower resists outliers better.",
        "from 0.3 to 0.999",
        value => value is >= 0.3 and <= 0.999
    );

    protected override Findings Analyse(Run run)
    {
        Scheme scheme = SchemeFlags.ReadBlocks(run.Arguments);
        string[] response = run.Arguments.Get(Response) ?? [],
            predictors = run.Arguments.Get(Predictors) ?? [];
        List<string> warnings = [];
        DataSet data = Read(run, SchemeFlags.NeedsOf(run.Arguments) with { TakesGaps = false }, [.. response, .. predictors], columns =>
            Choose(columns, response, predictors, warnings)
        );
        var settings = new RobustRegressionOptions
        {
            Intercept = !run.Arguments.Get(NoIntercept),
            Efficiency = run.Arguments.Get(Efficiency) ?? 0.95,
            CancellationToken = run.Job.Interruption,
        };

        MMRegression fit = Fit(data, settings);
        VectorBootstrapResult bootstrap = fit.FastRobustBootstrap(scheme, Resampling(run));
        if (bootstrap[0].FailedReplicates == bootstrap[0].Replicates.Length)
        {
            throw Failure.BadData(
                "Every resample missed all the rows that determine some coefficient, as of a rare dummy or one of many groups. "
                    + "Try --scheme iid, a shorter --block-length, or fewer --predictors."
            );
        }

        double level = Level(run);
        Interval[] intervals = [.. bootstrap.Select(coefficient => coefficient.Interval(level))];
        double[] errors = [.. bootstrap.Select(coefficient => coefficient.StandardError)];
        int[] outliers = [.. ResidualCharts.Outliers(fit).Select(row => data.Lines[row]).Order()];

        Estimated[] slopes =
        [
            .. data
                .Columns.Skip(1)
                .Zip(bootstrap.Skip(settings.Intercept ? 1 : 0), (column, slope) => new Estimated(column.Name, slope, level)),
        ];

        var findings = new Findings($"MM regression of {data.Label(0)} on {data.Label(Enumerable.Range(1, data.Columns.Length - 1))}")
        {
            Meaning =
                $"Each coefficient is the change in {data.Label(0)} that goes with one unit more of its predictor. "
                + $"{EstimateFindings.Signs(slopes)}",
            Warnings = [.. warnings, .. Doubts(fit, bootstrap).Select(InFlags)],
            Settings =
            [
                new("scale", fit.Scale),
                new("outlierLines", outliers)
                {
                    Text = outliers.Length == 0 ? "none" : Words.List(outliers.Select(line => $"{line}"), most: 12),
                },
                new("efficiency", settings.Efficiency, IsShown: false),
                .. Setting.OfBootstrap(bootstrap[0], level, bootstrap[0].DefaultIntervalMethod),
            ],
            Table = new Table(
                "coefficients",
                [
                    TableColumn.Names(
                        "term",
                        [.. settings.Intercept ? (string[])["(intercept)"] : [], .. data.Columns.Skip(1).Select(column => column.Name)]
                    ),
                    TableColumn.Numbers("estimate", [.. fit.Coefficients], errors),
                    TableColumn.Numbers("standardError", errors),
                    .. TableColumn.Ends(intervals, level),
                ]
            ),
            Charts = () => ResidualCharts.Of(data, fit),
        };
        return About(data, findings);
    }

    /// <summary>The bootstrap looks for a trend in the same residuals as the fit, so that is said once.</summary>
    private static IEnumerable<Warning> Doubts(MMRegression fit, VectorBootstrapResult bootstrap) =>
        fit.Cautions.Where(warning => warning.Kind != WarningKind.NotStationary).Concat(bootstrap.Cautions);

    /// <summary>The response first. Years and the like explain it only where nothing else could.</summary>
    private static int[] Choose(ColumnList columns, string[] responseNames, string[] predictorNames, List<string> warnings)
    {
        int[] predictors = columns.Find(predictorNames);
        int[] responses = responseNames.Length > 0 ? columns.Find(responseNames) : [.. columns.Measured.Except(predictors).TakeLast(1)];
        if (responses is not [var response])
        {
            throw Failure.BadUsage("A regression needs one column to explain. Choose it with --response.");
        }

        int[] leftOut = [.. columns.Worded.Except([response, .. predictors])];
        if (leftOut.Length > 0 && (responseNames.Length == 0 || predictorNames.Length == 0))
        {
            warnings.Add(
                $"Left out for not holding plain numbers: {columns.Describe(leftOut)}. --response and --predictors choose the columns."
            );
        }

        if (predictors.Length == 0)
        {
            predictors = columns.Measured.Except(responses).ToArray() is { Length: > 0 } others
                ? others
                : [.. columns.Clocks.Except(responses).Take(1)];
        }

        if (predictors.Length == 0)
        {
            throw Failure.BadData(
                $"A regression needs at least two columns of numbers, but the file has only {columns.Describe(responses)}."
            );
        }

        return predictors.Contains(response)
            ? throw Failure.BadUsage($"{columns.Describe(responses)} cannot be both the response and a predictor.")
            : [response, .. predictors];
    }

    private static MMRegression Fit(DataSet data, RobustRegressionOptions settings)
    {
        try
        {
            return MMRegression.Fit(
                CreateMatrix.DenseOfColumnArrays(data.Columns.Skip(1).Select(column => column.Values)),
                CreateVector.Dense(data.Columns[0].Values),
                settings
            );
        }
        catch (ArgumentException refusal) when (ErrorDetail.Of(refusal) is { Kind: ErrorKind.DependentColumn } detail)
        {
            string name = Words.Quote(data.Columns[1 + detail.Number].Name);
            string others = settings.Intercept
                ? "constant, or a linear combination of the intercept and"
                : "zero, or a linear combination of";
            throw Failure.BadData($"Column {name} is {others} the columns before it. Leave it out: --predictors chooses the columns.");
        }
    }
}
