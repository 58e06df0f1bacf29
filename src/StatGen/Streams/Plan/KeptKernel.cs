using StatGen.CompilerServices;

namespace StatGen;

/// <summary>A fixed kernel, kept to be evaluated on rows that are still to come.</summary>
internal abstract class KeptKernel
{
    /// <summary>Its values at the windows of a resample of one run.</summary>
    public abstract void Fill(Resample windows, Span<double> values);

    /// <summary>Starts a key anew with this kernel's own. It is empty where the generator could write none.</summary>
    public abstract ReadOnlySpan<long> KeyIn(KernelKey key);

    /// <summary>Whether the key tells it from all other kernels.</summary>
    public bool HasKey { get; private protected init; } = true;

    /// <summary>For rows that the user never gave. False where it refuses them.</summary>
    public bool TryFill(WindowSet rows, Span<double> values)
    {
        try
        {
            Fill(Resample.Whole(rows), values);
            return true;
        }
        catch (Exception exception) when (Cancellation.IsRefusal(exception))
        {
            return false;
        }
    }
}

internal sealed class KeptKernel<T> : KeptKernel
    where T : struct, IKernel
{
    private readonly T _kernel;

    public KeptKernel(T kernel)
    {
        _kernel = kernel;
        try
        {
            kernel.WriteKey(new());
        }
        catch (NotSupportedException)
        {
            HasKey = false;
        }
    }

    public override void Fill(Resample windows, Span<double> values)
    {
        if (T.HasVectors && KernelLoops.SuitVectors(windows.Windows))
        {
            KernelLoops.FillAtAnEnd(windows.Windows, _kernel, windows.Starts[0], values[..windows.Size]);
        }
        else
        {
            KernelLoops.FillOneByOne(windows, _kernel, values);
        }
    }

    public override ReadOnlySpan<long> KeyIn(KernelKey key)
    {
        key.Begin(0);
        if (HasKey)
        {
            key.AddKernel(_kernel);
        }

        return key.Words;
    }
}

/// <summary>A window's first row in one column.</summary>
internal sealed class KeptColumn(int column) : KeptKernel
{
    public override void Fill(Resample windows, Span<double> values)
    {
        int stride = windows.Windows.Stride;
        ReadOnlySpan<double> rows = windows.Windows.Series.Column(column)[(windows.Starts[0] * stride)..];
        if (stride == 1)
        {
            rows[..windows.Size].CopyTo(values);
            return;
        }

        for (int window = 0; window < windows.Size; window++)
        {
            values[window] = rows[window * stride];
        }
    }

    public override ReadOnlySpan<long> KeyIn(KernelKey key)
    {
        key.Begin(column);
        return key.Words;
    }
}
