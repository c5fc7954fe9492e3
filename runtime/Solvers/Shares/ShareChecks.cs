using static System.FormattableString;

namespace BetheGen;

/// <summary>Decides whether some shares are all those of one spectrum.</summary>
internal static class ShareChecks
{
    public static IEnumerable<string> Faults(ModelMark model, ShareHead[] heads)
    {
        ILookup<string?, ShareHead> byDifference = heads.ToLookup(head => model.Difference(head.Model));
        foreach (var strangers in byDifference.Where(group => group.Key is not null).SelectMany(group => group.GroupBy(head => (Part: group.Key, head.Count))))
            yield return $"{Named(strangers.Select(head => head.Index), strangers.Key.Count)} from other parameters, with another value of {strangers.Key.Part}.";

        // The count that most shares have is taken to be meant.
        IGrouping<int, ShareHead>[] counts = [.. byDifference[null].GroupBy(head => head.Count).OrderByDescending(group => group.Count())];
        if (counts is not [var own, ..])
            yield break;
        foreach (IGrouping<int, ShareHead> others in counts.Skip(1))
            yield return Invariant($"{Named(others.Select(head => head.Index), others.Key)} from another division than that into {own.Key}.");
        if (own.CountBy(head => head.Index).Where(index => index.Value > 1).Select(index => index.Key).ToArray() is [_, ..] doubled)
            yield return $"{Named(doubled, own.Key)} doubled.";
        if (Enumerable.Range(0, own.Key).Except(own.Select(head => head.Index)).ToArray() is [_, ..] missing)
            yield return $"{Named(missing, own.Key)} missing.";
    }

    // As "Shares 2,5-7 of 8 are", which is how a scheduler takes a list.
    private static string Named(IEnumerable<int> indices, int count)
    {
        int[] sorted = [.. indices.Distinct().Order()];
        IEnumerable<string> runs = sorted.Index().GroupBy(at => at.Item - at.Index, at => at.Item).Select(run => run.Count() == 1 ? Invariant($"{run.First()}") : Invariant($"{run.First()}-{run.Last()}"));
        return sorted.Length == 1 ? Invariant($"Share {sorted[0]} of {count} is") : Invariant($"Shares {string.Join(',', runs)} of {count} are");
    }
}
