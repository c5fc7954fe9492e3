namespace BetheGen.Tool;

/// <summary>Writes files whole or not at all: each goes to a draft beside it, and is renamed when all are on the disk.</summary>
internal static class WholeFiles
{
    private static readonly Lock Gate = new();
    private static readonly HashSet<string> Drafts = [];
    private static bool isAbandoned;

    /// <summary>Refuses a path that <see cref="Write"/> could not write, and leaves nothing behind.</summary>
    /// <param name="path">The file.</param>
    /// <param name="makesFolder">Whether its folder may be missing.</param>
    public static void Check(string path, bool makesFolder) => Refusing(path, () =>
    {
        string place = Target(path);
        if (Directory.Exists(place))
            throw new IOException("It is a folder.");
        while (Path.GetDirectoryName(place) is { } folder && !Directory.Exists(folder))
            place = File.Exists(folder) ? throw new IOException($"{folder} is a file.") : makesFolder ? folder : throw new IOException($"There is no folder {folder}.");
        string draft = DraftOf(place);
        try
        {
            Create(draft).Dispose();
        }
        finally
        {
            Discard(draft);
        }
    });

    public static void Write(params IReadOnlyList<(string Path, Action<Stream> Fill)> files)
    {
        List<(string Path, string Draft)> written = [];
        try
        {
            foreach ((string path, Action<Stream> fill) in files)
            {
                Refusing(path, () =>
                {
                    Directory.CreateDirectory(Path.GetDirectoryName(Target(path))!);
                    written.Add((path, DraftOf(Target(path))));
                    using FileStream draft = Create(written[^1].Draft);
                    fill(draft);
                    draft.Flush(flushToDisk: true);
                });
            }

            lock (Gate)
                written.ForEach(file => Refusing(file.Path, () => File.Move(file.Draft, Target(file.Path), overwrite: true)));
        }
        finally
        {
            written.ForEach(file => Discard(file.Draft));
        }
    }

    /// <summary>Removes the drafts and allows no more, as the process is about to end.</summary>
    public static void Abandon()
    {
        lock (Gate)
        {
            isAbandoned = true;
            Array.ForEach([.. Drafts], Discard);
        }
    }

    // A link is written through, and not replaced.
    private static string Target(string path) => new FileInfo(path) is { LinkTarget: not null } link ? link.ResolveLinkTarget(returnFinalTarget: true)!.FullName : Path.GetFullPath(path);

    private static string DraftOf(string path) => $"{path}.{Random.Shared.Next():x8}.tmp";

    private static FileStream Create(string draft)
    {
        lock (Gate)
        {
            FileStream file = isAbandoned ? throw new IOException("The command was stopped.") : new(draft, FileMode.CreateNew, FileAccess.Write, FileShare.Delete, bufferSize: 1 << 16);
            Drafts.Add(draft);
            return file;
        }
    }

    private static void Discard(string draft)
    {
        lock (Gate)
        {
            if (Drafts.Remove(draft) && File.Exists(draft))
                File.Delete(draft);
        }
    }

    private static void Refusing(string path, Action write)
    {
        try
        {
            write();
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new FlagException("--out", $"'{path}' cannot be written. {error.Message}");
        }
    }
}
