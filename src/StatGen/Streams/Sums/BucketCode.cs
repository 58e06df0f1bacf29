using System.Buffers.Binary;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace StatGen;

/// <summary>
/// Reads or writes a bag of values as bytes. Two bags are joined by putting one after the other. The two lowest bits of an entry say what
/// it is: one value, as its fine bucket in four bytes, or else the count of a coarse bucket so many steps above that of the entry before.
/// Steps and counts take seven bits to a byte.
/// </summary>
/// <param name="bytes">The bag, or the room for it.</param>
/// <param name="shift">The bits of a fine bucket that a coarse one drops.</param>
internal ref struct BucketCode(Span<byte> bytes, int shift)
{
    /// <summary>One value.</summary>
    public const uint OneValue = 3;

    /// <summary>A step of 1, and this count.</summary>
    private const uint NextBucket = 0;

    /// <summary>This step, and a count of 1.</summary>
    private const uint LoneValue = 1;

    /// <summary>This step. The count follows.</summary>
    private const uint StepAndCount = 2;

    /// <summary>A smaller step or count fits in one byte with its kind.</summary>
    private const int OneByte = 32;

    private readonly Span<byte> _bytes = bytes;
    private int _coarse;

    public readonly int Shift => shift;

    /// <summary>The bytes read or written so far.</summary>
    public int Length { get; private set; }

    public readonly bool IsAtAValue => Length < _bytes.Length && (_bytes[Length] & OneValue) == OneValue;

    /// <summary>Most single values that come next, as they are stored. It moves past them.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<uint> ReadValues()
    {
        ReadOnlySpan<uint> words = MemoryMarshal.Cast<byte, uint>(_bytes[Length..]);
        (int count, Vector128<uint> marks) = (0, Vector128.Create(OneValue));
        while (BitConverter.IsLittleEndian && count + 4 <= words.Length && (Vector128.Create(words[count..]) & marks) == marks)
        {
            count += 4;
        }

        if (count > 0)
        {
            (_coarse, Length) = ((int)(words[count - 1] >> 2) >> shift, Length + (sizeof(uint) * count));
        }

        return words[..count];
    }

    /// <summary>The next entry, with the lowest fine bucket for a coarse one; false at the end.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryRead(out int fine, out long count)
    {
        (fine, count) = (0, 1);
        if (Length == _bytes.Length)
        {
            return false;
        }

        uint kind = _bytes[Length] & 3u;
        if (kind == OneValue)
        {
            fine = (int)(BinaryPrimitives.ReadUInt32LittleEndian(_bytes[Length..]) >> 2);
            (_coarse, Length) = (fine >> shift, Length + sizeof(uint));
            return true;
        }

        long number = ReadNumber() >> 2;
        _coarse += kind == NextBucket ? 1 : (int)number;
        count = kind == NextBucket ? number : count;
        count = kind == StepAndCount ? ReadNumber() : count;
        fine = _coarse << shift;
        return true;
    }

    /// <summary>Buckets must rise. The bytes are then never more than those of any bag with the same counts.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Write(int coarse, long count)
    {
        if (Length == 0)
        {
            BinaryPrimitives.WriteUInt32LittleEndian(_bytes, ((uint)coarse << (shift + 2)) | OneValue);
            (_coarse, Length, count) = (coarse, sizeof(uint), count - 1);
        }

        long step = coarse - _coarse;
        _coarse = coarse;
        if ((step | count) < OneByte && count > 0 && Length + 2 <= _bytes.Length)
        {
            // The same as below with no branch, since which case comes next is a matter of chance.
            (long isNext, long isLone) = (step == 1 ? 1 : 0, count == 1 ? 1 : 0);
            long ofStep = (step << 2) | (StepAndCount - isLone);
            _bytes[Length] = (byte)(ofStep + (isNext * ((count << 2) - ofStep)));
            _bytes[Length + 1] = (byte)count;
            Length += 2 - (int)(isNext | isLone);
        }
        else if (step == 1)
        {
            WriteNumber((count << 2) | NextBucket);
        }
        else if (count == 1)
        {
            WriteNumber((step << 2) | LoneValue);
        }
        else if (count > 1)
        {
            WriteNumber((step << 2) | StepAndCount);
            WriteNumber(count);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private long ReadNumber()
    {
        (long number, int place) = (0, 0);
        byte next;
        do
        {
            next = _bytes[Length++];
            (number, place) = (number | ((long)(next & 127) << place), place + 7);
        } while (next > 127);

        return number;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void WriteNumber(long number)
    {
        for (; number > 127; number >>= 7)
        {
            _bytes[Length++] = (byte)(number | 128);
        }

        _bytes[Length++] = (byte)number;
    }
}
