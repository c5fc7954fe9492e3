namespace BetheGen.Tool;

/// <summary>The file of one share in a folder. The share's note holds the flags of its model.</summary>
internal sealed class ShareFile(string folder, int index, int count, string flags)
{
    public const string Extension = ".share";

    public string Path { get; } = System.IO.Path.Combine(folder, $"{index}-of-{count}{Extension}");

    /// <exception cref="InvalidDataException">The file is no whole share.</exception>
    public static SpectrumShare Read(string path)
    {
        using var stream = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.Read | FileShare.Delete, bufferSize: 1 << 16);
        SpectrumShare share = SpectrumShare.Read(stream);
        return stream.ReadByte() < 0 ? share : throw new InvalidDataException("The share is damaged: there is more after its end.");
    }

    /// <summary>Whether the share is there and whole. One that is not whole is done again, but that of another model is never replaced.</summary>
    /// <exception cref="FlagException">It is not there, and cannot be written.</exception>
    public bool IsDone()
    {
        try
        {
            SpectrumShare share = Read(Path);
            if (share.Note != flags)
                throw new FlagException("--out", $"'{Path}' is from other parameters ({share.Note}); give each model a folder of its own.");
            if ((share.Index, share.Count) == (index, count))
                return true;
        }
        catch (Exception error) when (error is IOException or InvalidDataException or UnauthorizedAccessException or ArgumentException)
        {
            // If the path is at fault, the check says so.
        }

        WholeFiles.Check(Path, makesFolder: true);
        return false;
    }

    public void Write(SpectrumShare share) => WholeFiles.Write((Path, stream => share.Write(stream, flags)));
}
