using System.Numerics.Tensors;

namespace StatGen;

/// <summary>The variances of the principal components, their shares of the total, and then each component's loadings.</summary>
/// <remarks>
/// With the eigenvectors v and y = v' R, a variance has the derivative 2 v y' in R. The vector j turns towards each other one k by
/// (v_k y_j' + v_j y_k') over the gap between their variances.
/// </remarks>
internal sealed class ComponentOutputs : ScatterOutputs
{
    private readonly int _columns;
    private readonly double _largestUnit;
    private readonly double[] _units;
    private readonly double[] _inOneUnit;
    private readonly RowRotations _parts;

    /// <summary>The fit's own vectors, each with its largest entry positive. Those of a replicate are turned to point their way.</summary>
    private readonly double[][] _directions;
    private double _total;

    public ComponentOutputs(CovarianceSolution fit)
        : base(fit.Columns)
    {
        (_columns, _largestUnit, _inOneUnit, _parts) = (fit.Columns, fit.Units.Max(), new double[Root.Length], new(fit.Columns));
        _units = [.. fit.Units.SelectMany(unit => Enumerable.Repeat(unit / _largestUnit, _columns))];
        Decompose(fit.Fit.Factor);
        _directions = [.. Enumerable.Range(0, _columns).Select(component => _parts.Vector(component).ToArray())];
        Array.ForEach(_directions, v => TensorPrimitives.Multiply(v, Math.CopySign(1, TensorPrimitives.MaxMagnitude<double>(v)), v));
    }

    public static string[] Names(int columns)
    {
        int[] all = [.. Enumerable.Range(0, columns)];
        return
        [
            .. all.Select(component => Invariant.Text($"Variance({component})")),
            .. all.Select(component => Invariant.Text($"Share({component})")),
            .. all.SelectMany(component => all.Select(column => Invariant.Text($"Loading({component}, {column})"))),
        ];
    }

    public override void Load()
    {
        Decompose(Root);
        _total = 0;
        for (int component = 0; component < _columns; component++)
        {
            _total += _parts.Value(component);
            if (Reductions.Dot(_parts.Vector(component), _directions[component]) < 0)
            {
                _parts.Reverse(component);
            }
        }
    }

    public override double Value(int output) =>
        Math.DivRem(output, _columns) switch
        {
            (0, var component) => _parts.Value(component) * _largestUnit * _largestUnit,
            (1, var component) => _parts.Value(component) / _total,
            var (row, column) => _parts.Vector(row - 2)[column],
        };

    public override void Gradient(int output, Span<double> byShift, Span<double> byRoot)
    {
        (int row, int place) = Math.DivRem(output, _columns);
        for (int k = 0; k < _columns; k++)
        {
            if (row == 0 && k == place)
            {
                AddProduct(k, k, 2 * _largestUnit * _largestUnit, byRoot);
            }
            else if (row == 1)
            {
                AddProduct(k, k, 2 * ((k == place ? 1 : 0) - Value(output)) / _total, byRoot);
            }
            else if (row >= 2 && k != row - 2)
            {
                double turn = _parts.Vector(k)[place] / (_parts.Value(row - 2) - _parts.Value(k));
                AddProduct(k, row - 2, turn, byRoot);
                AddProduct(row - 2, k, turn, byRoot);
            }
        }

        TensorPrimitives.Multiply(byRoot, _units, byRoot);
    }

    private void Decompose(double[] root)
    {
        TensorPrimitives.Multiply(root, _units, _inOneUnit);
        _parts.Decompose(_inOneUnit);
    }

    /// <summary>Adds a multiple of v_left y_right'.</summary>
    private void AddProduct(int left, int right, double factor, Span<double> matrix)
    {
        for (int i = 0; i < _columns; i++)
        {
            Span<double> row = matrix.Slice(i * _columns, _columns);
            TensorPrimitives.MultiplyAdd(_parts.Image(right), factor * _parts.Vector(left)[i], row, row);
        }
    }
}
