using System.IO.Compression;
using System.Runtime.InteropServices;
using System.Text;

namespace BetheGen.Tool;

/// <summary>NumPy's archive: a zip with a .npy file of version 1.0 for each field. Nothing in it is pickled.</summary>
internal static class NpzFormat
{
    private const int Alignment = 64, ValuesAtOnce = 1 << 16;

    private static ReadOnlySpan<byte> Signature => [0x93, (byte)'N', (byte)'U', (byte)'M', (byte)'P', (byte)'Y', 1, 0];

    public static void Write(Stream stream, Report report)
    {
        using var archive = new ZipArchive(stream, ZipArchiveMode.Create, leaveOpen: true);
        foreach (Field field in report.Facts.Concat(report.Columns))
        {
            // With a fixed date, equal results are equal files.
            ZipArchiveEntry entry = archive.CreateEntry(field.Name + ".npy", CompressionLevel.NoCompression);
            entry.LastWriteTime = new DateTime(2000, 1, 1);
            using var file = new BinaryWriter(entry.Open());
            switch (field.Values)
            {
                case string[] texts:
                    byte[] characters = Encoding.UTF32.GetBytes(texts.Single());
                    Write(file, $"<U{characters.Length / 4}", field.Shape, characters);
                    break;
                case bool[] flags:
                    Write(file, "|b1", field.Shape, flags);
                    break;
                case int[] wholes:
                    Write(file, "<i8", field.Shape, Array.ConvertAll(wholes, whole => (long)whole));
                    break;
                case double[] reals:
                    Write(file, "<f8", field.Shape, reals);
                    break;
                default:
                    Write(file, "<c16", field.Shape, (Complex[])field.Values);
                    break;
            }
        }
    }

    private static void Write<T>(BinaryWriter file, string type, int[] shape, T[] values)
        where T : unmanaged
    {
        string header = $"{{'descr': '{type}', 'fortran_order': False, 'shape': ({string.Concat(shape.Select(length => $"{length},"))})}}";
        header += new string(' ', Alignment - 1 - ((Signature.Length + sizeof(ushort) + header.Length) % Alignment)) + "\n";
        file.Write(Signature);
        file.Write((ushort)header.Length);
        file.Write(Encoding.ASCII.GetBytes(header));

        // A span holds at most 2 GiB.
        for (int start = 0; start < values.Length; start += ValuesAtOnce)
            file.Write(MemoryMarshal.AsBytes(values.AsSpan(start, Math.Min(ValuesAtOnce, values.Length - start))));
    }
}
