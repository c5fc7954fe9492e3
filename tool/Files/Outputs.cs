namespace BetheGen.Tool;

/// <summary>The files that --out asks for. They are checked when this is made, which is before the work.</summary>
internal sealed class Outputs
{
    private static readonly Dictionary<string, Action<Stream, Report, Panels>> Formats = new(StringComparer.OrdinalIgnoreCase)
    {
        [".csv"] = (stream, report, _) => CsvFormat.Write(stream, report),
        [".json"] = (stream, report, _) => JsonFormat.Write(stream, report),
        [".npz"] = (stream, report, _) => NpzFormat.Write(stream, report),
        [".png"] = Picture.WritePng,
        [".svg"] = Picture.WriteSvg,
    };

    private readonly List<(string Path, Panels Panels)> files = [];

    /// <param name="paths">Files and folders.</param>
    /// <param name="stem">What the files in a folder are called.</param>
    /// <param name="panels">What a picture of states shows; null if the result is no list of states.</param>
    public Outputs(IEnumerable<string> paths, string stem, Panels? panels)
    {
        foreach (string path in paths)
        {
            if (NamesAFile(path))
            {
                Add(path, panels ?? Panels.Both, isInFolder: false);
                continue;
            }

            if (Path.HasExtension(path) && !Directory.Exists(path))
                throw new FlagException("--out", $"'{path}' has no known extension; give {string.Join(", ", Formats.Keys)}, or end a folder with /.");
            (string Name, Panels Panels)[] pictures = panels is null ? [($"{stem}.png", Panels.Both)] : [("roots.png", Panels.Roots), ("levels.png", Panels.Levels)];
            foreach ((string name, Panels shown) in pictures.Prepend(($"{stem}.json", default)).Prepend(($"{stem}.csv", default)))
                Add(Path.Combine(path, name), shown, isInFolder: true);
        }

        if (Paths.Any(path => Path.GetExtension(path).ToUpperInvariant() is ".PNG" or ".SVG") && Picture.Obstacle() is { } obstacle)
            throw new FlagException("--out", $"No picture can be drawn here, because {obstacle}; write .csv, .json or .npz.");
    }

    public IEnumerable<string> Paths => files.Select(file => file.Path);

    public static bool NamesAFile(string path) => Formats.ContainsKey(Path.GetExtension(path));

    public void Write(Report report) =>
        WholeFiles.Write([.. files.Select(file => (file.Path, (Action<Stream>)(stream => Formats[Path.GetExtension(file.Path)](stream, report, file.Panels))))]);

    private void Add(string path, Panels panels, bool isInFolder)
    {
        WholeFiles.Check(path, makesFolder: isInFolder);
        files.Add((path, panels));
    }
}
