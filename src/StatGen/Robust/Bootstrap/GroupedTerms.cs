namespace StatGen;

/// <summary>The terms of a fit, which has one window for each row, with the rows sorted into groups.</summary>
internal sealed class GroupedTerms(TermStatistic fit, RowGroups groups)
    : TermStatistic(groups.Arrange(fit.Windows), fit.Names, fit.Estimate)
{
    public override string Method => fit.Method;

    public override int Terms => fit.Terms;

    public override void WriteTerm(int term, Span<double> values)
    {
        using var byRow = new Scratch<double>(values.Length);
        fit.WriteTerm(term, byRow.Span);
        for (int i = 0; i < values.Length; i++)
        {
            values[i] = byRow.Span[Windows.RowOf(i)];
        }
    }

    public override ITermFunction CreateFunction() => fit.CreateFunction();
}
