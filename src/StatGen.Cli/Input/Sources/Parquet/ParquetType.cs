using Parquet.Meta;
using Stored = Parquet.Meta.Type;

namespace StatGen.Cli;

/// <summary>How a Parquet column is stored, and what the file says that its integers or bytes mean, in the new way or the old.</summary>
internal sealed record ParquetType(Stored? Stored, LogicalType? Logical, ConvertedType? Converted, int Scale)
{
    public bool IsText => Logical?.STRING is not null || Logical?.ENUM is not null || Converted is ConvertedType.UTF8 or ConvertedType.ENUM;

    public bool IsDate => Logical?.DATE is not null || Converted == ConvertedType.DATE;

    public bool IsDecimal => Logical?.DECIMAL is not null || Converted == ConvertedType.DECIMAL;

    public bool IsUnsigned => Logical?.INTEGER?.IsSigned == false || Converted is >= ConvertedType.UINT_8 and <= ConvertedType.UINT_64;

    /// <summary>The nanoseconds in a unit, if it is a date with a time.</summary>
    public long? TimestampUnit => Unit(Logical?.TIMESTAMP?.Unit, ConvertedType.TIMESTAMP_MILLIS, ConvertedType.TIMESTAMP_MICROS);

    /// <summary>The nanoseconds in a unit, if it is a time of day.</summary>
    public long? ClockUnit => Unit(Logical?.TIME?.Unit, ConvertedType.TIME_MILLIS, ConvertedType.TIME_MICROS);

    /// <summary>
    /// Takes the meaning out of a column's entry, so that the decoder hands over the stored values. It reads those in every encoding,
    /// while its own dates and decimals lose digits and are read in only some.
    /// </summary>
    public static ParquetType TakeFrom(SchemaElement element)
    {
        var type = new ParquetType(
            element.Type,
            element.LogicalType,
            element.ConvertedType,
            element.LogicalType?.DECIMAL?.Scale ?? element.Scale ?? 0
        );
        if (element.Type is not null)
        {
            (element.LogicalType, element.ConvertedType) = (null, type.IsText ? ConvertedType.UTF8 : null);
        }

        if (element.Type == Parquet.Meta.Type.INT96)
        {
            (element.Type, element.TypeLength) = (Parquet.Meta.Type.FIXED_LEN_BYTE_ARRAY, 12);
        }

        return type;
    }

    private long? Unit(TimeUnit? unit, ConvertedType milliseconds, ConvertedType microseconds) =>
        unit switch
        {
            { NANOS: not null } => 1,
            _ when unit?.MICROS is not null || Converted == microseconds => 1000,
            _ when unit?.MILLIS is not null || Converted == milliseconds => 1_000_000,
            _ => null,
        };
}
