namespace BetheGen.Tool;

/// <summary>Reads the shares that merge is given, and names every one that is at fault.</summary>
internal static class ShareSet
{
    /// <exception cref="FlagException">They are not all the shares of one spectrum, once each.</exception>
    public static (Problem Problem, SpectrumShare[] Shares) Read(string[] places, int threads)
    {
        string[] paths = places.Length > 0 ? [.. places.SelectMany(Files)] : throw Refusal("Give the folder that holds the shares, as in: bethegen merge parts --out all.npz");
        var files = new (string Path, SpectrumShare? Share, string? Fault)[paths.Length];
        Parallel.For(0, paths.Length, new() { MaxDegreeOfParallelism = threads }, i => files[i] = Load(paths[i]));
        List<string> faults = [.. files.Where(file => file.Fault is not null).GroupBy(file => file.Fault, file => file.Path).Select(group => $"{Named(group)}: {group.Key}")];

        // The model that most shares have is taken to be meant.
        var models = files.Where(file => file.Share is not null).GroupBy(file => file.Share!.Note).OrderByDescending(group => group.Count()).ToArray();
        if (models is not [var own, ..])
            throw Refusal(string.Join(' ', faults));
        faults.AddRange(models.Skip(1).Select(others => $"{Named(others.Select(file => file.Path))}: From other parameters, {Unlike(others.Key, own.Key)} where the rest have {Unlike(own.Key, others.Key)}."));
        faults.AddRange(own.GroupBy(file => (file.Share!.Index, file.Share.Count), file => file.Path).Where(same => same.Count() > 1).Select(same => $"{Named(same)}: These are the same share; keep one."));
        Problem problem = Problem.Of(ModelFlags.FromLine(own.Key)!);
        SpectrumShare[] shares = [.. own.Select(file => file.Share!)];
        faults.AddRange(SpectrumShare.Faults(problem.Model, shares));
        return faults is [] ? (problem, shares) : throw Refusal($"{string.Join(' ', faults)} Remove what does not belong, and run spectrum --shard for what is missing.");
    }

    private static FlagException Refusal(string cause) => new("merge", cause);

    private static IEnumerable<string> Files(string place)
    {
        try
        {
            return File.Exists(place) ? [place]
                : !Directory.Exists(place) ? throw Refusal(place.StartsWith("--", StringComparison.Ordinal) ? $"It has no flag {place}; the shares hold their own parameters." : $"There is no file or folder '{place}'.")
                : Directory.GetFiles(place, "*" + ShareFile.Extension, new EnumerationOptions { IgnoreInaccessible = false }) is [_, ..] found ? found.Order(StringComparer.Ordinal)
                : throw Refusal($"'{place}' holds no {ShareFile.Extension} file; spectrum --shard i/n --out writes them.");
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw Refusal($"'{place}' cannot be read. {error.Message}");
        }
    }

    private static (string, SpectrumShare?, string?) Load(string path)
    {
        try
        {
            SpectrumShare share = ShareFile.Read(path);
            return ModelFlags.FromLine(share.Note) is null ? (path, null, "A program wrote this share, and it names no model; merge it with BetheSolver.Merge.") : (path, share, null);
        }
        catch (Exception error) when (error is InvalidDataException or IOException or UnauthorizedAccessException)
        {
            return (path, null, error.Message);
        }
    }

    private static string Named(IEnumerable<string> paths) => string.Join(", ", paths.Select(path => $"'{path}'"));

    private static string Unlike(string flags, string others) => flags.Split(' ').Except(others.Split(' ')).ToArray() is [_, ..] own ? string.Join(' ', own) : "no such flag";
}
