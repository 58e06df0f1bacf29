namespace StatGen.Generator.Tests;

/// <summary>Writes a new series for each replicate, as a model does, but from random rows of the data, so that it stays awkward.</summary>
internal sealed class RewrittenSeries(WindowSet windows) : ResamplePlan(windows, layout: null)
{
    public override Sampler CreateSampler()
    {
        Series data = Windows.Series;
        var written = new Series(new double[data.Values.Length], data.Rows, data.Columns);
        return new(Resample.Whole(new(written, Windows.Dimension, Windows.Stride)), Write);

        void Write(int replicate, ref RandomStream stream)
        {
            var random = new Random(replicate);
            for (int cell = 0; cell < written.Values.Length; cell++)
            {
                written.Values[cell] = data[random.Next(data.Rows), cell / data.Rows];
            }
        }
    }
}
