using System.Runtime.CompilerServices;
using StatGen.CompilerServices;

namespace StatGen;

/// <summary>The batches of one <see cref="PartPlan"/>, and the means to add a slice of windows to them.</summary>
internal sealed class PartSums
{
    /// <summary>Kernels are evaluated at so many windows at a time, which stay in the cache.</summary>
    public const int Slice = 1024;

    private readonly PartPlan _plan;
    private readonly Series _held;
    private readonly int _stride;
    private Room? _room;

    /// <param name="plan">What to sum.</param>
    /// <param name="stream">The plan of the whole.</param>
    /// <param name="held">The buffer that new rows come in.</param>
    /// <param name="values">Those of all the stream's ranked kernels.</param>
    public PartSums(PartPlan plan, StreamPlan stream, Series held, ValueBatches[] values)
    {
        (_plan, _held, _stride) = (plan, held, stream.Statistic.Stride);
        Moments = [.. plan.Scopes.Select(scope => new MomentBatches(scope.Terms, stream.MostBatches))];
        Values = [.. plan.Scopes.Select(scope => Array.ConvertAll(scope.Histograms, each => values[each.Number]))];
    }

    public PartPlan Plan => _plan;

    /// <summary>By scope.</summary>
    public MomentBatches[] Moments { get; }

    /// <summary>By scope, and by the place among its ranked kernels.</summary>
    public ValueBatches[][] Values { get; }

    /// <summary>Its whole windows in so many rows.</summary>
    public int WindowsIn(int rows) => rows < _plan.Shape.Dimension ? 0 : ((rows - _plan.Shape.Dimension) / _stride) + 1;

    /// <summary>Runs the user's kernels on some of the held windows. If one throws, no sum has changed.</summary>
    public void Evaluate(int first, int count)
    {
        _room ??= new(_plan, new(_held, _plan.Shape.Dimension, _stride));
        _plan.CheckCaptures(_room.Key);
        Resample windows = _room.Windows;
        (windows.Starts[0], windows.Lengths[0], windows.Size) = (first, count, count);
        windows.Invalidate();
        for (int kernel = 0; kernel < _room.Kernels.Length; kernel++)
        {
            _plan.Kernels[kernel].Fill(windows, _room.Kernels[kernel]);
        }
    }

    /// <summary>Adds the windows that were last evaluated to the last batch.</summary>
    public void Add()
    {
        Room room = _room!;
        foreach (Scope scope in _plan.Scopes)
        {
            int count = room.Sizes[scope.Number] = scope.Parent is null ? room.Windows.Size : Select(scope, room);
            for (int place = 0; place < scope.Ranked.Length; place++)
            {
                if (scope.Histograms[place].IsFirst)
                {
                    Values[scope.Number][place].Add(ValuesIn(scope, scope.Ranked[place], room.Gathered[0]));
                }
            }

            for (int place = 0; place < scope.Terms.Kernels.Length; place++)
            {
                double[] distances = room.Gathered[place];
                Moments[scope.Number].Centre(place, ValuesIn(scope, scope.Terms.Kernels[place], distances), distances);
            }

            Moments[scope.Number].Add(room.Gathered, count, room.Products);
        }
    }

    /// <summary>Finds the members of a subset among those of its parent, and returns their number.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int Select(Scope subset, Room room)
    {
        (int[] members, double[] passes, int count) = (room.Members[subset.Number], room.Kernels[subset.Condition], 0);
        foreach (int window in room.Members[subset.Parent!.Number].AsSpan(0, room.Sizes[subset.Parent.Number]))
        {
            members[count] = window;
            count += passes[window] != 0 ? 1 : 0;
        }

        return count;
    }

    /// <summary>A kernel's values at the windows of a scope. Those of a subset are gathered into the target.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private ReadOnlySpan<double> ValuesIn(Scope scope, int kernel, double[] target)
    {
        (double[] values, int[] members, int count) = (_room!.Kernels[kernel], _room.Members[scope.Number], _room.Sizes[scope.Number]);
        if (scope.Parent is null)
        {
            return values.AsSpan(0, count);
        }

        for (int i = 0; i < count; i++)
        {
            target[i] = values[members[i]];
        }

        return target.AsSpan(0, count);
    }

    /// <summary>The buffers for one slice.</summary>
    private sealed class Room(PartPlan plan, WindowSet held)
    {
        public KernelKey Key { get; } = new();

        public Resample Windows { get; } = new(held, RunLayout.UnevenRuns(Slice, Slice, 1, Slice));

        public double[][] Kernels { get; } = Buffers(plan.Kernels.Count);

        public double[][] Gathered { get; } = Buffers(plan.Scopes.Max(scope => Math.Max(1, scope.Terms.Kernels.Length)));

        public double[][] Products { get; } = Buffers(plan.Scopes.Max(scope => scope.Terms.Terms.Max(term => term.Length)));

        /// <summary>For each scope, the places of its windows in the slice.</summary>
        public int[][] Members { get; } = [.. plan.Scopes.Select(_ => Enumerable.Range(0, Slice).ToArray())];

        public int[] Sizes { get; } = new int[plan.Scopes.Count];

        private static double[][] Buffers(int count) => [.. Enumerable.Range(0, count).Select(_ => new double[Slice])];
    }
}
