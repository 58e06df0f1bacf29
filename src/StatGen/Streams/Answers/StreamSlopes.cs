namespace StatGen;

/// <summary>Finds what a stream's batches cannot show of each output, from how it moves with each total and each quantile.</summary>
/// <param name="outputsUnder">The outputs on the whole stream, under a watcher.</param>
internal sealed class StreamSlopes(Func<StreamWatcher, double[]> outputsUnder)
{
    private readonly HashSet<RankCall> _calls = [];
    private double[] _estimate = [];

    /// <summary>
    /// The sums tell how the terms of one scope vary together, and nothing of how they vary with a quantile or with another scope. So an
    /// output has an error for independent windows only if it rests on one of those.
    /// </summary>
    public WithinBatches[] Find(IEnumerable<MomentTable> tables)
    {
        _estimate = outputsUnder(StreamWatcher.Listing(_calls));
        RankCall[] calls = [.. _calls.Where(call => call.Table.Whole.HasValues)];
        double[][] roundings = Array.ConvertAll(calls, RoundingFrom);
        double[][] errors = [.. calls.Select(ErrorFrom), .. tables.Where(table => table.Centres.Length > 0).Select(ErrorFrom)];
        return
        [
            .. from output in Enumerable.Range(0, _estimate.Length)
            let sources = errors.Select(error => error[output]).Where(error => error != 0).ToArray()
            select new WithinBatches(roundings.Sum(rounding => rounding[output]), sources is [var only] ? only : double.NaN),
        ];
    }

    private double[] RoundingFrom(RankCall call)
    {
        double rounding = call.Table.RoundingOf(call.IsTail, call.P);
        (double[] down, double[] up) = (Changes(StreamWatcher.Moving(call, -rounding)), Changes(StreamWatcher.Moving(call, rounding)));
        return [.. down.Zip(up, (a, b) => double.MaxNumber(0, double.MaxNumber(Math.Abs(a), Math.Abs(b))))];
    }

    private double[] ErrorFrom(RankCall call) =>
        Array.ConvertAll(Secant(by => StreamWatcher.Moving(call, by), call.Table.IndependentError(call.IsTail, call.P)), Math.Abs);

    /// <summary>The root of the sum over the windows of their squared influence, which is a combination of the terms.</summary>
    private double[] ErrorFrom(MomentTable table)
    {
        TermSet terms = table.Terms;
        if (!terms.HasProducts)
        {
            return Array.ConvertAll(Changes(StreamWatcher.Moving(table, 0, double.NaN)), change => change == 0 ? 0 : double.NaN);
        }

        // Each total moves by a small share of its own error.
        const double Share = 0.01;
        double[] steps = Array.ConvertAll(terms.Needed, term => Share * Math.Sqrt(table.Totals[terms.ProductOf(term, term)]));
        double[][] changes = [.. terms.Needed.Zip(steps, (term, step) => Secant(by => StreamWatcher.Moving(table, term, by), step))];
        int[] moving = [.. Enumerable.Range(0, steps.Length).Where(place => steps[place] != 0)];
        return [.. _estimate.Select((_, output) => Math.Sqrt(moving.Sum(a => moving.Sum(b => Product(a, b, output)))))];

        double Product(int a, int b, int output) =>
            changes[a][output]
            / steps[a]
            * (changes[b][output] / steps[b])
            * table.Totals[terms.ProductOf(terms.Needed[a], terms.Needed[b])];
    }

    private double[] Secant(Func<double, StreamWatcher> moving, double step) =>
        [.. Changes(moving(step)).Zip(Changes(moving(-step)), (up, down) => (up - down) / 2)];

    /// <summary>NaN where the statistic refuses values that no data gave it.</summary>
    private double[] Changes(StreamWatcher watcher)
    {
        try
        {
            Cancellation.Check();
            return [.. outputsUnder(watcher).Zip(_estimate, (moved, estimate) => moved - estimate)];
        }
        catch (Exception exception) when (Cancellation.IsRefusal(exception))
        {
            return Array.ConvertAll(_estimate, _ => double.NaN);
        }
    }
}
