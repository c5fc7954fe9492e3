using System.Runtime.InteropServices;

namespace BetheGen;

/// <summary>
/// A stream as blocks, each with its length and with a CRC-32C of all blocks so far. A block is checked before any of it is read,
/// so a damaged length or link is never acted on.
/// </summary>
internal sealed class Blocks(Stream stream)
{
    private const int LongestBlock = 1 << 28;

    private uint checksum = uint.MaxValue;

    public void Write(Action<BinaryWriter> fill)
    {
        using var block = new MemoryStream();
        using BinaryWriter inner = new(block), outer = new(stream, System.Text.Encoding.UTF8, leaveOpen: true);
        fill(inner);
        ReadOnlySpan<byte> bytes = block.GetBuffer().AsSpan(0, (int)block.Length);

        // The length stands twice, so that a damaged one does not pass for a file that is cut short.
        outer.Write(bytes.Length);
        outer.Write(~bytes.Length);
        outer.Write(bytes);
        outer.Write(Checksum(bytes));
    }

    /// <exception cref="EndOfStreamException">The stream ends first.</exception>
    /// <exception cref="InvalidDataException">The block is damaged.</exception>
    public BinaryReader Read()
    {
        using var outer = new BinaryReader(stream, System.Text.Encoding.UTF8, leaveOpen: true);
        int length = outer.ReadInt32();
        if (outer.ReadInt32() != ~length || length is < 0 or > LongestBlock)
            throw Damaged();
        var bytes = new byte[length];
        stream.ReadExactly(bytes);
        return outer.ReadUInt32() == Checksum(bytes) ? new(new MemoryStream(bytes)) : throw Damaged();
    }

    private static InvalidDataException Damaged() => new("The share is damaged: a checksum fails.");

    private uint Checksum(ReadOnlySpan<byte> bytes)
    {
        foreach (ulong word in MemoryMarshal.Cast<byte, ulong>(bytes))
            checksum = BitOperations.Crc32C(checksum, word);
        foreach (byte rest in bytes[(bytes.Length & ~7)..])
            checksum = BitOperations.Crc32C(checksum, rest);
        return ~checksum;
    }
}
