namespace StatGen;

/// <summary>A statistic's code and shape: all that <see cref="Statistic"/> and <see cref="VectorStatistic"/> hold.</summary>
internal sealed record StatisticDefinition(string Name, IStatisticForm Form, int Dimension, int Stride, int Columns, int Outputs)
{
    /// <summary>The names of a tuple's elements, or those that the user gave; null where outputs have only positions.</summary>
    public IReadOnlyList<string>? GivenNames { get; init; }

    /// <summary>Whether the method's return type fixes the number of outputs.</summary>
    public bool HasFixedOutputs { get; init; }

    /// <summary>Whether it is the library's own, and so self-contained even where the generator cannot prove that.</summary>
    public bool IsBuiltIn { get; init; }

    /// <summary>For a built-in statistic with an argument, the call that its name is written from.</summary>
    public Call? Call { get; init; }

    /// <summary>Whether its true value lies between -1 and 1, although its estimate is a slope or a ratio that can pass them.</summary>
    public bool IsCorrelation { get; init; }

    public IReadOnlyList<string> OutputNames =>
        GivenNames ?? (Outputs == 1 ? [Name] : [.. Enumerable.Range(0, Outputs).Select(output => Invariant.Text($"{Name}[{output}]"))]);

    /// <summary>Whether its outputs are statistics of their own, in units of their own.</summary>
    public bool IsTable => Form is TableForm;

    /// <summary>What a run binds: each statistic of a table under its name there, and otherwise this one.</summary>
    public IReadOnlyList<StatisticDefinition> Parts =>
        Form is TableForm table
            ? [.. table.Parts.Zip(OutputNames, (part, name) => part with { GivenNames = [name], Call = null })]
            : [this];

    /// <summary>A statistic that a lambda computes, with an output for each name.</summary>
    public static StatisticDefinition OfLambda(IStatisticForm form, IEnumerable<string> names)
    {
        ArgumentNullException.ThrowIfNull(names);
        string[] given = [.. names.Take(Limits.MaxOutputs + 1)];
        return given.Length > 0
            ? new StatisticDefinition("Statistic", form, 1, 1, 1, 1).WithOutputs(given.Length).WithOutputNames(given)
            : throw Guard.Error(nameof(names), $"names is empty, but needs a name for each output.");
    }

    public StatisticDefinition WithDimension(int dimension)
    {
        if (Guard.AtLeast(dimension, 1) > 1 && Form.TakesASpan)
        {
            throw Guard.Error(
                nameof(dimension),
                $"dimension is {dimension}, but {Name} takes a span of single values. Only a statistic of an Empirical has windows."
            );
        }

        return this with
        {
            Dimension = dimension,
            Form = Form.Reshaped(inner => inner.WithDimension(dimension)),
        };
    }

    public StatisticDefinition WithColumns(int columns)
    {
        if (Guard.AtLeast(columns, 1) > 1 && Form.TakesASpan)
        {
            throw Guard.Error(
                nameof(columns),
                $"columns is {columns}, but {Name} takes a span of single values. Only a statistic of an Empirical has columns."
            );
        }

        if (IsBuiltIn && columns != Columns)
        {
            throw Guard.Error(
                nameof(columns),
                $"columns is {columns}, but {Name} is defined for {Columns}, and would not read any others."
            );
        }

        return this with
        {
            Columns = columns,
            Form = Form.Reshaped(inner => inner.WithColumns(columns)),
        };
    }

    public StatisticDefinition WithOutputNames(IEnumerable<string> names)
    {
        ArgumentNullException.ThrowIfNull(names);
        string[] given = [.. names.Take(Limits.MaxOutputs + 1)];
        if (given.Length != Outputs)
        {
            string advice = HasFixedOutputs ? "" : " Call WithOutputs first to change that number.";
            throw Guard.Error(nameof(names), $"names holds {given.Length} name(s), but {Name} has {Outputs} output(s).{advice}");
        }

        HashSet<string> seen = [];
        foreach ((int output, string name) in given.Index())
        {
            if (string.IsNullOrWhiteSpace(name) || !seen.Add(name))
            {
                string fault = string.IsNullOrWhiteSpace(name) ? "is empty" : $"repeats \"{name}\"";
                throw Guard.Error(nameof(names), $"Each output needs a name of its own, but name {output} (counted from 0) {fault}.");
            }
        }

        return this with
        {
            GivenNames = given.AsReadOnly(),
        };
    }

    public StatisticDefinition WithStride(int stride) =>
        this with
        {
            Stride = Guard.AtLeast(stride, 1),
            Form = Form.Reshaped(inner => inner.WithStride(stride)),
        };

    public StatisticDefinition WithOutputs(int outputs)
    {
        (int most, string limit) =
            Form is EquationForm
                ? (Limits.MaxUnknowns, "unknowns (Limits.MaxUnknowns)")
                : (Limits.MaxOutputs, "outputs (Limits.MaxOutputs)");
        if (Guard.AtLeast(outputs, 1) > most)
        {
            throw Guard.Error(nameof(outputs), $"outputs is {outputs}, but {Name} may have at most {most} {limit}.");
        }

        if (outputs != Outputs && HasFixedOutputs)
        {
            throw Guard.Error(
                nameof(outputs),
                $"outputs is {outputs}, but the return type of {Name} fixes it at {Outputs}. "
                    + $"To choose it at run time, fill a Span<double> result."
            );
        }

        return this with
        {
            Outputs = outputs,
            GivenNames = outputs == Outputs ? GivenNames : null,
        };
    }

    /// <summary>Checks the series against the shape and computes the estimate.</summary>
    /// <param name="series">The data.</param>
    /// <param name="groups">The groups that no window may span, if the scheme has any.</param>
    public BoundStatistic Bind(Series series, RowGroups? groups = null)
    {
        ArgumentNullException.ThrowIfNull(series);
        if (Form is SelectForm select)
        {
            // The source decides which windows a gap costs, so that the estimate is the function of the source's own.
            return select.Over(select.Source.Bind(series, groups), OutputNames);
        }

        if (series.Columns != Columns)
        {
            string advice = IsBuiltIn || Form.TakesASpan ? "" : " WithColumns sets another number.";
            throw Guard.Error(
                nameof(series),
                $"series has {series.Columns} column(s), but {Name} takes {Columns} (the statistic's Columns).{advice}"
            );
        }

        var windows = new WindowSet(series, Dimension, Stride);
        windows = groups?.Arrange(windows) ?? windows;
        if (series.HasGaps)
        {
            windows = GapFilter.ForStatistic(windows, trial => Form.Bind(trial, OutputNames).Estimate);
        }

        return BindTo(windows);
    }

    /// <summary>Computes the estimate on windows of its own shape.</summary>
    public BoundStatistic BindTo(WindowSet windows)
    {
        BoundStatistic bound = Form.Bind(windows, OutputNames);
        bound.IsSelfContained |= IsBuiltIn;
        bound.IsCorrelation = IsCorrelation;
        bound.Call = Call;
        return bound;
    }
}
