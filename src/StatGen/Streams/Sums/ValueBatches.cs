using System.Buffers.Binary;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace StatGen;

/// <summary>
/// The values of one kernel in each batch, as bags of <see cref="BucketCode"/> that lie end to end in one array. New values go in one by
/// one with their fine buckets. Once the array has been full, they are counted, by buckets as coarse as their range calls for.
/// </summary>
/// <param name="mostBatches">The plan's.</param>
/// <param name="budget">The bytes that it may take.</param>
/// <param name="counter">One that the stream shares among all its kernels.</param>
internal sealed class ValueBatches(int mostBatches, int budget, Once<BucketCounter> counter) : IBatchStore
{
    /// <summary>Once it has counted, it does so again after so many new bytes, which are then still in the cache.</summary>
    private const int FreshBytes = 1 << 21;

    /// <summary>Room past the budget for the addition that fills it.</summary>
    private const int Slack = 1 << 18;

    private const double CrowdedShare = 0.9;

    /// <summary>Buckets get coarser, as far as they may, until the range of the values spans no more than this.</summary>
    private const int AmpleBuckets = 1 << 14;

    private readonly int[] _starts = new int[mostBatches + 1];
    private byte[] _bytes = [];
    private int _budget = budget;

    /// <summary>The bytes in use after the last count.</summary>
    private int _afterCount;

    /// <summary>So many of the first batches have been neither added to nor joined since they were counted.</summary>
    private int _counted;

    private ulong _lowest = ulong.MaxValue;
    private ulong _highest;

    public int Batches { get; private set; }

    /// <summary>False while every entry is a single value.</summary>
    public bool HasCounts { get; private set; }

    /// <summary>That of the buckets which it counts by.</summary>
    public int Shift { get; private set; }

    /// <summary>Whether all values are whole numbers, so that a narrow bucket holds only one of them.</summary>
    public bool AreWhole { get; private set; } = true;

    /// <summary>Exact. One of them is NaN if any value was.</summary>
    public (double Lowest, double Highest) Range => (Buckets.ValueOf(_lowest), Buckets.ValueOf(_highest));

    /// <summary>Whether it should be counted before it takes any more.</summary>
    public bool IsDue => Used >= (HasCounts ? Math.Min(_budget, _afterCount + FreshBytes) : _budget);

    /// <summary>Whether counting has left too little room.</summary>
    public bool IsCrowded => Used > CrowdedShare * _budget;

    private Span<byte> All => _bytes.AsSpan(0, Used);

    private int LowestBucket => (int)(_lowest >> (Buckets.FineShift + Shift));

    private int Used
    {
        get => _starts[Batches];
        set => _starts[Batches] = value;
    }

    public BucketCode Bag(int batch) => new(BytesOf(batch), Shift);

    /// <summary>The values of all batches as one bag whose buckets rise.</summary>
    public BucketCode Sorted()
    {
        if (HasCounts)
        {
            Count();
        }

        byte[] all = [.. All];
        if (HasCounts)
        {
            return new(all.AsSpan(0, counter.Value.Count(new(all, Shift), new(all, Shift), LowestBucket)), Shift);
        }

        MemoryMarshal.Cast<byte, uint>(all.AsSpan()).Sort();
        return new(all, Shift);
    }

    public void Open() => _starts[Batches + 1] = _starts[Batches++];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(ReadOnlySpan<double> values)
    {
        Span<byte> room = Extend(sizeof(uint) * values.Length);
        for (int i = AddByVectors(values, MemoryMarshal.Cast<byte, uint>(room)); i < values.Length; i++)
        {
            ulong order = Buckets.OrderOf(values[i]);
            (_lowest, _highest) = (Math.Min(_lowest, order), Math.Max(_highest, order));
            AreWhole &= values[i] == Math.Floor(values[i]);
            BinaryPrimitives.WriteUInt32LittleEndian(room[(sizeof(uint) * i)..], (uint)(order >> 32) | BucketCode.OneValue);
        }
    }

    /// <summary>Writes each batch that has new values as its counts, in place.</summary>
    public void Count()
    {
        int before = Shift;
        Shift = ShiftForRange();
        int first = Shift == before ? _counted : 0;
        int written = _starts[first];
        for (int batch = first; batch < Batches; batch++)
        {
            var bag = new BucketCode(BytesOf(batch), before);
            _starts[batch] = written;
            written += counter.Value.Count(bag, Bag(batch), LowestBucket);
        }

        (Used, _afterCount, _counted, HasCounts) = (written, written, Batches - 1, true);
    }

    /// <summary>For values so widely spread that even a few batches do not fit.</summary>
    public void Enlarge() => _budget = checked(2 * _budget);

    public void Regroup(ReadOnlySpan<int> ends)
    {
        int counted = 0;
        for (int joined = 0; joined < ends.Length; joined++)
        {
            counted += ends[joined] == joined + 1 && joined < _counted ? 1 : 0;
            _starts[joined + 1] = _starts[ends[joined]];
        }

        (Batches, _counted) = (ends.Length, counted);
    }

