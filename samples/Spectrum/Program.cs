// "bethegen spectrum" without installing it. Here --out is always a folder, "spectrum" if left out, and the last of a repeated flag counts.
Dictionary<string, string?> flags = new() { ["--out"] = "spectrum" };
for (var rest = new Queue<string>(args); rest.TryDequeue(out string? word);)
{
    string[] parts = word.Split('=', 2);
    flags[parts[0]] = parts.Length == 2 ? parts[1] : rest.TryPeek(out string? next) && !next.StartsWith("--", StringComparison.Ordinal) ? rest.Dequeue() : null;
}

if (flags["--out"] is { Length: > 0 })
    flags["--out"] += "/";
return BetheGen.Tool.CommandLine.Run(["spectrum", .. flags.SelectMany(flag => new[] { flag.Key, flag.Value }).OfType<string>()]);
