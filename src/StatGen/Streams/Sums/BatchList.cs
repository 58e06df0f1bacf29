namespace StatGen;

/// <summary>
/// The batches of a stream. Each but the last holds at least the target number of windows. When they run out, or their values take too much
/// room, the target doubles and neighbours are joined.
/// </summary>
internal sealed class BatchList
{
    /// <summary>The bytes for the values of all ranked kernels, and the least for each.</summary>
    private const int Budget = 24 << 20;
    private const int LeastBudget = 6 << 20;

    /// <summary>Values get more room before the batches are fewer than half of this.</summary>
    private const int LeastToHalve = 128;

    private readonly long[] _sizes;
    private readonly int[] _ends;
    private readonly IBatchStore[] _stores;
    private readonly ValueBatches[] _values;
    private long _target;

    public BatchList(StreamPlan plan, Series held)
    {
        int budget = Math.Max(LeastBudget, Budget / Math.Max(1, plan.Histograms));
        (_sizes, _ends, _target) = (new long[plan.MostBatches], new int[plan.MostBatches], plan.HeldWindows / plan.MostBatches);
        var counter = new Once<BucketCounter>(() => new());
        _values = [.. Enumerable.Range(0, plan.Histograms).Select(_ => new ValueBatches(plan.MostBatches, budget, counter))];
        Parts = [.. plan.Parts.Select(part => new PartSums(part, plan, held, _values))];
        _stores = [.. Parts.SelectMany(part => part.Moments), .. _values];
    }

    public PartSums[] Parts { get; }

    public int Count { get; private set; }

    /// <summary>The windows in each.</summary>
    public ReadOnlySpan<long> Sizes => _sizes.AsSpan(0, Count);

    /// <summary>Sums the held windows from one place on, as far as one slice and one batch go, and returns how many that was.</summary>
    public int AddSlice(int first, int end)
    {
        MakeRoom();
        long lacking = Count > 0 && _sizes[Count - 1] < _target ? _target - _sizes[Count - 1] : _target;
        int count = (int)Math.Min(Math.Min(end - first, PartSums.Slice), lacking);
        foreach (PartSums part in Parts)
        {
            part.Evaluate(first, count);
        }

        Grow(count);
        foreach (PartSums part in Parts)
        {
            part.Add();
        }

        return count;
    }

    /// <summary>Adds the batches of a stream that came straight after.</summary>
    public void Append(BatchList later)
    {
        Regroup(Math.Max(_target, later._target));
        for (int batch = 0; batch < later.Count; batch++)
        {
            MakeRoom();
            Grow(later._sizes[batch]);
            for (int store = 0; store < _stores.Length; store++)
            {
                _stores[store].Take(later._stores[store], batch);
            }
        }
    }

    /// <summary>Joins a last batch of under half the target to the one before, since its means would be much noisier than theirs.</summary>
    public void EvenOut()
    {
        if (Count > 1 && 2 * _sizes[Count - 1] < _target)
        {
            _sizes[Count - 2] += _sizes[Count - 1];
            int[] ends = [.. Enumerable.Range(1, Count - 2), Count];
            Array.ForEach(_stores, store => store.Regroup(ends));
            Count--;
        }
    }

    /// <summary>Becomes a copy of another of the same plan, with room for so many more windows.</summary>
    public void CopyFrom(BatchList other, int room)
    {
        other._sizes.CopyTo(_sizes, 0);
        (Count, _target) = (other.Count, other._target);
        for (int store = 0; store < _stores.Length; store++)
        {
            _stores[store].CopyFrom(other._stores[store], room);
        }
    }

    public void Write(BinaryWriter writer)
    {
        writer.Write(_target);
        writer.Write(Count);
        Array.ForEach(_sizes[..Count], writer.Write);
        Array.ForEach(Count == 0 ? [] : _stores, store => store.Write(writer));
    }

    public void Read(BinaryReader reader)
    {
        (_target, Count) = (Math.Max(1, reader.ReadInt64()), reader.ReadInt32(0, _sizes.Length));
        for (int batch = 0; batch < Count; batch++)
        {
            _sizes[batch] = reader.ReadInt64();
        }

        Array.ForEach(Count == 0 ? [] : _stores, store => store.Read(reader, Count));
    }

    /// <summary>Counts so many more windows in the last batch, or in a new one if that is full.</summary>
    private void Grow(long windows)
    {
        if (Count == 0 || _sizes[Count - 1] >= _target)
        {
            _sizes[Count++] = 0;
            foreach (IBatchStore store in _stores)
            {
                store.Open();
            }
        }

        _sizes[Count - 1] += windows;
    }

    private void MakeRoom()
    {
        while (Count == _sizes.Length && _sizes[^1] >= _target)
        {
            Regroup(2 * _target);
        }

        foreach (ValueBatches values in _values)
        {
            for (bool isDue = values.IsDue; isDue; isDue = values.IsCrowded && Relieve(values))
            {
                values.Count();
            }
        }
    }

    /// <summary>Returns whether the values must be counted again.</summary>
    private bool Relieve(ValueBatches crowded)
    {
        if (Count < LeastToHalve)
        {
            crowded.Enlarge();
            return false;
        }

        Regroup(2 * _target);
        return true;
    }

    private void Regroup(long target)
    {
        (_target, int joined) = (target, 0);
        for (int batch = 0; batch < Count; batch++)
        {
            bool joins = joined > 0 && _sizes[joined - 1] < target;
            joined += joins ? 0 : 1;
            (_sizes[joined - 1], _ends[joined - 1]) = (_sizes[batch] + (joins ? _sizes[joined - 1] : 0), batch + 1);
        }

        foreach (IBatchStore store in joined == Count ? [] : _stores)
        {
            store.Regroup(_ends.AsSpan(0, joined));
        }

        Count = joined;
    }
}
