using System.Runtime.CompilerServices;
using StatGen.CompilerServices;

namespace StatGen;

// The calls that bring their kernels with them. For a verb of one kernel, the second is the same again and is not used.
internal sealed partial class VerbEngine
{
    private readonly KernelKey _key = new();
    private readonly KeyedCalls _keys = columns.Keys;
    private double[]? _atEveryWindow;
    private int _expectedKey;

    /// <summary>Set for the run on the data that finds the keys.</summary>
    public KeyRecorder? Recorder { get; init; }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double ByKey<TFirst, TSecond>(Verb verb, double p, TFirst first, TSecond second)
        where TFirst : struct, IKernel
        where TSecond : struct, IKernel
    {
        _key.OfCall(verb, first, second);
        if (Recorder is not null || _keys.IsEmpty)
        {
            Recorder?.Record(_key, verb, first, second);
            return Loop(verb, p, first, second);
        }

        int position = _keys.Find(_key.Words, ref _expectedKey);
        if (position != None && _key.Coefficients.IsEmpty)
        {
            return FromTable(position, p);
        }

        if (
            position == None
            || totals is null
            || !totals.TryMoments(position, _key.Coefficients, out Moments moments)
            || MayBeConstant(first, moments.MeanA)
        )
        {
            return Loop(verb, p, first, second);
        }

        if (Observer?.NeedsValues != true)
        {
            return Observer is null ? moments.Value : Observer.OnTableMoments(position, moments);
        }

        Fill(verb, first, second);
        return Observer.OnMoments(position, moments, Buffer(0), Buffer(verb.TakesTwoKernels() ? 1 : 0));
    }

    public double Loop<TFirst, TSecond>(Verb verb, double p, TFirst first, TSecond second)
        where TFirst : struct, IKernel
        where TSecond : struct, IKernel
    {
        if (TryRecall(verb, p, out double known))
        {
            return known;
        }

        Fill(verb, first, second);
        return Reduce(verb, p);
    }

    /// <summary>The column that the run on the data made for a kernel; <see cref="None"/> where it made none.</summary>
    private int ColumnOf<T>(T kernel, bool isFixed, KernelUse use)
        where T : struct, IKernel
    {
        if (!isFixed)
        {
            return None;
        }

        _key.Begin((long)use);
        _key.AddKernel(kernel);
        return Recorder?.RecordColumn(_key, use, kernel) ?? FindKey();
    }

    private int FindKey() => _keys.IsEmpty ? None : _keys.Find(_key.Words, ref Root._expectedKey);

    /// <summary>A kernel's value at each place, from its column if it has one.</summary>
    private ReadOnlySpan<double> ValuesOf<T>(T kernel, int column)
        where T : struct, IKernel
    {
        if (column != None)
        {
            return Drawn(column, 0);
        }

        Fill(kernel, Buffer(0));
        return Buffer(0);
    }

    /// <summary>
    /// A polynomial can be constant where its fixed kernels are not, as a square is on 1 and -1, and the method as written then gets
    /// its mean exactly. Its first value is that mean.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool MayBeConstant<T>(T kernel, double mean)
        where T : struct, IKernel
    {
        const double Rounding = 1e-10;
        return Math.Abs(kernel.At(new WindowReader(resample.Windows)[resample.FirstWindow]) - mean) <= Rounding * Math.Abs(mean);
    }

    /// <summary>Each kernel has a loop of its own, which keeps the order of the verb as written, in case a kernel has effects.</summary>
    private void Fill<TFirst, TSecond>(Verb verb, TFirst first, TSecond second)
        where TFirst : struct, IKernel
        where TSecond : struct, IKernel
    {
        Fill(first, Buffer(0));
        if (verb.TakesTwoKernels())
        {
            Fill(second, Buffer(1));
        }
    }

    private void Fill<T>(T kernel, Span<double> values)
        where T : struct, IKernel
    {
        WindowSet windows = resample.Windows;
        if (!T.HasVectors || !KernelLoops.SuitVectors(windows))
        {
            KernelLoops.FillOneByOne(resample, kernel, values);
        }
        else if (resample.IsWhole)
        {
            KernelLoops.FillAtAnEnd(windows, kernel, 0, values);
        }
        else if (resample.HasShortRuns && 2L * resample.Size >= windows.Count)
        {
            // Short runs would leave most lanes unused.
            KernelLoops.FillAtAnEnd(windows, kernel, 0, _atEveryWindow ??= new double[windows.Count]);
            resample.Gather(_atEveryWindow, values);
        }
        else
        {
            KernelLoops.FillByVectors(resample, kernel, values);
        }
    }
}
