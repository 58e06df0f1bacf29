using System.Buffers.Binary;
using System.Runtime.CompilerServices;

namespace StatGen;

/// <summary>
/// The values of one kernel in each batch, as bags of <see cref="BucketCode"/> that lie end to end in one array. New values go in one by
/// one with their fine buckets. Once the array has been full, they are counted by coarse buckets, which takes far less room.
/// </summary>
/// <param name="mostBatches">The plan's.</param>
/// <param name="budget">The bytes that it may take.</param>
internal sealed class ValueBatches(int mostBatches, int budget) : IBatchStore
{
    /// <summary>Once it is coarse, it counts after so many new bytes, which are then still in the cache.</summary>
    private const int FreshBytes = 1 << 21;

    /// <summary>Room past the budget for the addition that fills it.</summary>
    private const int Slack = 1 << 18;

    private const double CrowdedShare = 0.9;

    private readonly int[] _starts = new int[mostBatches + 1];
    private byte[] _bytes = [];
    private int _budget = budget;

    /// <summary>The bytes in use after the last count.</summary>
    private int _afterCount;

    /// <summary>So many of the first batches have not changed since they were counted.</summary>
    private int _counted;

    private ulong _lowest = ulong.MaxValue;
    private ulong _highest;

    public int Batches { get; private set; }

    public bool IsCoarse { get; private set; }

    /// <summary>Whether all values are whole numbers, so that a narrow bucket holds only one of them.</summary>
    public bool AreWhole { get; private set; } = true;

    /// <summary>Exact. One of them is NaN if any value was.</summary>
    public (double Lowest, double Highest) Range => (Buckets.ValueOf(_lowest), Buckets.ValueOf(_highest));

    /// <summary>Whether it should be counted before it takes any more.</summary>
    public bool IsDue => Used >= (IsCoarse ? Math.Min(_budget, _afterCount + FreshBytes) : _budget);

    /// <summary>Whether counting has left too little room.</summary>
    public bool IsCrowded => Used > CrowdedShare * _budget;

    public Span<byte> All => _bytes.AsSpan(0, Used);

    private int Used
    {
        get => _starts[Batches];
        set => _starts[Batches] = value;
    }

    public Span<byte> Bag(int batch) => _bytes.AsSpan(_starts[batch].._starts[batch + 1]);

    public void Open() => _starts[Batches + 1] = _starts[Batches++];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(ReadOnlySpan<double> values)
    {
        Span<byte> room = Extend(sizeof(uint) * values.Length);
        (ulong lowest, ulong highest) = (_lowest, _highest);
        for (int i = 0; i < values.Length; i++)
        {
            ulong order = Buckets.OrderOf(values[i]);
            (lowest, highest) = (Math.Min(lowest, order), Math.Max(highest, order));
            BinaryPrimitives.WriteUInt32LittleEndian(room[(sizeof(uint) * i)..], (uint)(order >> 32) | BucketCode.OneValue);
        }

        (_lowest, _highest) = (lowest, highest);
        for (int i = 0; AreWhole && i < values.Length; i++)
        {
            AreWhole = values[i] == Math.Floor(values[i]);
        }
    }

    /// <summary>Writes each batch that has changed as its counts, in place.</summary>
    public void Count(BucketCounter counter)
    {
        int written = _starts[_counted];
        for (int batch = _counted; batch < Batches; batch++)
        {
            counter.Add(Bag(batch));
            _starts[batch] = written;
            written += counter.Drain(_bytes.AsSpan(written.._starts[batch + 1]));
        }

        (Used, _afterCount, _counted, IsCoarse) = (written, written, Batches - 1, true);
    }

    /// <summary>For values so widely spread that even a few batches do not fit.</summary>
    public void Enlarge() => _budget = checked(2 * _budget);

    public void Regroup(ReadOnlySpan<int> ends)
    {
        for (int joined = 0; joined < ends.Length; joined++)
        {
            _starts[joined + 1] = _starts[ends[joined]];
        }

        (Batches, _counted) = (ends.Length, 0);
    }

    public void Take(IBatchStore twin, int batch)
    {
        var other = (ValueBatches)twin;
        other.Bag(batch).CopyTo(Extend(other.Bag(batch).Length));
        (_lowest, _highest) = (Math.Min(_lowest, other._lowest), Math.Max(_highest, other._highest));
        (IsCoarse, AreWhole) = (IsCoarse || other.IsCoarse, AreWhole && other.AreWhole);
    }

    public void CopyFrom(IBatchStore twin, int room)
    {
        var other = (ValueBatches)twin;
        _bytes = GC.AllocateUninitializedArray<byte>(other.Used + (sizeof(uint) * room));
        other.All.CopyTo(_bytes);
        other._starts.CopyTo(_starts, 0);
        (Batches, _budget, _afterCount, _counted) = (other.Batches, other._budget, other._afterCount, other._counted);
        (_lowest, _highest, IsCoarse, AreWhole) = (other._lowest, other._highest, other.IsCoarse, other.AreWhole);
    }

    public void Write(BinaryWriter writer)
    {
        writer.Write(IsCoarse);
        writer.Write(AreWhole);
        writer.Write(_lowest);
        writer.Write(_highest);
        writer.Write(_budget);
        writer.Write(_afterCount);
        Array.ForEach(_starts[1..(Batches + 1)], writer.Write);
        writer.Write(All);
    }

    public void Read(BinaryReader reader, int batches)
    {
        (IsCoarse, AreWhole, _lowest, _highest) = (reader.ReadBoolean(), reader.ReadBoolean(), reader.ReadUInt64(), reader.ReadUInt64());
        (_budget, _afterCount) = (reader.ReadInt32(1, Array.MaxLength - Slack), reader.ReadInt32());
        for (Batches = 0; Batches < batches; Batches++)
        {
            _starts[Batches + 1] = reader.ReadInt32(Used, (int)reader.BaseStream.Length);
        }

        reader.BaseStream.ReadExactly(_bytes = new byte[Used]);
    }

    /// <summary>The whole budget is taken at once, so that adding never allocates again. Unwritten pages cost no memory.</summary>
    private Span<byte> Extend(int length)
    {
        if (Used + length > _bytes.Length)
        {
            byte[] larger = GC.AllocateUninitializedArray<byte>(Math.Max(_budget, Used + length) + Slack);
            All.CopyTo(larger);
            _bytes = larger;
        }

        Used += length;
        return _bytes.AsSpan(Used - length, length);
    }
}
