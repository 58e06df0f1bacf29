using System.Numerics;
using System.Runtime.CompilerServices;
using StatGen.CompilerServices;

namespace StatGen;

/// <summary>What one call of <see cref="Empirical.Ranks"/> gave: a rank for each window, kept at the row where it starts.</summary>
internal sealed class Ranking
{
    private readonly WindowSet _windows;
    private readonly double[] _data;
    private readonly double[] _byRow;

    /// <summary>The same array, where a window starts at every row.</summary>
    private readonly double[] _byWindow;

    public Ranking(WindowSet windows)
    {
        (_windows, _data) = (windows, windows.Series.Values);
        _byWindow = new double[windows.Count];
        _byRow = windows is { Stride: 1, Choice: null } ? _byWindow : new double[windows.Series.Rows];
        Kernel = At;
    }

    /// <summary>Made once, so that a replicate allocates no delegate.</summary>
    public Kernel Kernel { get; }

    public double this[int window] => _byWindow[window];

    public void Take(ValueOrder order, WindowMasses masses)
    {
        masses.Rank(order, _byWindow);
        Publish();
    }

    /// <summary>Moves the ranks as they would move if a window of this rank took a further share of the weight.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Contaminate(double rank, double share)
    {
        // A kernel such as a normal score needs ranks that stay between 0 and 1, also where the share is negative.
        const double MostOfTheWay = 0.9;
        foreach (ref double own in _byWindow.AsSpan())
        {
            // Arithmetic stands in for branches, which would be guessed wrongly for half of the windows.
            double step = 0.5 * ((own > rank ? 1 : 0) + (own >= rank ? 1 : 0));
            double room = MostOfTheWay * double.MinNative(own, 1 - own);
            own += double.MaxNative(-room, double.MinNative(share * (step - own), room));
        }

        Publish();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double At(Window x) => _byRow[x.RowIn(_data)];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector<double> At(WindowVector x) => new(_byRow, x.First.RowIn(_data));

    private void Publish()
    {
        for (int window = 0; _byRow != _byWindow && window < _byWindow.Length; window++)
        {
            _byRow[_windows.PlaceOf(window)] = _byWindow[window];
        }
    }
}
