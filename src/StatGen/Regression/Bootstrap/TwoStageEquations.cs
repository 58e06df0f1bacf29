using System.Numerics.Tensors;

namespace StatGen;

/// <summary>
/// Both stages on a resample, from its sums of products. With instruments z and regressors d, let g, G and B be the means of z e, z z' and
/// z d'. The step from the estimate is M^-1 B' G^-1 g, where M = B' G^-1 B.
/// </summary>
internal sealed class TwoStageEquations(Contrast[] contrasts, int count, int instruments) : ITermFunction
{
    private readonly SemidefiniteFactor _first = new(instruments);
    private readonly SemidefiniteFactor _second = new(count);

    /// <summary>L^-1 g, and the columns of L^-1 B, where L L' = G.</summary>
    private readonly double[] _scores = new double[instruments];
    private readonly double[][] _columns = [.. Enumerable.Range(0, count).Select(_ => new double[instruments])];

    private readonly double[] _step = new double[count];
    private readonly double[] _pull = new double[count];
    private readonly double[] _misfit = new double[instruments];

    private int FirstOfB => instruments + _first.Triangle.Length;

    /// <summary>The two columns that each term is the product of: g, the lower triangle of G, and then B column after column.</summary>
    public static IEnumerable<(double[], double[])> Products(FitRows rows) =>
        [
            .. NormalEquations.Products(rows.Instruments!, rows.Errors),
            .. from regressor in rows.Regressors from instrument in rows.Instruments! select (instrument, regressor),
        ];

    public bool TryLoad(ReadOnlySpan<double> means)
    {
        means.Slice(instruments, _first.Triangle.Length).CopyTo(_first.Triangle);
        _first.Factor();
        means[..instruments].CopyTo(_scores);
        _first.Forward(_scores);
        for (int j = 0, cell = 0; j < count; j++)
        {
            means.Slice(FirstOfB + (j * instruments), instruments).CopyTo(_columns[j]);
            _first.Forward(_columns[j]);
            _step[j] = Reductions.Dot(_columns[j], _scores);
            for (int k = 0; k <= j; k++)
            {
                _second.Triangle[cell++] = Reductions.Dot(_columns[j], _columns[k]);
            }
        }

        _second.Factor();
        _second.Solve(_step);
        return true;
    }

    public double Change(int output) => contrasts[output].Change(_step, _second);

    /// <summary>
    /// With the pull v = M^-1 c of the contrast, w = G^-1 B v and the misfit u = G^-1 (g - B step), the contrast moves by
    /// w' (dg - dB step - dG u) + u' dB v.
    /// </summary>
    public void Gradient(int output, Span<double> slopes)
    {
        Span<double> alongScores = slopes[..instruments];
        TensorPrimitives.Multiply(contrasts[output].Direction, contrasts[output].Size, _pull);
        _second.Solve(_pull);
        _scores.CopyTo(_misfit, 0);
        for (int j = 0; j < count; j++)
        {
            TensorPrimitives.MultiplyAdd(_columns[j], _pull[j], alongScores, alongScores);
            TensorPrimitives.MultiplyAdd<double>(_columns[j], -_step[j], _misfit, _misfit);
        }

        _first.Backward(alongScores);
        _first.Backward(_misfit);
        NormalEquations.SlopesInGram(alongScores, _misfit, slopes[instruments..]);
        for (int j = 0, term = FirstOfB; j < count; j++)
        {
            for (int k = 0; k < instruments; k++)
            {
                slopes[term++] = (_misfit[k] * _pull[j]) - (alongScores[k] * _step[j]);
            }
        }
    }
}
