using System.Buffers.Binary;
using System.Numerics;
using NodaTime;
using Stored = Parquet.Meta.Type;

namespace StatGen.Cli;

/// <summary>What the stored values of a Parquet column are, and how each is written with all its digits.</summary>
internal static class ParquetCells
{
    /// <summary>No decimal type has more digits than this.</summary>
    private const int MostDecimals = 76;

    /// <summary>The Julian day of 1 January 1970.</summary>
    private const int UnixDay = 2_440_588;

    public static (StatedColumn Column, Func<object, string> Text) Of(string name, ParquetType type, FrameColumn frame)
    {
        // The categories of a data frame are labels, even where they are numbers.
        var number = new StatedColumn(name, frame.IsCategorical ? null : CellKind.Number);
        var date = new StatedColumn(name, CellKind.Date);
        var label = new StatedColumn(name, CellKind.Text);
        DateTimeZone? zone = UnixTimeText.FindZone(frame.Zone);
        StatedColumn zoned = zone is null ? date with { Problem = $"has times in the unknown zone {Words.Quote(frame.Zone!)}" } : date;
        return type switch
        {
            { IsText: true } => (new(name, null), Plain),
            { Logical.UNKNOWN: not null } => (new(name, CellKind.Empty), Plain),
            { IsDate: true, Stored: Stored.INT32 } => (date, value => UnixTimeText.Day((int)value)),
            { TimestampUnit: { } unit, Stored: Stored.INT64 } => (zoned, value => UnixTimeText.Instant(Whole(value) * unit, zone!)),
            { Stored: Stored.INT96 } => (zoned, value => UnixTimeText.Instant(OldTimestamp(new BigInteger(Bytes(value))), zone!)),
            { ClockUnit: { } unit } => (label, value => UnixTimeText.Clock(Whole(value) * unit)),
            { IsDecimal: true, Scale: >= 0 and <= MostDecimals } => (number, value => Decimal(Whole(value), type.Scale)),
            { IsDecimal: true } => (number with { Problem = $"has {type.Scale} decimal places, which is not supported" }, Plain),
            { Logical.FLOAT16: not null } => (number, value => $"{BinaryPrimitives.ReadHalfLittleEndian(Bytes(value))}"),
            { Logical.UUID: not null } => (label, value => $"{new Guid(Bytes(value), bigEndian: true)}"),
            { Stored: Stored.INT64 } when frame.Period is { } period => PandasPeriods.TextOf(period) is { } text
                ? (date, value => text((long)value))
                : (date with { Problem = $"holds periods of {Words.Quote(period)}, which is not supported" }, Plain),
            { Stored: Stored.INT64 } when frame.DurationUnit is { } unit => (
                number with
                {
                    Note = $"{Words.Quote(name)} holds durations in {unit}",
                },
                Plain
            ),
            { Stored: Stored.INT32, IsUnsigned: true } => (number, value => $"{(uint)(int)value}"),
            { Stored: Stored.INT64, IsUnsigned: true } => (number, value => $"{(ulong)(long)value}"),
            { Stored: Stored.INT32 or Stored.INT64 or Stored.FLOAT or Stored.DOUBLE } => (number, Plain),
            { Stored: Stored.BOOLEAN } => (label, Plain),
            _ => (new(name, CellKind.Empty) { Problem = "holds bytes that are neither numbers, dates nor text" }, Plain),
        };
    }

    private static string Plain(object value) => $"{value}";

    private static ReadOnlySpan<byte> Bytes(object value) => ((ReadOnlyMemory<byte>)value).Span;

    private static BigInteger Whole(object value) =>
        value switch
        {
            int small => small,
            long large => large,
            _ => new BigInteger(Bytes(value), isBigEndian: true),
        };

    /// <summary>Spark and Impala store a Julian day above the nanoseconds of that day.</summary>
    private static BigInteger OldTimestamp(BigInteger stored) =>
        (((stored >> 64) - UnixDay) * NodaConstants.NanosecondsPerDay) + (stored & ulong.MaxValue);

    private static string Decimal(BigInteger units, int scale)
    {
        string digits = $"{BigInteger.Abs(units)}".PadLeft(scale + 1, '0');
        return (units < 0 ? "-" : "") + (scale == 0 ? digits : digits.Insert(digits.Length - scale, "."));
    }
}