    public void Take(IBatchStore twin, int batch)
    {
        var other = (ValueBatches)twin;
        (_lowest, _highest, AreWhole) = (Math.Min(_lowest, other._lowest), Math.Max(_highest, other._highest), AreWhole && other.AreWhole);
        if (!other.HasCounts)
        {
            other.BytesOf(batch).CopyTo(Extend(other.BytesOf(batch).Length));
            return;
        }

        // The range now holds the other's, so its shift is no smaller than the other's.
        if (!HasCounts || ShiftForRange() > Shift)
        {
            Count();
        }

        int start = Used;
        Used = start + counter.Value.Count(other.Bag(batch), new(Extend(other.BytesOf(batch).Length), Shift), LowestBucket);
    }

    public void CopyFrom(IBatchStore twin, int room)
    {
        var other = (ValueBatches)twin;
        _bytes = GC.AllocateUninitializedArray<byte>(other.Used + (sizeof(uint) * room));
        other.All.CopyTo(_bytes);
        other._starts.CopyTo(_starts, 0);
        (Batches, _budget, _afterCount, _counted) = (other.Batches, other._budget, other._afterCount, other._counted);
        (_lowest, _highest, HasCounts, Shift, AreWhole) = (other._lowest, other._highest, other.HasCounts, other.Shift, other.AreWhole);
    }

    public void Write(BinaryWriter writer)
    {
        writer.Write(Shift);
        writer.Write(HasCounts);
        writer.Write(AreWhole);
        writer.Write(_lowest);
        writer.Write(_highest);
        writer.Write(_budget);
        writer.Write(_afterCount);
        writer.Write(_counted);
        Array.ForEach(_starts[1..(Batches + 1)], writer.Write);
        writer.Write(All);
    }

    public void Read(BinaryReader reader, int batches)
    {
        Shift = reader.ReadInt32(0, Buckets.MostShift);
        (HasCounts, AreWhole, _lowest, _highest) = (reader.ReadBoolean(), reader.ReadBoolean(), reader.ReadUInt64(), reader.ReadUInt64());
        (_budget, _afterCount, _counted) = (reader.ReadInt32(1, Array.MaxLength - Slack), reader.ReadInt32(), reader.ReadInt32(0, batches));
        for (Batches = 0; Batches < batches; Batches++)
        {
            _starts[Batches + 1] = reader.ReadInt32(Used, (int)reader.BaseStream.Length);
        }

        reader.BaseStream.ReadExactly(_bytes = new byte[Used]);
    }

    /// <summary>Does the work of <see cref="Add"/> for the first values, and returns their number.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int AddByVectors(ReadOnlySpan<double> values, Span<uint> entries)
    {
        (int i, int lanes) = (0, Vector<double>.Count);
        (Vector<ulong> lowest, Vector<ulong> highest, Vector<long> areWhole) = (new(_lowest), new(_highest), Vector<long>.AllBitsSet);
        for (; BitConverter.IsLittleEndian && i <= values.Length - (2 * lanes); i += 2 * lanes)
        {
            (Vector<double> a, Vector<double> b) = (new(values[i..]), new(values[(i + lanes)..]));
            (Vector<ulong> first, Vector<ulong> second) = (Buckets.OrderOf(a), Buckets.OrderOf(b));
            (lowest, highest) = (Vector.Min(lowest, Vector.Min(first, second)), Vector.Max(highest, Vector.Max(first, second)));
            areWhole &= Vector.Equals(a, Vector.Floor(a)) & Vector.Equals(b, Vector.Floor(b));
            (Vector.Narrow(first >> 32, second >> 32) | new Vector<uint>(BucketCode.OneValue)).CopyTo(entries[i..]);
        }

        for (int lane = 0; lane < lanes; lane++)
        {
            (_lowest, _highest, AreWhole) = (
                Math.Min(_lowest, lowest[lane]),
                Math.Max(_highest, highest[lane]),
                AreWhole && areWhole[lane] != 0
            );
        }

        return i;
    }

    private Span<byte> BytesOf(int batch) => _bytes.AsSpan(_starts[batch].._starts[batch + 1]);

    private int ShiftForRange()
    {
        int shift = Shift;
        while (shift < Buckets.MostShift && _highest > _lowest && (_highest - _lowest) >> (Buckets.FineShift + shift) > AmpleBuckets)
        {
            shift++;
        }

        return shift;
    }

    /// <summary>The whole budget is taken at once, so that adding never allocates again. Unwritten pages cost no memory.</summary>
    private Span<byte> Extend(int length)
    {
        if (Used + length > _bytes.Length)
        {
            byte[] larger = GC.AllocateUninitializedArray<byte>(Math.Max(_budget, Used + length) + Slack);
            All.CopyTo(larger);
            (_bytes, _) = (larger, counter.Value);
        }

        Used += length;
        return _bytes.AsSpan(Used - length, length);
    }
}
