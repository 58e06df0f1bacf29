using System.CommandLine;

namespace StatGen.Cli;

internal enum RegressionMethod
{
    Mm,
    LeastSquares,
}

internal sealed class RegressCommand()
    : FileCommand(
        "regress",
        "A regression that outliers cannot pull, or one by least squares, with bootstrap intervals.",
        [Response, Predictors, Method, NoIntercept, Efficiency, .. SchemeFlags.All, SchemeFlags.LongMemory]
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
        "Under mm: the efficiency under normal errors (0.95). Lower resists outliers better.",
        "from 0.3 to 0.999",
        value => value is >= 0.3 and <= 0.999
    );
    private static readonly Option<RegressionMethod?> Method = Flag.Choice<RegressionMethod>(
        "--method",
        "How to fit (mm, which outliers cannot pull)"
    );

    protected override Findings Analyse(Run run)
    {
        Arguments arguments = run.Arguments;
        bool isRobust = arguments.Get(Method) != RegressionMethod.LeastSquares;
        double efficiency = isRobust ? arguments.Get(Efficiency) ?? 0.95 : double.NaN;
        arguments.RefuseUnread([Efficiency], "--method least-squares");
        if (isRobust && SchemeFlags.KindOf(arguments) is > SchemeKind.Iid and var kind)
        {
            throw Failure.BadUsage(
                $"--scheme {Words.Flag(kind)} writes a new series, but under --method mm a regression resamples its rows. "
                    + "Use iid, a block scheme, or --method least-squares."
            );
        }

        string[] response = arguments.Get(Response) ?? [];
        string[] predictors = arguments.Get(Predictors) ?? [];
        List<string> warnings = [];
        Needs needs = SchemeFlags.NeedsOf(arguments) with { TakesGaps = false, CanPool = true };
        DataSet data = Read(run, needs, [.. response, .. predictors], columns => Choose(columns, response, predictors, warnings));
        var request = new RegressionRequest(data, !arguments.Get(NoIntercept), SchemeFlags.Read(arguments, data.Groups), WithMemory(run));
        RegressionFit fit = isRobust ? request.Robust(efficiency) : request.LeastSquares();
        bool isBlind = fit.Bootstrap[0].Calibration.Diagnosis.Statistic is CoefficientStatistic { Contrasts: [{ IsBlind: true }, ..] };
        if (!isBlind && fit.Bootstrap[0].FailedReplicates == fit.Bootstrap[0].Replicates.Length)
        {
            throw Failure.BadData(
                "Every resample missed all the rows that determine some coefficient, as of a rare dummy or one of many groups. "
                    + "Try --scheme iid, a shorter --block-length, or fewer --predictors."
            );
        }

        Findings findings = Describe(fit, data, request.HasIntercept, Level(run));
        Func<Mention, object> names = NamesOf(fit, data, request.HasIntercept);
        string[] doubts = run.Explain(fit.Cautions.Concat(fit.Bootstrap.Cautions), data, names);
        return About(
            data,
            findings with
            {
                Warnings = [.. warnings, .. findings.Warnings, .. doubts],
                Notes = run.Explain(fit.Bootstrap.Notes, data, names),
            }
        );
    }

    /// <summary>The library calls the predictors x[0], x[1] and so on.</summary>
    private static Func<Mention, object> NamesOf(RegressionFit fit, DataSet data, bool hasIntercept)
    {
        List<string> slopes = [.. fit.Bootstrap.Names.Skip(hasIntercept ? 1 : 0)];
        return mention =>
            mention switch
            {
                OutputMention output => slopes.IndexOf(output.Name) is >= 0 and var slope ? Predictor(slope) : "the intercept",
                ColumnMention predictor => Predictor(predictor.Column),
                _ => mention,
            };

        ColumnMention Predictor(int predictor) => new(1 + predictor, Words.Shorten(data.Columns[1 + predictor].Name, 60));
    }

    private static Findings Describe(RegressionFit fit, DataSet data, bool hasIntercept, double level)
    {
        string[] terms = [.. hasIntercept ? (string[])["(intercept)"] : [], .. data.Columns.Skip(1).Select(column => column.Name)];
        Estimated[] coefficients = [.. terms.Zip(fit.Bootstrap, (term, result) => new Estimated(Words.Shorten(term, 120), result, level))];
        Estimated[] slopes = coefficients[(hasIntercept ? 1 : 0)..];
        TableColumn[] columns =
        [
            TableColumn.Names("term", terms),
            .. EstimateFindings.Columns(coefficients).Where(column => column.Key != "bias"),
            TestFindings.PValues("pValue", fit.Bootstrap.Select(coefficient => coefficient.PValue())),
            .. EstimateFindings.Adjustments(coefficients).Select(column => column with { IsShown = false }),
            .. fit.Contrast is { } contrast ? [contrast.Column] : (TableColumn[])[],
        ];
        return new Findings($"{Words.Capital(fit.Name)} regression of {data.Label(0)} on {data.Label(Enumerable.Range(1, slopes.Length))}")
        {
            Meaning = Meaning(slopes, data),
            Table = new Table("coefficients", columns),
            Settings =
            [
                .. fit.Settings,
                new("scale", fit.Scale),
                new("outlierLines", fit.Outliers.Select(row => data.Lines[row]).Order(), IsShown: false),
                new("outliers", fit.Outliers.Length) { Text = fit.Outliers.Length == 0 ? "none" : data.Places(fit.Outliers) },
                .. Setting.OfBootstrap(fit.Bootstrap[0], level, fit.Bootstrap[0].DefaultIntervalMethod),
            ],
            Charts = () => ResidualCharts.Of(data, fit),
            Warnings = fit.Contrast?.Warnings(coefficients) ?? [],
        };
    }

    private static string Meaning(Estimated[] slopes, DataSet data)
    {
        if (slopes is not [var slope])
        {
            return $"Each coefficient is the change in {data.Label(0)} that goes with one unit more of its predictor, "
                + "while the others stay the same. "
                + EstimateFindings.Signs(slopes);
        }

        string doubt = slope.Interval.Contains(0) ? ", so even its direction is in doubt" : "";
        string range = double.IsNaN(slope.Interval.Lower)
            ? "The data cannot show how far off that may be."
            : $"With {Words.Percent(slope.Level)} confidence, the true slope lies between {Rounded.Range(slope.Interval, "and")}{doubt}.";
        return $"One unit more of {data.Label(1)} goes with a change of {Rounded.Of(slope.Value, slope.ShownError)} in {data.Label(0)}. "
            + range;
    }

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
}
