namespace StatGen;

/// <summary>Numbers in the stored format, which is little-endian on every processor.</summary>
internal static class BinaryNumbers
{
    public static void WriteAll(this BinaryWriter writer, ReadOnlySpan<double> values)
    {
        foreach (double value in values)
        {
            writer.Write(value);
        }
    }

    public static void ReadAll(this BinaryReader reader, Span<double> values)
    {
        foreach (ref double value in values)
        {
            value = reader.ReadDouble();
        }
    }

    /// <summary>Throws an <see cref="InvalidDataException"/> for a number out of range.</summary>
    public static int ReadInt32(this BinaryReader reader, int least, int most) =>
        reader.ReadInt32() is var number && number >= least && number <= most ? number : throw new InvalidDataException();
}
