using System.Buffers.Binary;
using System.Security.Cryptography;

namespace StatGen;

/// <summary>The stored form of an accumulator: a mark, a version, the statistic, the state, and a SHA-256 of all that.</summary>
internal static class StreamBytes
{
    private const int Version = 1;
    private const int Hash = SHA256.HashSizeInBytes;

    private static ReadOnlySpan<byte> Mark => "StatGen sums"u8;

    private static int Header => Mark.Length + sizeof(int);

    public static byte[] Of(StreamState state)
    {
        using var stream = new MemoryStream();
        using var writer = new BinaryWriter(stream);
        writer.Write(Mark);
        writer.Write(Version);
        writer.Write(state.Plan.Statistic.Name);
        writer.Write(state.Plan.Signature);
        state.Write(writer);
        writer.Write(state.Witness(state.Plan));
        writer.Write(SHA256.HashData(stream.GetBuffer().AsSpan(0, (int)stream.Length)));
        return stream.ToArray();
    }

    public static StreamState Open(StreamPlan plan, ReadOnlySpan<byte> stored)
    {
        CheckWhole(stored);
        using var reader = new BinaryReader(new MemoryStream(stored[Header..^Hash].ToArray()));
        try
        {
            string name = reader.ReadString();
            Refuse(plan.Mismatch(name, reader.ReadBytes(Hash)));
            var state = new StreamState(plan);
            state.Read(reader);
            byte[] witness = state.Witness(plan);
            if (reader.BaseStream.Position + witness.Length != reader.BaseStream.Length)
            {
                throw new InvalidDataException();
            }

            Refuse(reader.ReadBytes(witness.Length).SequenceEqual(witness) ? null : StreamPlan.OtherKernels);
            return state;

            void Refuse(string? mismatch)
            {
                if (mismatch is not null)
                {
                    throw Guard.Error("stored", $"stored holds the sums of {name}, but {mismatch}.");
                }
            }
        }
        catch (Exception exception) when (exception is IOException or InvalidDataException or FormatException)
        {
            throw Guard.Error(nameof(stored), $"stored is damaged: its checksum holds, but its parts do not fit together.");
        }
    }

    private static void CheckWhole(ReadOnlySpan<byte> stored)
    {
        if (!stored.StartsWith(Mark))
        {
            throw Guard.Error(
                nameof(stored),
                $"stored does not start as the bytes of an accumulator do, so it is not from ToBytes, or is damaged."
            );
        }

        if (stored.Length < Header + Hash || !SHA256.HashData(stored[..^Hash]).AsSpan().SequenceEqual(stored[^Hash..]))
        {
            throw Guard.Error(nameof(stored), $"stored is damaged or cut short: its {stored.Length} bytes do not match their checksum.");
        }

        if (BinaryPrimitives.ReadInt32LittleEndian(stored[Mark.Length..]) is not Version and var version)
        {
            throw Guard.Error(
                nameof(stored),
                $"stored has version {version} of the format, and this release of StatGen reads version {Version}. Use a later release."
            );
        }
    }
}
