namespace StatGen;

internal sealed class StationaryScheme(double? meanLength) : NamedScheme
{
    /// <summary>(2/3)^(1/3): the ratio of the best mean length to the best circular length (Patton, Politis and White, 2009).</summary>
    private const double ShareOfCircularLength = 0.8735804647362989;

    internal override Call Call => new(nameof(Stationary), new CallArgument(nameof(meanLength), meanLength));

    internal override BootstrapPlan Plan(SchemeContext context) =>
        new StationaryPlan(
            context,
            meanLength is { } given
                ? context.Fitting(given, nameof(meanLength))
                : Math.Max(1, Math.Round(ShareOfCircularLength * context.DefaultLength(), 1))
        );

    private sealed class StationaryPlan(SchemeContext context, double mean)
        : BootstrapPlan(new StationaryScheme(mean), context, RunLayout.Runs(context.Size, context.Size, mean))
    {
        private readonly GeometricLengths _lengths = new(mean);
        private readonly UniformIndices _starts = new(context.Count);

        public override Func<int, double> ShareKept() => lag => (1 - ((double)lag / Windows.Count)) * Math.Pow(1 - (1 / BlockLength), lag);

        /// <summary>Circular autocovariances at lag i count (1 - i / n)(1 - 1 / mean)^i each (Politis and Romano, 1994).</summary>
        public override double VarianceOfMean(ReadOnlySpan<double> centred)
        {
            // ahead[t] is the sum over lags i below n of stay^i x[t + i], and moment[t] weighs each by i as well.
            int n = centred.Length;
            double stay = 1 - (1 / BlockLength),
                fullTurn = Math.Pow(stay, n),
                ahead = 0,
                moment = 0,
                total = 0;
            for (int lap = 0; lap < 2; lap++)
            {
                for (int t = n - 1; t >= 0; t--)
                {
                    double leaving = lap * fullTurn * centred[t];
                    moment = (stay * (moment + ahead)) - (n * leaving);
                    ahead = centred[t] + (stay * ahead) - leaving;
                    total += lap * centred[t] * ((2 * (ahead - (moment / n))) - centred[t]);
                }
            }

            return Math.Max(0, total) / n / n;
        }

        protected override void Draw(Resample resample, int replicate, ref RandomStream stream)
        {
            int count = _lengths.Fill(ref stream, resample.Lengths, resample.Size);
            _starts.Fill(ref stream, resample.Starts.AsSpan(0, count));
            resample.RunCount = resample.Size > Windows.Count ? SplitLaps(resample, count) : count;
        }

        /// <summary>In a resample longer than the data a block may go round more than once. Each full lap becomes a run.</summary>
        private int SplitLaps(Resample resample, int count)
        {
            for (int run = 0; run < count; run++)
            {
                if (resample.Lengths[run] > Windows.Count)
                {
                    int later = count++ - run;
                    Array.Copy(resample.Starts, run, resample.Starts, run + 1, later);
                    Array.Copy(resample.Lengths, run, resample.Lengths, run + 1, later);
                    resample.Lengths[run] = Windows.Count;
                    resample.Lengths[run + 1] -= Windows.Count;
                }
            }

            return count;
        }
    }
}
