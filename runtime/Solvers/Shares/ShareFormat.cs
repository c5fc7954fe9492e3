using System.Runtime.InteropServices;
using static System.FormattableString;

namespace BetheGen;

/// <summary>The stored form of a share: a line with the version, a block with the head, and blocks of trials. Numbers are little-endian.</summary>
internal static class ShareFormat
{
    /// <summary>
    /// It rises with any change to the layout, and to the first route or the coordinates of a family, since the ends of paths stand in those.
    /// Shares of a released version must then still be merged, along the route that they were made on.
    /// </summary>
    public const int Version = 1;

    private const int TrialsInBlock = 256;

    private static ReadOnlySpan<byte> Signature => "BetheGen share\n"u8;

    public static void Write(Stream stream, ShareHead head, KeyValuePair<RouteTrial, PathEnd?>[] trials)
    {
        stream.Write(Signature);
        var blocks = new Blocks(stream);
        blocks.Write(writer => writer.Write(Version));
        blocks.Write(writer =>
        {
            Write<int>(writer, [head.Index, head.Count, trials.Length, head.Model.Parts.Length]);
            foreach ((string name, Complex[] values) in head.Model.Parts)
            {
                writer.Write(name);
                Write<Complex>(writer, values);
            }

            writer.Write(head.Note);
        });
        foreach (KeyValuePair<RouteTrial, PathEnd?>[] some in trials.Chunk(TrialsInBlock))
            blocks.Write(writer => Array.ForEach(some, trial => Write(writer, trial.Key, trial.Value)));
    }

    public static SpectrumShare Read(Stream stream)
    {
        Span<byte> start = stackalloc byte[Signature.Length];
        if (!Signature.StartsWith(start[..stream.ReadAtLeast(start, start.Length, throwOnEndOfStream: false)]))
            throw new InvalidDataException("This is no share, or it was changed as text, as by a transfer that converts line ends.");
        try
        {
            var blocks = new Blocks(stream);
            if (blocks.Read().ReadInt32() is not Version and int version)
                throw new InvalidDataException(Invariant($"The share has format {version}, and this version of BetheGen reads format {Version}; merge it with the version that wrote it."));
            BinaryReader reader = blocks.Read();
            int[] counts = Read<int>(reader);
            var head = new ShareHead(counts[0], counts[1], new([.. Enumerable.Range(0, counts[3]).Select(_ => (reader.ReadString(), Read<Complex>(reader)))]), reader.ReadString());
            var trials = new KeyValuePair<RouteTrial, PathEnd?>[counts[2]];
            for (int i = 0; i < trials.Length; i++)
                trials[i] = ReadTrial(reader = i % TrialsInBlock == 0 ? blocks.Read() : reader);
            return new(head, trials);
        }
        catch (EndOfStreamException error)
        {
            throw new InvalidDataException("The share is cut short.", error);
        }
    }

    private static void Write(BinaryWriter writer, RouteTrial trial, PathEnd? end)
    {
        writer.Write(trial.Path);
        writer.Write((sbyte)trial.Caution);
        Write(writer, end?.Final);
        Write(writer, end?.Witness);
        writer.Write(end?.Split is not null);
        if (end?.Split is { } split)
        {
            Write(writer, split.Origin);
            writer.Write(split.HasPair);
        }

        writer.Write(end?.Trend is not null);
        if (end?.Trend is not { } trend)
            return;
        Write<Complex>(writer, trend.Roots);
        Write<Complex>(writer, trend.Drifts);
        writer.Write(trend.IsSingular);
        writer.Write(trend.IsSettled);
    }

    private static KeyValuePair<RouteTrial, PathEnd?> ReadTrial(BinaryReader reader)
    {
        var trial = new RouteTrial(reader.ReadInt32(), reader.ReadSByte());
        (Solution? final, Solution? witness) = (ReadSolution(reader), ReadSolution(reader));
        Split? split = reader.ReadBoolean() ? new(ReadPlace(reader), reader.ReadBoolean()) : null;
        Trend? trend = reader.ReadBoolean() ? new(Read<Complex>(reader), Read<Complex>(reader), reader.ReadBoolean(), reader.ReadBoolean()) : null;
        return new(trial, final is null ? null : new(final, witness, trend) { Split = split });
    }

    private static void Write(BinaryWriter writer, Solution? solution)
    {
        writer.Write(solution is not null);
        if (solution is null)
            return;
        Write(writer, solution.Place);
        Write<DoubleDouble>(writer, solution.Labels);
        Write<double>(writer, solution.Errors);
        writer.Write(solution.Sensitivity);
        writer.Write(solution.IsPlain);
    }

    private static Solution? ReadSolution(BinaryReader reader) =>
        reader.ReadBoolean() ? new(ReadPlace(reader), Read<DoubleDouble>(reader), Read<double>(reader), reader.ReadDouble()) { IsPlain = reader.ReadBoolean() } : null;

    private static void Write(BinaryWriter writer, Waypoint place)
    {
        writer.Write(place.Time);
        writer.Write7BitEncodedInt(place.Forest.Links.Length);
        foreach (Link link in place.Forest.Links)
        {
            writer.Write7BitEncodedInt(link.Other);
            writer.Write(link.Sign);
            writer.Write(link.OtherSign);
        }

        Write<DoubleDouble>(writer, place.Coordinates);
    }

    private static Waypoint ReadPlace(BinaryReader reader)
    {
        (double time, var links) = (reader.ReadDouble(), new Link[reader.Read7BitEncodedInt()]);
        for (int i = 0; i < links.Length; i++)
            links[i] = new(reader.Read7BitEncodedInt(), reader.ReadSByte(), reader.ReadSByte());
        return new(time, new(links), Read<DoubleDouble>(reader));
    }

    private static void Write<T>(BinaryWriter writer, ReadOnlySpan<T> values)
        where T : unmanaged
    {
        writer.Write7BitEncodedInt(values.Length);
        writer.Write(MemoryMarshal.AsBytes(values));
    }

    private static T[] Read<T>(BinaryReader reader)
        where T : unmanaged
    {
        var values = new T[reader.Read7BitEncodedInt()];
        reader.ReadExactly(MemoryMarshal.AsBytes(values.AsSpan()));
        return values;
    }
}
