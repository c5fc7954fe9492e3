using static System.FormattableString;

namespace BetheGen;

/// <summary>One share of a spectrum, from <see cref="BetheSolver.FindShare"/> and for <see cref="BetheSolver.Merge"/>. Immutable and safe to share between threads.</summary>
public sealed class SpectrumShare
{
    internal const int MostShares = 1_000_000;

    private readonly ShareHead head;

    internal SpectrumShare(ShareHead head, KeyValuePair<RouteTrial, PathEnd?>[] trials) => (this.head, Trials) = (head, trials);

    /// <summary>Which share it is, from 0.</summary>
    public int Index => head.Index;

    /// <summary>How many shares the spectrum has.</summary>
    public int Count => head.Count;

    /// <summary>The text that it was written with; empty if it was not read from a stream.</summary>
    public string Note => head.Note;

    internal KeyValuePair<RouteTrial, PathEnd?>[] Trials { get; }

    /// <summary>Reads a share that <see cref="Write"/> wrote, on any machine.</summary>
    /// <exception cref="InvalidDataException">It is no share, is cut short or damaged, or has another version of the format; the message says which.</exception>
    public static SpectrumShare Read(Stream stream)
    {
        ArgumentNullException.ThrowIfNull(stream);
        return ShareFormat.Read(stream);
    }

    /// <summary>Why some shares cannot be merged for a model: a sentence for those that are of another model or another count, doubled, and missing.</summary>
    /// <returns>An empty list if they can.</returns>
    public static IReadOnlyList<string> Faults(IBetheModel model, IEnumerable<SpectrumShare> shares)
    {
        ArgumentNullException.ThrowIfNull(model);
        ArgumentNullException.ThrowIfNull(shares);
        ShareHead[] heads = [.. shares.Select(share => share?.head ?? throw new ArgumentException("A share is null.", nameof(shares)))];
        return heads.Length == 0 ? ["There are no shares."] : [.. ShareChecks.Faults(ModelMark.Of(model), heads)];
    }

    /// <summary>Writes the share, with the version of its format and with checksums.</summary>
    /// <param name="stream">Where to; it stays open.</param>
    /// <param name="note">Text to keep with it, such as how to make the model; its <see cref="Note"/> if left out.</param>
    public void Write(Stream stream, string? note = null)
    {
        ArgumentNullException.ThrowIfNull(stream);
        ShareFormat.Write(stream, head with { Note = note ?? Note }, Trials);
    }

    /// <summary>Its index and its count.</summary>
    public override string ToString() => Invariant($"share {Index} of {Count}");
}
