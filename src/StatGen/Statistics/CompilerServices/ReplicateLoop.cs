using System.ComponentModel;
using System.Runtime.CompilerServices;

namespace StatGen.CompilerServices;

/// <summary>One worker's way through its replicates. Each step files the last result and draws the next resample.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class ReplicateLoop
{
    private readonly Sampler _sampler;
    private readonly long _seed;
    private readonly double[][] _outputs;
    private readonly int _origin;
    private readonly double[] _result;
    private readonly CancellationToken _cancellation;
    private int _first;
    private int _next;
    private int _end;

    /// <summary>The value of replicate i goes to outputs[j][i - origin].</summary>
    internal ReplicateLoop(Sampler sampler, Evaluator evaluator, long seed, double[][] outputs, int origin, CancellationToken cancellation)
    {
        (_sampler, Evaluator, _seed, _outputs, _origin, _cancellation) = (sampler, evaluator, seed, outputs, origin, cancellation);
        _result = new double[outputs.Length];
    }

    /// <summary>The resample, for a statistic that takes an <see cref="Empirical"/>.</summary>
    public Empirical Windows => ((EmpiricalEvaluator)Evaluator).Windows;

    /// <summary>The resample, for a statistic that takes a span.</summary>
    public Span<double> Values => ((SpanEvaluator)Evaluator).Values;

    /// <summary>Where the replicate's outputs go. It starts at 0.</summary>
    public Span<double> Result => _result;

    internal Evaluator Evaluator { get; }

    /// <summary>The number of the replicate in hand.</summary>
    internal int Current => _next - 1;

    /// <summary>Draws the next replicate; false when there is none left.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool MoveNext()
    {
        if (_next > _first)
        {
            for (int output = 0; output < _result.Length; output++)
            {
                _outputs[output][_next - 1 - _origin] = double.IsFinite(_result[output]) ? _result[output] : double.NaN;
                _result[output] = 0;
            }
        }

        if (_next == _end)
        {
            _first = _next;
            return false;
        }

        _cancellation.ThrowIfCancellationRequested();
        var stream = new RandomStream(_seed, _next);
        _sampler.Draw(_next++, ref stream);
        _sampler.Resample.Invalidate();
        Evaluator.Load();
        return true;
    }

    /// <summary>Sets the replicates that the next steps will draw.</summary>
    internal void Begin(int first, int count) => (_first, _next, _end) = (first, first, first + count);
}
